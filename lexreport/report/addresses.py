"""Where each page lives, from the site's root.

An address depends on its own name alone, so that adding a language never moves another's page.
"""

import hashlib
import re
import unicodedata
from functools import lru_cache

_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d|index")


@lru_cache(maxsize=16384)
def slug(name: str, *, titled: bool = False) -> str:
    """Return a safe file name, which differs for different names even if case is ignored.

    A name that can be read back from its slug (in title case, if `titled`) needs no suffix.
    """
    letters = unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
    plain = "-".join(re.findall(r"[a-z0-9]+", letters))[:48].strip("-")
    read_back = plain.replace("-", " ").title() if titled else plain.replace("-", " ")
    if plain and name == read_back and not _RESERVED.fullmatch(plain):
        return plain
    digest = hashlib.sha256(name.encode("utf-8", "surrogatepass")).hexdigest()[:10]
    return f"{plain or 'x'}--{digest}"


def language_slug(name: str) -> str:
    return slug(name, titled=True)


def experiment_page(experiment: str) -> str:
    return f"experiments/{experiment}/index.html"


def concept_folder(experiment: str) -> str:
    return f"experiments/{experiment}/concepts/"


def concept_page(experiment: str, concept: str) -> str:
    return f"{concept_folder(experiment)}{slug(concept)}.html"


def loans_page(experiment: str, language: str) -> str:
    return f"experiments/{experiment}/loans/{language_slug(language)}.html"


def language_page(dataset: str, language: str) -> str:
    return f"languages/{slug(dataset)}/{language_slug(language)}.html"


def dataset_page(dataset: str) -> str:
    return f"datasets/{slug(dataset)}/index.html"


def omitted_file(dataset: str) -> str:
    """Return the address of the table of a data set's words that could not be used."""
    return f"datasets/{slug(dataset)}/omitted.csv"


def data_file(experiment: str, name: str) -> str:
    return f"data/{experiment}/{name}"


def survey_page(survey: str) -> str:
    return f"surveys/{survey}/index.html"


def variants_page(survey: str, concept: str) -> str:
    """Return the address of a concept's page within a survey."""
    return f"surveys/{survey}/concepts/{slug(concept)}.html"


def survey_pair_page(survey: str) -> str:
    return f"surveys/{survey}/pair.html"


def survey_pair(survey: str, first: str, second: str) -> str:
    """Return the address that shows two languages' words side by side."""
    return f"{survey_pair_page(survey)}?a={language_slug(first)}&b={language_slug(second)}"


def survey_lists(survey: str) -> str:
    """Return the folder of the scripts that hold each language's words for the pair page."""
    return f"assets/lists/{survey}/"


def place_anchor(language: str) -> str:
    return f"place-{language_slug(language)}"


def survey_place(survey: str, language: str) -> str:
    """Return the address of a survey's page with one language chosen on its map of similarity."""
    return f"{survey_page(survey)}#{place_anchor(language)}"


def names_script(experiment: str) -> str:
    """Return the address of the script with an experiment's names of languages and concepts."""
    return f"assets/names/{experiment}.js"


def map_asset(name: str) -> str:
    return f"assets/maps/{name}"


def root_of(address: str) -> str:
    """Return the way back from a page to the site's root."""
    return "../" * address.count("/")
