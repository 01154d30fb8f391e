"""The lexical similarity section of a survey's page, and the page that compares two lists."""

import json
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.cognates.agreement import Agreement
from lexreport.analysis.survey.cognates.sets import Cognates
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.variant_clustering import marked_forms
from lexreport.arrays import Ints
from lexreport.report import addresses
from lexreport.report.context import Link
from lexreport.report.figures.figure import Figure
from lexreport.report.files import SiteFile
from lexreport.report.maps.dendrogram import BRANCHES, MOST_LEAVES, most_typical_first
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.maps.triangle import USUAL_LINE, triangle
from lexreport.wordlists.faults import listed

# From this median percentage, the varieties differ in pronunciation more than in vocabulary.
_NEARLY_ALL = 80
_NAMED_WORDS = 3


class DisputeRow(NamedTuple):
    """A word, and the words that only the given or only the automatic sets put with it."""

    concept: Link
    language: str
    form: str
    only_given: str
    only_automatic: str


class SimilaritySection(NamedTuple):
    """The percentages on a survey's page. `rows` holds each shown language and its triangle row."""

    source: str
    given_words: int
    words: int
    lowest: float
    median: float
    highest: float
    is_nearly_all: bool
    usual_line: int
    figure: Figure
    rows: list[tuple[str, list[str]]]
    pair_page: str
    agreement: Agreement | None
    disputes: list[DisputeRow]


class PairPage(NamedTuple):
    """What assets/survey-pair.js needs. `languages` holds each one's name and slug."""

    survey: Link
    dataset: str
    noun: str
    source: str
    scripts: str
    csv: str
    languages: list[tuple[str, str]]
    concepts: list[Link]


def similarity_section(maps: SurveyMaps, cognates: Cognates) -> SimilaritySection:
    """Return the section. Of many languages, it shows the most typical of each main branch."""
    tree, sample = maps.result.tree, maps.result.sample
    shown = tree.order.tolist()
    if len(shown) > MOST_LEAVES:
        shown = [most_typical_first(maps, node)[0] for node in tree.branches(BRANCHES)]
    pairs = cognates.percentages[np.triu_indices(len(maps.names), 1)]
    lowest, median, highest = np.nanpercentile(pairs, [0, 50, 100]).tolist()
    rows = []
    for row, language in enumerate(shown):
        values = cognates.percentages[language, shown[:row]]
        rows.append((maps.names[language], ["" if np.isnan(v) else f"{v:.0f}" for v in values]))
    return SimilaritySection(
        source=cognates.source,
        given_words=int(cognates.is_given.sum()),
        words=len(cognates.is_given),
        lowest=lowest,
        median=median,
        highest=highest,
        is_nearly_all=median >= _NEARLY_ALL,
        usual_line=USUAL_LINE,
        figure=triangle(maps, cognates, shown),
        rows=rows,
        pair_page=addresses.survey_pair_page(maps.id),
        agreement=cognates.agreement,
        disputes=[
            DisputeRow(
                maps.concept_link(sample.entry_concept[entry]),
                maps.names[sample.entry_language[entry]],
                sample.entries.forms[entry],
                _named_words(sample, only_given),
                _named_words(sample, only_automatic),
            )
            for entry, only_given, only_automatic in (
                cognates.agreement.disputes if cognates.agreement else ()
            )
        ],
    )


def _named_words(sample: Sample, entries: Ints) -> str:
    """Return the first few of some entries as "form (language)", and how many more there are."""
    words = [
        f"{sample.entries.forms[entry]} ({sample.languages[sample.entry_language[entry]].name})"
        for entry in entries
    ]
    return listed(words, _NAMED_WORDS)


def pair_page(maps: SurveyMaps, cognates: Cognates) -> PairPage:
    """Return the one page that shows any two languages' words side by side."""
    sample = maps.result.sample
    return PairPage(
        survey=maps.link,
        dataset=sample.survey.dataset,
        noun=maps.noun,
        source=cognates.source,
        scripts=addresses.survey_lists(maps.id).removeprefix("assets/"),
        csv=maps.data("cognates.csv"),
        languages=[(name, addresses.language_slug(name)) for name in maps.names],
        concepts=[maps.concept_link(concept) for concept in range(len(sample.concepts))],
    )


def list_scripts(maps: SurveyMaps, cognates: Cognates) -> Iterator[SiteFile]:
    """Yield a script for each language, with its words as columns, for the pair page to load."""
    sample = maps.result.sample
    columns = {
        "concepts": sample.entry_concept,
        "forms": np.array(marked_forms(sample.entries), object),
        "alignments": cognates.alignments.array(),
        "sets": cognates.sets_as_text([str(each) for each in range(len(cognates.names))]).array(),
        "given": cognates.is_given.astype(int),
    }
    for language in range(len(maps.names)):
        own = np.flatnonzero(sample.entry_language == language)
        words = {name: column[own].tolist() for name, column in columns.items()}
        text = json.dumps(words, ensure_ascii=False, separators=(",", ":"))
        address = f"{addresses.survey_lists(maps.id)}{language}.js"
        yield address, [f"(window.lexreport.lists ??= {{}})[{language}] = {text};\n"]
