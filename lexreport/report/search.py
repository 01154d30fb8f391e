"""The search index, as a classic script because `fetch` fails under file://."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.sample import Sample
from lexreport.arrays import Ints, ints
from lexreport.report import addresses
from lexreport.report.context import Context, Link
from lexreport.report.packing import pack_numbers, pack_texts
from lexreport.report.word_display import DisplayWords, first_occurrences

_NAMED_LANGUAGES = 3


class _WordBatch(NamedTuple):
    """The words at `span` of one concept, which lead to `href`, with their languages' numbers."""

    href: str
    spellings: DisplayWords
    span: slice
    languages: Ints


class _Index:
    """The search index while it is gathered. Whatever is entered first keeps its address."""

    def __init__(self) -> None:
        self._pages: dict[tuple[str, str, str], tuple[str, str, str]] = {}
        self._languages: dict[str, int] = {}
        # By data set and concept.
        self._words: dict[tuple[str, str], list[_WordBatch]] = {}

    def numbers_of(self, languages: Iterable[str]) -> Ints:
        """Return each language's number in the index, adding those that are new."""
        return ints([self._languages.setdefault(name, len(self._languages)) for name in languages])

    def add_page(self, kind: str, dataset: str, key: str, link: Link, within: str = "") -> None:
        """Enter a page, unless one of this kind, data set and key is there already."""
        detail = f"{kind} in {within}" if within else kind
        self._pages.setdefault((kind, dataset, key), (link.text, detail, link.href))

    def add_words(self, dataset: str, concept: str, words: _WordBatch) -> None:
        """Enter some of a concept's words."""
        if len(words.languages):
            self._words.setdefault((dataset, concept), []).append(words)

    def script(self) -> str:
        """Return the index as the script that assets/search.js reads.

        `pages` are [name, kind, address], and `concepts` [name, address, forms, IPA, details].

        The last three are packed. A word's details are 1 if its IPA was generated and else 0, how
        many `languages` have it, and then their numbers, or of many only the first.
        """
        index = {
            "pages": list(self._pages.values()),
            "languages": list(self._languages),
            "mostNamed": _NAMED_LANGUAGES,
            "concepts": [
                [concept, *packed]
                for (_, concept), batches in self._words.items()
                for packed in _packed(batches)
            ],
        }
        text = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
        return f"window.lexreportIndex = {text};\n"


def _packed(batches: Sequence[_WordBatch]) -> Iterator[tuple[str, str, str, str]]:
    """Yield each address with the packed forms, IPA and details of the words that lead to it.

    A word that is in several batches leads to the first one's address.
    """
    texts, forms, ipas, generated = (
        np.concatenate([getattr(each.spellings, column)[each.span] for each in batches])
        for column in ("texts", "forms", "ipas", "generated")
    )
    language = np.concatenate([each.languages for each in batches])
    word = first_occurrences(texts.tolist())
    # Each word's languages, once each and in the order in which they were entered.
    _, rows = np.unique(word * (language.max() + 1) + language, return_index=True)
    rows = rows[np.lexsort((rows, word[rows]))]
    leads = word[rows] == rows
    counts = np.bincount(word[rows])[word[rows]]
    details = np.column_stack([generated[rows], counts, language[rows]])
    written = np.column_stack([leads, leads, leads | (counts <= _NAMED_LANGUAGES)])

    hrefs = list(dict.fromkeys(each.href for each in batches))
    page = np.repeat([hrefs.index(e.href) for e in batches], [len(e.languages) for e in batches])
    for number, href in enumerate(hrefs):
        its = page[word[rows]] == number
        if len(words := rows[its & leads]):
            sounds = np.where(ipas[words] != forms[words], ipas[words], "").tolist()
            numbers = pack_numbers(details[written & its[:, None]])
            yield (
                href,
                pack_texts(forms[words].tolist()),
                pack_texts(sounds if any(sounds) else []),
                numbers,
            )


def search_index(contexts: Sequence[Context], samples: Sequence[Sample] = ()) -> str:
    """Return the script with the pages and words of all experiments and surveys."""
    index = _Index()
    # A word leads to an experiment that classifies its language, where there is one.
    for context in contexts:
        _add_experiment(index, context, range(context.study.classified))
    for context in contexts:
        _add_experiment(index, context, range(context.study.classified, len(context.members)))
    for sample in samples:
        _add_survey(index, sample)
    return index.script()


def _add_experiment(index: _Index, context: Context, members: range) -> None:
    """Enter an experiment's pages, and the pages and words of some of its languages."""
    study, dataset = context.study, context.study.experiment.dataset
    index.add_page("experiment", dataset, context.id, context.link)
    names = [member.language.name for member in study.members]
    for member in members:
        page = Link(names[member], addresses.language_page(dataset, names[member]))
        index.add_page("language", dataset, page.text, page, dataset)
    numbers = index.numbers_of(names)
    for concept, link in enumerate(context.concepts):
        index.add_page("concept", dataset, link.text, link, context.link.text)
        first, end = study.concept_starts[concept : concept + 2]
        start, stop = first + study.word_member[first:end].searchsorted(
            [members.start, members.stop]
        )
        owners = numbers[study.word_member[start:stop]]
        batch = _WordBatch(link.href, context.words, slice(start, stop), owners)
        index.add_words(dataset, link.text, batch)


def _add_survey(index: _Index, sample: Sample) -> None:
    """Enter a survey's page, its languages, its concepts and its words."""
    survey, dataset = sample.survey, sample.survey.dataset
    index.add_page(
        "survey", dataset, survey.id, Link(survey.title, addresses.survey_page(survey.id))
    )
    names, words = [language.name for language in sample.languages], DisplayWords(sample.words)
    for name in names:
        place = Link(name, addresses.survey_place(survey.id, name))
        index.add_page("language", dataset, name, place, survey.title)
    numbers = index.numbers_of(names)
    for number, concept in enumerate(sample.concepts):
        link = Link(concept.name, addresses.variants_page(survey.id, concept.name))
        index.add_page("variants", dataset, link.text, link, survey.title)
        span = sample.words_of(number)
        batch = _WordBatch(link.href, words, span, numbers[sample.word_language[span]])
        index.add_words(dataset, link.text, batch)
