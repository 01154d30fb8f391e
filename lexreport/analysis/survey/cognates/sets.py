"""A survey's cognate sets: the linguist's where given, and automatic ones elsewhere."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, pairwise
from typing import Literal

import numpy as np

from lexreport.analysis.survey.cognates.agreement import Agreement, agreement
from lexreport.analysis.survey.cognates.percentages import lexical_similarity
from lexreport.analysis.survey.sample import Sample
from lexreport.arrays import Flags, Floats, Ints, dense_ranks, ints, run_indices, starts_of
from lexreport.categorical import Categorical
from lexreport.phonetics.columns import align_together
from lexreport.phonetics.edit_costs import EditCosts, EditDistance

GAP_SIGN = "-"


@dataclass(frozen=True, eq=False)
class Cognates:
    """The cognate sets of a sample's entries, and the percentages that follow.

    Sets are numbered by concept, the largest first; concept c has those from `set_starts[c]` to
    `set_starts[c + 1]`. A set's name is its given code, if it has one. Entry `member_entry[i]` is
    in set `member_set[i]`: the linguist may put one in several, of which `of_entry` is the first.
    An entry's alignment in that set is its sounds and gaps between spaces. `percentages` is NaN
    for two languages with no common concept.
    """

    of_entry: Ints
    member_entry: Ints
    member_set: Ints
    is_given: Flags
    alignments: Categorical[str]
    names: tuple[str, ...]
    set_starts: Ints
    percentages: Floats
    agreement: Agreement | None

    @property
    def source(self) -> Literal["given", "automatic", "mixed"]:
        """Who judged the words: the linguist, the program, or each some of them."""
        if self.is_given.all():
            return "given"
        return "mixed" if self.is_given.any() else "automatic"

    def sets_as_text(self, labels: Sequence[str]) -> Categorical[str]:
        """Return the label of each entry's set, or those of its sets joined by &."""
        texts, codes = list(labels), self.of_entry.copy()
        for member in np.flatnonzero(np.diff(self.member_entry) == 0) + 1:
            entry = self.member_entry[member]
            texts.append(f"{texts[codes[entry]]}&{labels[self.member_set[member]]}")
            codes[entry] = len(texts) - 1
        return Categorical(texts, codes)


def cognate_sets(sample: Sample, costs: EditCosts, detected: Ints) -> Cognates:
    """Return the final sets. `detected` is each word's automatic set, numbered in its concept."""
    entry, codes = _given_codes(sample)
    concept, is_first = sample.entry_concept[entry], np.diff(entry, prepend=-1) > 0
    is_given = codes.where()
    automatic = sample.concept_starts[concept] + detected[sample.entry_word[entry]]
    # Given sets are numbered after all the automatic ones.
    given = len(sample.words) + concept * len(codes.values) + codes.codes
    sets = np.where(is_given, given, automatic)
    sets[is_first] = _with_unjudged_placed(
        sample, costs, sets[is_first], automatic[is_first], is_given[is_first]
    )
    sets = _largest_first(dense_ranks(sets), concept)

    set_starts = starts_of(np.bincount(concept[np.unique(sets, return_index=True)[1]]))
    code_of_set = np.full(set_starts[-1], "", dtype=object)
    code_of_set[sets[is_given]] = codes.array()[is_given]
    names = [
        name
        for each, (start, end) in zip(sample.concepts, pairwise(set_starts), strict=True)
        for name in _set_names(each.name, code_of_set[start:end].tolist())
    ]
    of_entry, automatic, is_given = sets[is_first], automatic[is_first], is_given[is_first]
    language = sample.entry_language[entry]
    return Cognates(
        of_entry=of_entry,
        member_entry=entry,
        member_set=sets,
        is_given=is_given,
        alignments=_alignments(sample, costs, of_entry),
        names=tuple(names),
        set_starts=set_starts,
        percentages=lexical_similarity(sets, language, concept, len(sample.languages)),
        agreement=agreement(sample, of_entry, automatic, is_given) if is_given.any() else None,
    )


def _given_codes(sample: Sample) -> tuple[Ints, Categorical[str]]:
    """Return entries in order and their given codes: "" for none, and a row for each of several."""
    judgements = sample.entries.judgements.used()
    use_given = sample.survey.cognates == "given"
    codes = [
        list(dict.fromkeys([said.cognate_set, *said.further_sets])) if use_given else [""]
        for said in judgements.values
    ]
    rows, starts = run_indices(starts_of(list(map(len, codes))), judgements.codes)
    entry = np.repeat(np.arange(len(judgements)), np.diff(starts))
    return entry, Categorical.of(chain.from_iterable(codes))[rows]


def _with_unjudged_placed(
    sample: Sample, costs: EditCosts, sets: Ints, automatic: Ints, is_given: Flags
) -> Ints:
    """Return the entries' `sets`, with unjudged entries moved to the given sets that they match.

    An entry whose automatic set holds judged entries joins, of their given sets, the one whose
    words are nearest to it on average.
    """
    sets = sets.copy()
    distance = EditDistance(sample.transcripts, costs, over_mean=True)
    transcript = sample.word_transcript[sample.entry_word]
    for mixed in np.intersect1d(automatic[is_given], automatic[~is_given]):
        members = np.flatnonzero(automatic == mixed)
        distinct, row = np.unique(transcript[members], return_inverse=True)
        is_judged = is_given[members]
        table = distance(distinct)[np.ix_(row[~is_judged], row[is_judged])]
        candidates = list(dict.fromkeys(sets[members[is_judged]].tolist()))
        belongs = sets[members[is_judged], None] == candidates
        nearest = (table @ belongs / belongs.sum(axis=0)).argmin(axis=1)
        sets[members[~is_judged]] = ints(candidates)[nearest]
    return sets


def _largest_first(sets: Ints, concept: Ints) -> Ints:
    """Return the sets renumbered by concept, then by falling size, then by their first entry."""
    _, first, sizes = np.unique(sets, return_index=True, return_counts=True)
    return ints(np.lexsort((first, -sizes, concept[first])).argsort()[sets])


def _set_names(concept: str, codes: list[str]) -> Iterator[str]:
    """Yield each set's given code or, where that is "", a free name such as hand_1.

    A spreadsheet would take may-1 for a date, hence the underscore.
    """
    free = (name for number in count(1) if (name := f"{concept}_{number}") not in codes)
    return (code or next(free) for code in codes)


def _alignments(sample: Sample, costs: EditCosts, sets: Ints) -> Categorical[str]:
    """Return each entry's row in the multiple alignment of its set."""
    lengths = np.diff(sample.transcripts.starts)
    keys = sets * len(lengths) + sample.word_transcript[sample.entry_word]
    keys, row_of_entry, uses = np.unique(keys, return_inverse=True, return_counts=True)
    row_set, transcript = np.divmod(keys, len(lengths))
    # The commonest words are aligned first, and of those the ones of the most usual length.
    mean_length = np.bincount(row_set, lengths[transcript]) / np.bincount(row_set)
    order = np.lexsort((np.abs(lengths[transcript] - mean_length[row_set]), -uses, row_set))
    signs = np.array([*(symbol.text for symbol in sample.transcripts.alphabet), GAP_SIGN], object)
    rows: list[str] = []
    for words in np.split(transcript[order], np.flatnonzero(np.diff(row_set)) + 1):
        rows += map(" ".join, signs[align_together(sample.transcripts, costs, words)].tolist())
    return Categorical(rows, ints(order.argsort()[row_of_entry]))
