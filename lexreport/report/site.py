"""Every file of a site, one at a time, so that no more than a page is held in memory."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from threadpoolctl import threadpool_limits

from lexreport._version import __version__
from lexreport.analysis.result import Result
from lexreport.config.settings import Config
from lexreport.progress import Progress
from lexreport.report import addresses
from lexreport.report.colours import swatches
from lexreport.report.context import Context, Link
from lexreport.report.exports import csv_text, data_files
from lexreport.report.pages.concept import concept_page
from lexreport.report.pages.dataset import dataset_page, omitted_table
from lexreport.report.pages.experiment import experiment_page
from lexreport.report.pages.language import language_pages
from lexreport.report.pages.loans import loans_page
from lexreport.report.publish import SiteFile
from lexreport.report.search import search_index
from lexreport.report.theme import Theme


class Dataset(NamedTuple):
    link: Link
    note: str


class Site(NamedTuple):
    """What every template sees as `site`."""

    title: str
    intro: str
    version: str
    datasets: Mapping[str, Dataset]


def site_files(config: Config, results: Sequence[Result], progress: Progress) -> Iterator[SiteFile]:
    looks = swatches([result.study.clusters for result in results])
    contexts = [Context(result, looks) for result in results]
    wordlists = {result.study.experiment.dataset: result.study.wordlist for result in results}
    datasets = {
        name: Dataset(
            Link(wordlist.provenance.title or name, addresses.dataset_page(name)),
            wordlist.provenance.note,
        )
        for name, wordlist in wordlists.items()
    }
    theme = Theme(
        config.templates, {"site": Site(config.title, config.intro, __version__, datasets)}
    )

    yield ".nojekyll", []
    yield "assets/clusters.css", [f".{s.css} {{ --c: {s.colour}; }}\n" for s in looks.values()]
    yield "assets/search-index.js", [search_index(contexts)]
    yield from theme.assets()

    experiments = [experiment_page(context) for context in contexts]
    yield theme.page("index.html", "index.html", experiments)
    yield theme.page("method.html", "method.html", None)
    for page in experiments:
        yield theme.page("experiment.html", page.link.href, page)

    for name, wordlist in wordlists.items():
        used = {
            member.language.id
            for context in contexts
            if context.study.experiment.dataset == name
            for member in context.study.members
        }
        yield theme.page(
            "dataset.html", datasets[name].link.href, dataset_page(name, wordlist, used)
        )
        yield addresses.omitted_file(name), csv_text(omitted_table(wordlist))

    for done, language in enumerate(language_pages(contexts), 1):
        address = addresses.language_page(language.dataset, language.language.name)
        yield theme.page("language.html", address, language)
        progress("language pages", done, 0)

    # Concept pages project their words, which must not depend on BLAS's threads either.
    with threadpool_limits(1):
        yield from _experiment_files(contexts, theme, progress)


def _experiment_files(
    contexts: Sequence[Context], theme: Theme, progress: Progress
) -> Iterator[SiteFile]:
    appearances: dict[tuple[str, str], list[Link]] = {}
    for context in contexts:
        for link in context.concepts:
            key = context.study.experiment.dataset, link.text
            appearances.setdefault(key, []).append(Link(context.link.text, link.href))

    for context in contexts:
        yield from data_files(context.result)
        for member in range(context.study.classified):
            yield theme.page("loans.html", context.loans(member), loans_page(context, member))
        for concept, link in enumerate(context.concepts):
            all_pages = appearances[context.study.experiment.dataset, link.text]
            elsewhere = [other for other in all_pages if other.href != link.href]
            yield theme.page("concept.html", link.href, concept_page(context, concept, elsewhere))
            progress(f"{context.id}: concept pages", concept + 1, len(context.concepts))
