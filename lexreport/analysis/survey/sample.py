"""A survey joined to its word list: who takes part, with which concepts and words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from lexreport.analysis.membership import Names, by_name_or_id, name_order, places_among
from lexreport.analysis.survey.size import check_size
from lexreport.arrays import Flags, Ints, ints
from lexreport.config.settings import DEFAULT_MEMORY_GB, Selector, Survey
from lexreport.phonetics.all_pairs import Singles
from lexreport.phonetics.transcripts import Transcripts, transcribe
from lexreport.problems import Problem, raise_if_errors
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.model import Concept, Language, Wordlist, Words

MIN_LANGUAGES = 3
# A language with less than this share of the median language's concepts is placed by luck.
_LEAST_COVERAGE = 0.2


class LeftOutLanguage(NamedTuple):
    """A language that a survey asks for but cannot use, with its number of concepts."""

    language: Language
    concepts: int
    reason: str


@dataclass(frozen=True, eq=False)
class Sample:
    """The languages, concepts and words that a survey compares.

    Languages and concepts are sorted by name; `has_word` is (concepts, languages). Words are sorted
    by concept, language and transcript, and the `word_` arrays follow them. A synonym that sounds
    the same as another is there once. `entries` has such synonyms too, in the same order, and
    `entry_word` gives the index in `words` of the one that stands for each.
    """

    survey: Survey
    wordlist: Wordlist
    languages: tuple[Language, ...]
    concepts: tuple[Concept, ...]
    has_word: Flags
    left_out: tuple[LeftOutLanguage, ...]
    concepts_left_out: tuple[Concept, ...]
    words: Words
    transcripts: Transcripts
    word_language: Ints
    word_transcript: Ints
    concept_starts: Ints
    entries: Words
    entry_word: Ints
    warnings: tuple[Problem, ...]

    @property
    def has_tones(self) -> bool:
        """Whether any tone enters the distances."""
        return any(symbol.kind == "tone" for symbol in self.transcripts.alphabet)

    @property
    def group_names(self) -> dict[int, str]:
        """The user's name for the group of some languages, by their index."""
        known = by_name_or_id(self.languages)
        named = self.survey.names.items()
        return {self.languages.index(known[key]): name for key, name in named if key in known}

    @cached_property
    def entry_language(self) -> Ints:
        """The index of each entry's language."""
        return self.word_language[self.entry_word]

    @cached_property
    def entry_concept(self) -> Ints:
        """The index of each entry's concept."""
        return self.word_concept[self.entry_word]

    @cached_property
    def entry_starts(self) -> Ints:
        """Where each concept's entries start, and where the last one's end."""
        return ints(np.searchsorted(self.entry_word, self.concept_starts))

    @cached_property
    def word_concept(self) -> Ints:
        """The index of each word's concept."""
        return np.repeat(np.arange(len(self.concepts)), np.diff(self.concept_starts))

    def words_of(self, concept: int) -> slice:
        """Return the range of a concept's words."""
        return slice(int(self.concept_starts[concept]), int(self.concept_starts[concept + 1]))


def draw_sample(
    survey: Survey, wordlist: Wordlist, *, file: str = "", max_memory_gb: float = DEFAULT_MEMORY_GB
) -> Sample:
    """Choose a survey's languages, concepts and words from its list, and check that it can run.

    `file` is the configuration's, for messages. Raises InputError.
    """
    names = Names(wordlist, file)
    languages = _languages(survey, wordlist, names)
    concepts = names.concepts(survey.concepts, f"{survey.place}.concepts")
    names.named(survey.names, f"{survey.place}.names")
    raise_if_errors(names.problems)

    words = Words.of(wordlist.words)
    word_language = places_among(languages, words.languages)
    word_concept = places_among(concepts, words.concepts)
    chosen = np.flatnonzero((word_language >= 0) & (word_concept >= 0))
    has_word = np.zeros((len(concepts), len(languages)), dtype=bool)
    has_word[word_concept[chosen], word_language[chosen]] = True
    reasons = _reasons_to_leave_out(has_word, keep_sparse=isinstance(survey.languages, tuple))
    left_out = tuple(
        LeftOutLanguage(languages[index], int(has_word[:, index].sum()), reason)
        for index, reason in sorted(reasons.items())
    )
    kept_language = ~np.isin(np.arange(len(languages)), list(reasons))
    kept_concept = np.asarray(has_word[:, kept_language].sum(axis=1) >= 2)
    has_word = has_word[kept_concept][:, kept_language]
    kept = [language for language, keep in zip(languages, kept_language, strict=True) if keep]
    _report_left_out(survey, left_out, names)
    names.check_losses([(language.name, language) for language in kept], survey.place)
    _check_count(survey, len(kept), names)
    _check_group_names(survey, wordlist, kept, names)
    largest = int(np.bincount(word_concept[chosen], minlength=1).max())
    check_size(survey, has_word, largest, max_memory_gb, names)
    raise_if_errors(names.problems)
    _check_connected(survey, kept, has_word, names)
    raise_if_errors(names.problems)

    chosen = chosen[kept_language[word_language[chosen]] & kept_concept[word_concept[chosen]]]
    words = words[chosen]
    word_language = (np.cumsum(kept_language) - 1)[word_language[chosen]]
    word_concept = (np.cumsum(kept_concept) - 1)[word_concept[chosen]]
    transcripts, word_transcript = transcribe(
        words.pronunciations, tones=survey.tones and survey.distance != "paper"
    )
    key = (word_concept * len(kept) + word_language) * len(words) + word_transcript
    entries, is_first = _sorted_by_key(key, words.forms)
    order = entries[is_first]
    return Sample(
        survey=survey,
        wordlist=wordlist,
        languages=tuple(kept),
        concepts=tuple(concepts[index] for index in np.flatnonzero(kept_concept)),
        has_word=has_word,
        left_out=left_out,
        concepts_left_out=tuple(concepts[index] for index in np.flatnonzero(~kept_concept)),
        words=words[order],
        transcripts=transcripts,
        word_language=word_language[order],
        word_transcript=word_transcript[order],
        concept_starts=ints(np.searchsorted(word_concept[order], np.arange(len(has_word) + 1))),
        entries=words[entries],
        entry_word=ints(np.cumsum(is_first) - 1),
        warnings=tuple(names.problems),
    )


