"""One classified language's words by origin, and its sound correspondences with each cluster."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.matching import THRESHOLD
from lexreport.analysis.loans.regularities import Correspondence
from lexreport.analysis.origins.kinship import KIN_SHARE
from lexreport.analysis.origins.record import WIDESPREAD, Contact, Tally
from lexreport.analysis.origins.sides import MARGIN, Side
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.loan_findings import REASONS, loans_finding
from lexreport.report.pages.parts import Match, Origin, is_large, match, word_origin
from lexreport.report.word_display import DisplayWord
from lexreport.wordlists.model import Word

# What is met once is as likely an accident of alignment. The export has those too.
_LEAST_TIMES = 2


class Counterpart(NamedTuple):
    """A reference word. `concept` is named only where it is not the classified word's."""

    swatch: Swatch
    language: Link
    word: DisplayWord
    concept: str


class LoanRow(NamedTuple):
    """A word with its counterparts, the likeliest first. `aligned` is that one, if it is shown."""

    concept: Link
    word: DisplayWord
    origin: Origin
    counterparts: list[Counterpart]
    aligned: Match | None
    score: float
    widespread: bool


class SideRow(NamedTuple):
    """A word that is nearer by `lead` to an `other` cluster's word than to its `own` cluster's."""

    concept: Link
    word: DisplayWord
    other: Counterpart
    also: list[Swatch]
    own: Counterpart
    lead: float


class Example(NamedTuple):
    """A source and its word in IPA, with their tones."""

    source: str
    word: str
    concept: str


class ClusterRow(NamedTuple):
    """What the language shares with one cluster. `reason` says why that may be a donor.

    `changes` are the recurring correspondences of unlike sounds, and `kept` those of like ones.
    """

    swatch: Swatch
    contact: Contact
    reason: str
    tally: Tally
    candidates: int
    siding: int
    changes: list[tuple[Correspondence, list[Example]]]
    kept: list[Correspondence]


class LoansPage(NamedTuple):
    """`words` are by relation, with loans by "pattern" apart and those `marked` as loans repeated.

    `own_cluster` is the one named, or else the nearest of the kin. In a large atlas the inherited
    words would repeat the language's page, and are only counted.
    """

    language: Link
    dataset: str
    experiment: Link
    finding: str
    own_cluster: Swatch | None
    kin: list[Swatch]
    all_kin: bool
    clusters: list[ClusterRow]
    words: dict[str, list[LoanRow]]
    marked: list[LoanRow]
    sides: list[SideRow]
    inherited_count: int
    csv: str
    correspondences_csv: str
    threshold: float = THRESHOLD
    kin_share: float = KIN_SHARE
    margin: float = MARGIN
    widespread: int = WIDESPREAD


def loans_link(context: Context, member: int) -> Link:
    """Return a link to a language's page of origins, whose text says what it holds."""
    origins, language = context.result.origins, context.result.origins.languages[member]
    words = origins.words.take(language.rows)
    counts = {
        ("loan candidate", "loan candidates"): words.is_traced_loan.sum(),
        ("shared word", "shared words"): (words.relation == "shared").sum(),
    }
    if language.all_kin:
        siding = sum(word in origins.sides for word in context.study.member_words(member).tolist())
        counts = {
            ("word that sides with another cluster", "words that side with another cluster"): siding
        }
    texts = [f"{count:,} {noun[int(count > 1)]}" for noun, count in counts.items() if count]
    return Link(" and ".join(texts) or "Its words by origin", context.loans(member))


