"""A point on which a word list could be read in several ways, for a person to settle."""

from collections.abc import Mapping
from typing import NamedTuple


class Option(NamedTuple):
    """One answer, such as "tones", and the data-set settings that give it and end the doubt."""

    label: str
    settings: Mapping[str, object]


class Doubt(NamedTuple):
    """A question that `init` asks. The first option is the default.

    `cells` are up to three cells, as typed, whose reading depends on the answer. `is_applied`
    says whether the list was read by the default; if not, the default is only a suggestion.
    """

    question: str
    options: tuple[Option, ...]
    cells: tuple[str, ...] = ()
    is_applied: bool = True
