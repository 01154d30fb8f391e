"""One classified language's loan candidates, its kin, and the sound correspondences."""

from typing import NamedTuple

from lexreport.analysis.loans.finder import WIDESPREAD
from lexreport.analysis.loans.kinship import KIN_SHARE
from lexreport.analysis.loans.loan import Contact, Correspondence, Loan, Side
from lexreport.analysis.loans.sides import MARGIN
from lexreport.analysis.loans.weights import THRESHOLD
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link
from lexreport.report.loan_findings import loans_finding
from lexreport.report.pages.parts import Match, is_large, match
from lexreport.report.word_display import Spelled
from lexreport.wordlists.model import Word

# What is met once is as likely an accident of alignment. The export has those too.
_LEAST_TIMES = 2


class Counterpart(NamedTuple):
    """A reference word. `concept` is named only where it is not the classified word's."""

    swatch: Swatch
    language: Link
    word: Spelled
    concept: str


class LoanRow(NamedTuple):
    concept: Link
    word: Spelled
    source: Match | Counterpart
    score: float
    by_pattern: bool
    source_concept: str
    rivals: list[Counterpart]
    widespread: bool


class SideRow(NamedTuple):
    concept: Link
    word: Spelled
    other: Counterpart
    also: list[Swatch]
    own: Counterpart
    lead: float


class Example(NamedTuple):
    """A source and its word in IPA, with their tones."""

    source: str
    word: str
    concept: str


class Change(NamedTuple):
    correspondence: Correspondence
    examples: list[Example]


class ClusterRow(NamedTuple):
    swatch: Swatch
    contact: Contact
    siding: int
    changes: list[Change]
    kept: list[Correspondence]


class LoansPage(NamedTuple):
    """`own_cluster` is the one named, or else the nearest of the kin.

    In a large atlas the `inherited` words would repeat the language's page, and are only counted.
    """

    language: Link
    dataset: str
    experiment: Link
    finding: str
    own_cluster: Swatch | None
    kin: list[Swatch]
    all_kin: bool
    clusters: list[ClusterRow]
    candidates: list[LoanRow]
    sides: list[SideRow]
    inherited: list[LoanRow]
    inherited_count: int
    others: list[LoanRow]
    csv: str
    correspondences_csv: str
    threshold: float = THRESHOLD
    kin_share: float = KIN_SHARE
    margin: float = MARGIN
    widespread: int = WIDESPREAD


def loans_link(context: Context, member: int) -> Link:
    """A link to the page that says what it holds."""
    loans = context.result.loans[member]
    if not loans.all_kin:
        count = loans.candidates
        text = f"{count:,} loan candidate{'s' * (count > 1)}" if count else "No loan candidates"
    elif loans.siding:
        words = "word that sides" if loans.siding == 1 else "words that side"
        text = f"{loans.siding:,} {words} with another cluster"
    else:
        text = "Its words beside its kin"
    return Link(text, context.loans(member))


def loans_page(context: Context, member: int) -> LoansPage:
    loans = context.result.loans[member]
    sides = [_side_row(context, loan.word, loan.side) for loan in loans.words if loan.side]
    sides.sort(key=lambda row: -row.lead)
    page = LoansPage(
        language=context.members[member],
        dataset=context.study.experiment.dataset,
        experiment=context.link,
        finding=loans_finding(context.result, member),
        own_cluster=None if loans.home is None else context.swatches[loans.home],
        kin=[context.swatches[cluster] for cluster in loans.kin],
        all_kin=loans.all_kin,
        clusters=[
            _cluster_row(context, swatch, contact, sum(s.other.swatch == swatch for s in sides))
            for swatch, contact in zip(context.swatches, loans.contacts, strict=True)
        ],
        candidates=[],
        sides=sides,
        inherited=[],
        inherited_count=sum(loan.inherited for loan in loans.words),
        others=[],
        csv=context.data("loans.csv"),
        correspondences_csv=context.data("loan_correspondences.csv"),
    )
    only_counted = loans.all_kin and is_large(context)
    for loan in loans.words:
        if loan.inherited and only_counted:
            continue
        rows = (
            page.candidates if loan.candidate else page.inherited if loan.inherited else page.others
        )
        rows.append(_loan_row(context, loan, aligned=not page.all_kin))
    return page


def _loan_row(context: Context, loan: Loan, *, aligned: bool) -> LoanRow:
    """Among kin the alignments are left to the concepts' pages, which halves an atlas's work."""
    return LoanRow(
        concept=context.concepts[context.study.word_concept[loan.word]],
        word=context.words[loan.word],
        source=(match if aligned else _counterpart)(context, loan.word, loan.source),
        score=loan.score,
        by_pattern=loan.by_pattern,
        source_concept=_other_concept(context, loan.word, loan.source),
        rivals=[_counterpart(context, loan.word, rival) for rival in loan.rivals],
        widespread=loan.widespread,
    )


def _side_row(context: Context, word: int, side: Side) -> SideRow:
    return SideRow(
        concept=context.concepts[context.study.word_concept[word]],
        word=context.words[word],
        other=_counterpart(context, word, side.word),
        also=[context.swatches[cluster] for cluster in side.also],
        own=_counterpart(context, word, side.own_word),
        lead=side.lead,
    )


def _cluster_row(context: Context, swatch: Swatch, contact: Contact, siding: int) -> ClusterRow:
    regular = [each for each in contact.correspondences if each.times >= _LEAST_TIMES]
    changes = [
        Change(each, [_example(context, word, source) for word, source in each.examples])
        for each in regular
        if each.sound != each.source_sound
    ]
    kept = [each for each in regular if each.sound == each.source_sound]
    return ClusterRow(swatch, contact, siding, changes, kept)


def _example(context: Context, word: int, source: int) -> Example:
    study = context.study
    concept = study.concepts[study.word_concept[word]].name
    return Example(_with_tones(study.words[source]), _with_tones(study.words[word]), concept)


def _with_tones(word: Word) -> str:
    symbols = [segment.symbol for segment in word.pronunciation.segments]
    for tone in word.pronunciation.tones:
        symbols[tone.after] += "" if tone.is_accent else tone.contour
    return "".join(symbols) + "°" * word.generated


def _counterpart(context: Context, word: int, reference: int) -> Counterpart:
    study = context.study
    return Counterpart(
        context.swatches[study.word_cluster[reference]],
        context.members[study.word_member[reference]],
        context.words[reference],
        _other_concept(context, word, reference),
    )


def _other_concept(context: Context, word: int, reference: int) -> str:
    concept = context.study.word_concept[reference]
    return "" if concept == context.study.word_concept[word] else context.concepts[concept].text
