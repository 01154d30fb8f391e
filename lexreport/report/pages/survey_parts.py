"""The parts of a site that surveys and maps add."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from lexreport.analysis.survey.result import SurveyResult
from lexreport.report import addresses
from lexreport.report.colours import Swatch
from lexreport.report.context import Context
from lexreport.report.files import Part
from lexreport.report.maps.survey import SurveyMaps
from lexreport.report.pages.survey import survey_page
from lexreport.report.pages.survey_cognates import list_scripts, pair_page
from lexreport.report.pages.survey_concept import variants_page


def survey_maps(
    result: SurveyResult, swatches: Mapping[str, Swatch], contexts: Sequence[Context]
) -> SurveyMaps:
    """Return a survey's maps, on which a language leads to its page if an experiment has one."""
    dataset = result.sample.survey.dataset
    pages = {
        member.language.id: addresses.language_page(dataset, member.language.name)
        for context in contexts
        if context.study.experiment.dataset == dataset
        for member in context.study.members
    }
    return SurveyMaps(result, swatches, pages)


def survey_parts(
    maps: SurveyMaps, page: Callable[[str, str, Callable[[], object]], Part]
) -> Iterator[Part]:
    """Yield a survey's pages and the scripts that they load.

    `page` makes a part from a template, an address and the maker of the page's record.
    """
    yield page("survey.html", addresses.survey_page(maps.id), partial(survey_page, maps))
    yield Part(addresses.map_asset(f"{maps.key}/"), maps.files)
    if cognates := maps.result.cognates:
        address = addresses.survey_pair_page(maps.id)
        yield page("survey_pair.html", address, partial(pair_page, maps, cognates))
        yield Part(addresses.survey_lists(maps.id), partial(list_scripts, maps, cognates))
    for concept in range(len(maps.result.sample.concepts)):
        address = maps.concept_link(concept).href
        yield page("survey_concept.html", address, partial(variants_page, maps, concept))
