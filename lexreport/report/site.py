"""The plan of a site: every file's address, and how to make it when it is asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lexreport._version import __version__
from lexreport.analysis.result import Result
from lexreport.analysis.survey.result import SurveyResult
from lexreport.config.settings import Config
from lexreport.report import addresses
from lexreport.report.colours import choose_swatches, style_sheet
from lexreport.report.context import Context, Link
from lexreport.report.csv_text import csv_text
from lexreport.report.downloads import export_parts
from lexreport.report.exports import experiment_exports
from lexreport.report.files import Content, Part, one_file
from lexreport.report.hosting import with_large_exports
from lexreport.report.maps.experiment import basemap_part
from lexreport.report.pages.atlas import names_part
from lexreport.report.pages.concept import concept_page
from lexreport.report.pages.dataset import dataset_page, omitted_table
from lexreport.report.pages.dataset_words import word_scripts
from lexreport.report.pages.experiment import experiment_page
from lexreport.report.pages.home import home_page
from lexreport.report.pages.language import language_page
from lexreport.report.pages.loans import loans_page
from lexreport.report.pages.survey_parts import survey_maps, survey_parts
from lexreport.report.search import search_index
from lexreport.report.survey_exports import survey_exports
from lexreport.report.theme import Theme
from lexreport.runtime.cache import NO_CACHE, Cache
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.notation.record import Generation

# From a template, an address and the maker of the page's record.
PageMaker = Callable[[str, str, Callable[[], object]], Part]


class Dataset(NamedTuple):
    """A data set as templates see it. `generated` says how any IPA was made from spellings."""

    link: Link
    note: str
    generated: Sequence[Generation]


class Site(NamedTuple):
    """What every template sees as `site`."""

    title: str
    intro: str
    version: str
    datasets: Mapping[str, Dataset]
    experiments: Sequence[Link]
    surveys: Sequence[Link]


def plan_site(
    config: Config,
    results: Sequence[Result],
    surveys: Sequence[SurveyResult],
    cache: Cache = NO_CACHE,
) -> list[Part]:
    """Return every part of the site, the slowest first, without making any.

    This is cheap, since `serve` plans after every edit.
    """
    groups = [[group.name for group in each.grouping.groups] for each in surveys]
    looks = choose_swatches([result.study.clusters for result in results], later=groups)
    contexts = [Context(result, look, cache) for result, look in zip(results, looks, strict=False)]
    mapped = [
        survey_maps(each, look, contexts)
        for each, look in zip(surveys, looks[len(results) :], strict=True)
    ]
    wordlists = {result.study.experiment.dataset: result.study.wordlist for result in results}
    wordlists |= {each.sample.survey.dataset: each.sample.wordlist for each in surveys}
    datasets = {
        name: Dataset(
            Link(wordlist.provenance.title or name, addresses.dataset_page(name)),
            wordlist.provenance.note,
            list(wordlist.reading.notation.generated.values()),
        )
        for name, wordlist in wordlists.items()
    }
    survey_links = [
        Link(each.sample.survey.title, addresses.survey_page(each.sample.survey.id))
        for each in surveys
    ]
    links = [context.link for context in contexts]
    theme = Theme(
        config.templates,
        {"site": Site(config.title, config.intro, __version__, datasets, links, survey_links)},
    )

    def page(template: str, address: str, record: Callable[[], object]) -> Part:
        return Part(address, lambda: [theme.page(template, address, record())])

    exports = {context.id: experiment_exports(context.result) for context in contexts}
    exports |= {each.sample.survey.id: survey_exports(each) for each in surveys}
    parts = [
        *(part for name, files in exports.items() for part in export_parts(name, files)),
        one_file(
            "assets/search-index.js",
            lambda: [search_index(contexts, [each.sample for each in surveys])],
        ),
        one_file(".nojekyll", list),
        one_file("assets/clusters.css", partial(style_sheet, looks)),
        page("index.html", "index.html", partial(home_page, contexts, mapped)),
        page("method.html", "method.html", lambda: None),
        *(
            part
            for name, wordlist in wordlists.items()
            for part in _dataset_parts(name, wordlist, contexts, page)
        ),
        *(part for maps in mapped for part in survey_parts(maps, page)),
        *_experiment_parts(contexts, page),
        *(one_file(address, partial(_same, path)) for address, path in theme.assets()),
    ]
    # An asset of the user's replaces a generated file of the same name.
    distinct = {part.address: part for part in parts}.values()
    return [with_large_exports(part, config.large_exports) for part in distinct]


def _same(content: Content) -> Content:
    """Return `content`. With `partial`, it is the maker of a file that is already there."""
    return content


def _dataset_parts(
    name: str,
    wordlist: Wordlist,
    contexts: Sequence[Context],
    page: PageMaker,
) -> Iterator[Part]:
    """Yield a data set's page, the scripts of its words, and its table of omitted words."""
    used = {
        member.language.id
        for context in contexts
        if context.study.experiment.dataset == name
        for member in context.study.members
    }
    yield page(
        "dataset.html", addresses.dataset_page(name), partial(dataset_page, name, wordlist, used)
    )
    yield word_scripts(name, wordlist)
    yield one_file(addresses.omitted_file(name), lambda: csv_text(omitted_table(wordlist)))


def _experiment_parts(contexts: Sequence[Context], page: PageMaker) -> Iterator[Part]:
    """Yield the pages of all experiments, their languages and concepts, and their scripts."""
    languages: dict[str, list[tuple[Context, int]]] = {}
    concepts: dict[tuple[str, str], list[Link]] = {}
    for context in contexts:
        for member, link in enumerate(context.members):
            languages.setdefault(link.href.partition("#")[0], []).append((context, member))
        for link in context.concepts:
            key = context.study.experiment.dataset, link.text
            concepts.setdefault(key, []).append(Link(context.link.text, link.href))

    for address, parts in languages.items():
        yield page("language.html", address, partial(language_page, parts))
    for context in contexts:
        yield page("experiment.html", context.link.href, partial(experiment_page, context))
        yield basemap_part(context)
        yield names_part(context)
        for member in range(context.study.classified):
            yield page("loans.html", context.loans(member), partial(loans_page, context, member))
        for concept, link in enumerate(context.concepts):
            everywhere = concepts[context.study.experiment.dataset, link.text]
            elsewhere = [other for other in everywhere if other.href != link.href]
            yield page(
                "concept.html", link.href, partial(concept_page, context, concept, elsewhere)
            )
