"""One classified language's words, ranked by how likely they are shared with a cluster."""

from typing import NamedTuple

from lexreport.analysis.loans.weights import shipped_weights
from lexreport.report.colours import Swatch
from lexreport.report.context import Context, Link, Spelled
from lexreport.report.pages.parts import Match, match


class LoanRow(NamedTuple):
    concept: Link
    word: Spelled
    source: Match
    score: float
    by_pattern: bool


class LoansPage(NamedTuple):
    language: Link
    dataset: str
    experiment: Link
    own_cluster: Swatch | None
    candidates: list[LoanRow]
    inherited: list[LoanRow]
    others: list[LoanRow]
    csv: str
    threshold: float


def loans_page(context: Context, member: int) -> LoansPage:
    study = context.study
    own = study.members[member].own_cluster
    page = LoansPage(
        language=context.members[member],
        dataset=study.experiment.dataset,
        experiment=context.link,
        own_cluster=None if own is None else context.swatches[own],
        candidates=[],
        inherited=[],
        others=[],
        csv=context.data("loans.csv"),
        threshold=shipped_weights().threshold,
    )
    for loan in context.result.loans[member]:
        rows = (
            page.candidates if loan.candidate else page.inherited if loan.inherited else page.others
        )
        concept = context.concepts[study.word_concept[loan.word]]
        source = match(context, loan.word, loan.source)
        rows.append(LoanRow(concept, context.words[loan.word], source, loan.score, loan.by_pattern))
    return page
