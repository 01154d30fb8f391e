"""How readily a word for a concept is borrowed, as far as its English gloss tells."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from importlib.resources import files

import numpy as np

from lexreport.arrays import Floats
from lexreport.wordlists.model import Concept

_NOTE = re.compile(r"\s*[(\[].*?[)\]]")
_ALTERNATIVES = re.compile(r" or |[,;/]")
_LEADING = re.compile(r"^(?:\d+[.)]? )?(?:to |the |an? )?")
# Where fewer of the glosses are known, they are not English, and what is found is an accident.
_LEAST_KNOWN = 0.3


def borrowability(concepts: Sequence[Concept]) -> Floats:
    """Return each concept's grade, from 1 (hardly ever borrowed) to 5; NaN if it is unknown."""
    grades = np.array([_grade(concept.gloss, concept.name) for concept in concepts])
    is_english = np.isfinite(grades).mean() >= _LEAST_KNOWN
    return grades if is_english else np.full(len(grades), np.nan)


@lru_cache(maxsize=8192)
def _grade(*glosses: str) -> float:
    """Return the grade of the first gloss that the table has, or NaN."""
    table = _table()
    readings = (reading for gloss in glosses for reading in _readings(gloss))
    return next((table[reading] for reading in readings if reading in table), np.nan)


def _readings(gloss: str) -> Iterator[str]:
    """Yield the ways to look a gloss up, from the most exact to the loosest."""
    plain = " ".join(gloss.casefold().replace("_", " ").replace("*", "").split())
    for part in plain, *_ALTERNATIVES.split(_NOTE.sub("", plain)):
        bare = _LEADING.sub("", part.strip())
        yield from (bare, bare.removeprefix("be "))


@cache
def _table() -> Mapping[str, float]:
    """Return the grades of meanings.toml, by meaning."""
    fields = tomllib.loads((files(__package__) / "meanings.toml").read_text(encoding="utf-8"))
    return {
        meaning.strip(): float(grade)
        for field in fields.values()
        for grade, meanings in field.items()
        for meaning in meanings.split(",")
    }