def concepts_in_common(has_word: Flags) -> Singles:
    """Return how many concepts each two languages both have, given (concepts, languages) flags."""
    ones = has_word.astype(np.float32)
    return ones.T @ ones


def _sorted_by_key(key: Ints, forms: Sequence[str]) -> tuple[Ints, Flags]:
    """Return the order of the words by key and then form, and which are first with their key."""
    order = ints(key.argsort(kind="stable"))
    is_first = np.diff(key[order], prepend=-1) != 0
    tied = ~is_first | np.append(~is_first[1:], False)
    order[tied] = sorted(order[tied].tolist(), key=lambda word: (key[word], forms[word]))
    return order, is_first


def _languages(survey: Survey, wordlist: Wordlist, names: Names) -> list[Language]:
    """Return the languages that the survey asks for, sorted by name."""
    place = f"{survey.place}.languages"
    chosen: Sequence[Language] = wordlist.languages
    if isinstance(survey.languages, Selector):
        chosen = names.selected(survey.languages, place) or ()
    elif survey.languages is not None:
        chosen = [language for _, language in names.named(survey.languages, place)]
    return sorted({language.id: language for language in chosen}.values(), key=name_order)


def _reasons_to_leave_out(has_word: Flags, *, keep_sparse: bool) -> dict[int, str]:
    """Return, by a language's index, why it cannot take part.

    With `keep_sparse`, for languages that the user named, having few words is no reason.
    """
    counts = has_word.sum(axis=0)
    reasons = dict.fromkeys(np.flatnonzero(counts == 0).tolist(), "no transcribed words")
    if not counts.any():
        return reasons
    sparse = counts < (1 if keep_sparse else _LEAST_COVERAGE * np.median(counts[counts > 0]))
    comparable = has_word[has_word[:, ~sparse].sum(axis=1) >= 2].any(axis=0)
    for index in np.flatnonzero(sparse | ~comparable).tolist():
        reasons.setdefault(
            index, "too few words" if sparse[index] else "no concept in common with another"
        )
    return reasons


def _report_left_out(survey: Survey, left_out: Sequence[LeftOutLanguage], names: Names) -> None:
    """Report the languages left out: as a warning if the user named them, or else as a notice."""
    for reason in dict.fromkeys(each.reason for each in left_out):
        who = listed([quoted(each.language.name) for each in left_out if each.reason == reason])
        cause = f"Left out of the survey for having {reason}: {who}."
        if isinstance(survey.languages, tuple):
            fix = "Take them off the list, or see the data set's columns setting."
            names.report(f"{survey.place}.languages", cause, fix, is_error=False)
        else:
            fix = "List the survey's languages to keep them." if reason == "too few words" else ""
            names.note(survey.place, cause, fix)


def _check_count(survey: Survey, count: int, names: Names) -> None:
    """Report too few languages for a survey, or for its number of groups."""
    if count < MIN_LANGUAGES:
        cause = f"A survey needs {MIN_LANGUAGES} languages with words to compare, and has {count}."
        names.report(survey.place, cause, "Give it more languages or concepts.")
    elif survey.groups and survey.groups > count:
        cause = f"There cannot be {survey.groups} groups of {count} languages."
        names.report(f"{survey.place}.groups", cause, "Ask for fewer, or remove the key.")


def _check_group_names(
    survey: Survey, wordlist: Wordlist, kept: Sequence[Language], names: Names
) -> None:
    """Warn of a group's name that is given to a language outside the survey."""
    known = by_name_or_id(wordlist.languages)
    for language, group in survey.names.items():
        if known[language] not in kept:
            cause = f'"{language}" is not in the survey, so no group is named "{group}".'
            fix = "Give the name to a language that takes part."
            names.report(f"{survey.place}.names", cause, fix, is_error=False)


def _check_connected(
    survey: Survey, languages: Sequence[Language], has_word: Flags, names: Names
) -> None:
    """Report languages that no chain of common concepts links with the others."""
    parts, part = connected_components(concepts_in_common(has_word), directed=False)
    if parts > 1:
        smallest = np.flatnonzero(part == np.bincount(part).argmin())
        who = listed([quoted(languages[index].name) for index in smallest.tolist()])
        names.report(
            survey.place,
            f"{who} have no concept in common with any of the other languages.",
            "Check that their concepts are named as the others' are, or survey them apart.",
        )