def loans_page(context: Context, member: int) -> LoansPage:
    """Return the page of a classified language's words, sorted by origin and then by score."""
    origins, study = context.result.origins, context.study
    language, own_words = origins.languages[member], study.member_words(member).tolist()
    record = origins.words.take(language.rows)
    sides = [_side_row(context, w, origins.sides[w]) for w in own_words if w in origins.sides]
    only_counted = language.all_kin and is_large(context)
    words: dict[str, list[LoanRow]] = {
        kind: [] for kind in ("loan", "pattern", "shared", "inherited", "unmatched")
    }
    marked = []
    for place in np.argsort(-record.score.round(9), kind="stable").tolist():
        kind = "pattern" if record.by_pattern[place] else record.relation[place]
        is_listed = not (kind == "inherited" and only_counted)
        is_marked = bool(study.words.judgements[own_words[place]].loan)
        if is_listed or is_marked:
            row = _loan_row(context, language.rows[place], aligned=kind in ("loan", "shared"))
            words[kind] += [row] * is_listed
            marked += [row] * is_marked
    return LoansPage(
        language=context.members[member],
        dataset=study.experiment.dataset,
        experiment=context.link,
        finding=loans_finding(context.result, member),
        own_cluster=None if language.home is None else context.swatches[language.home],
        kin=[context.swatches[cluster] for cluster in language.kin],
        all_kin=language.all_kin,
        clusters=[_cluster_row(context, member, k, sides) for k in range(len(study.clusters))],
        words=words,
        marked=marked,
        sides=sorted(sides, key=lambda row: -row.lead),
        inherited_count=int((record.relation == "inherited").sum()),
        csv=context.data("loans.csv"),
        correspondences_csv=context.data("loan_correspondences.csv"),
    )


def _loan_row(context: Context, row: int, *, aligned: bool) -> LoanRow:
    """Return the table row of a word, given its row in `Origins`."""
    record, word = context.result.origins.words, context.result.nearest.words[row]
    references = record.counterpart[row, record.clusters_of(row)].tolist()
    return LoanRow(
        concept=context.concepts[context.study.word_concept[word]],
        word=context.words[word],
        origin=word_origin(context, row),
        counterparts=[_counterpart(context, word, reference) for reference in references],
        aligned=match(context, word, references[0]) if aligned else None,
        score=record.score[row],
        widespread=record.widespread[row],
    )


def _side_row(context: Context, word: int, side: Side) -> SideRow:
    """Return the table row of a word that sides with another cluster."""
    return SideRow(
        concept=context.concepts[context.study.word_concept[word]],
        word=context.words[word],
        other=_counterpart(context, word, side.word),
        also=[context.swatches[cluster] for cluster in side.also],
        own=_counterpart(context, word, side.own_word),
        lead=side.lead,
    )


def _cluster_row(context: Context, member: int, cluster: int, sides: list[SideRow]) -> ClusterRow:
    """Return what a language shares with a cluster. Chance likenesses show no correspondences."""
    language, swatch = context.result.origins.languages[member], context.swatches[cluster]
    contact, tally = language.contacts[cluster], language.tally(cluster)
    words = context.result.origins.words.take(language.rows)
    regular = [each for each in contact.correspondences if each.times >= _LEAST_TIMES]
    regular *= tally.is_beyond_chance
    return ClusterRow(
        swatch=swatch,
        contact=contact,
        reason=REASONS.get(contact.grounds, ""),
        tally=tally,
        candidates=int((words.is_traced_loan & (words.cluster == cluster)).sum()),
        siding=sum(side.other.swatch == swatch for side in sides),
        changes=[
            (each, [_example(context, *contact.examples[pair]) for pair in each.examples])
            for each in regular
            if each.sound != each.source_sound
        ],
        kept=[each for each in regular if each.sound == each.source_sound],
    )


def _example(context: Context, word: int, source: int) -> Example:
    """Return two of the study's words as an example of a correspondence."""
    study = context.study
    concept = study.concepts[study.word_concept[word]].name
    return Example(_with_tones(study.words[source]), _with_tones(study.words[word]), concept)


def _with_tones(word: Word) -> str:
    """Return a word's segments with its tones, and ° if they were generated from its spelling."""
    symbols = [segment.symbol for segment in word.pronunciation.segments]
    for tone in word.pronunciation.tones:
        symbols[tone.after] += "" if tone.is_accent else tone.contour
    return "".join(symbols) + "°" * word.generated


def _counterpart(context: Context, word: int, reference: int) -> Counterpart:
    """Return a reference word as it is shown beside a classified one."""
    study = context.study
    concept = study.word_concept[reference]
    return Counterpart(
        context.swatches[study.word_cluster[reference]],
        context.members[study.word_member[reference]],
        context.words[reference],
        "" if concept == study.word_concept[word] else context.concepts[concept].text,
    )
