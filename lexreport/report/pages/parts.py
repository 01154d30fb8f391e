"""Records that several kinds of page show."""

from collections.abc import Sequence
from typing import NamedTuple

from lexreport.config.model import costs_of
from lexreport.phonetics.alignment import Alignment, align
from lexreport.report.colours import GREY, Swatch
from lexreport.report.context import Context, Link
from lexreport.report.figures.charts import composition_bars, nmwd_histogram, similarity_bars
from lexreport.report.figures.figure import Figure
from lexreport.report.word_display import DisplayWord
from lexreport.wordlists.model import Judgement

NO_CLUSTER = Swatch("no cluster", "none", GREY, "circle")
# Past this many words, an experiment's pages leave to its exports what they would say of each.
_MANY_WORDS = 25_000


class Stack(NamedTuple):
    """A similarity in one line: each visible part's class and percentage, and the main ones."""

    parts: list[tuple[str, int]]
    text: str


class Origin(NamedTuple):
    """A classified word's origin as a table shows it.

    `clusters` are those with a counterpart, the likeliest first, and `numbers` count them from 1.
    A loan by pattern has none, and `sounds_like` a cluster's loans. `given` is the word list's own
    judgement in words.
    """

    given: str
    relation: str
    clusters: tuple[Swatch, ...]
    numbers: tuple[int, ...]
    sounds_like: str


class Match(NamedTuple):
    """A reference word, aligned with a classified one."""

    swatch: Swatch
    language: Link
    word: DisplayWord
    alignment: Alignment


def is_large(context: Context) -> bool:
    """Return whether an experiment has so many words that its pages must be brief."""
    return len(context.study.words) > _MANY_WORDS


def columns(context: Context) -> list[Swatch]:
    """Return the swatches of a composition: the clusters', and then that of none."""
    return [*context.swatches, NO_CLUSTER]


def stack(context: Context, similarity: Sequence[float], named: int = 2) -> Stack:
    """Return similarities as a small bar, with the `named` largest in its text."""
    parts, main = [], []
    for swatch, value in zip(context.swatches, similarity, strict=True):
        if value >= 0.01:
            parts.append((swatch.css, percent := round(100 * value)))
            if percent >= 5:
                main.append((-percent, f"{swatch.name} {value:.2f}"))
    return Stack(parts, ", ".join([text for _, text in sorted(main)[:named]]))


def word_stack(context: Context, similarity: Sequence[float]) -> Stack:
    """Return one word's similarities: in a large experiment as text alone, with no bar."""
    full = stack(context, similarity)
    return Stack([], full.text) if is_large(context) else full


def word_origin(context: Context, row: int) -> Origin:
    """Return what is known of the origin of a classified word, given its row in `Origins`."""
    record, word = context.result.origins.words, context.result.nearest.words[row]
    clusters, relation = record.clusters_of(row), str(record.relation[row])
    return Origin(
        given=given_text(context.study.words.judgements[word], is_candidate=relation == "loan"),
        relation=relation,
        clusters=tuple(context.swatches[cluster] for cluster in clusters),
        numbers=tuple(cluster + 1 for cluster in clusters),
        sounds_like=context.swatches[record.cluster[row]].name if record.by_pattern[row] else "",
    )


def given_text(judgement: Judgement, *, is_candidate: bool = False) -> str:
    """Return the word list's loan mark in words. "No loan" is told only against a candidate."""
    if judgement.loan:
        return "Marked as a loan" + (f" from {judgement.donor}" if judgement.donor else "")
    return "Marked as no loan" if judgement.loan is False and is_candidate else ""


def match(context: Context, word: int, source: int) -> Match:
    """Return a reference word aligned with a classified one. Both are indices into the study's."""
    study = context.study
    return Match(
        context.swatches[study.word_cluster[source]],
        context.members[study.word_member[source]],
        context.words[source],
        align(
            study.words.pronunciations[word],
            study.words.pronunciations[source],
            costs_of(study.experiment.model),
        ),
    )


def paper_figures(context: Context, member: int) -> list[Figure]:
    """Return a language's similarity bars and NMWD histogram, as far as it has them."""
    figures, classified = [], member < context.study.classified
    has_similarity = context.compares_clusters and context.result.coordinates.present[member].any()
    if has_similarity and (classified or not is_large(context)):
        figures.append(similarity_bars(context, member))
    if classified:
        figures.append(nmwd_histogram(context, member))
    return figures


def composition_figures(context: Context, member: int, page: str = "") -> list[Figure]:
    """Return a language's composition bars, if it has any. Links within `page` are fragments."""
    is_known = context.result.composition.known(member)
    return [composition_bars(context, member, page)] if is_known else []
