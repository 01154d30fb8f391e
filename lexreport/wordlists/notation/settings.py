"""What a data set's settings say about its notation."""

from collections.abc import Mapping
from dataclasses import dataclass, field

# The key of a setting that holds for every language.
EVERY_LANGUAGE = ""
AUTO = "auto"

NOTES, SOUNDS, PRONUNCIATION = "notes", "sounds", "pronunciation"
TONES, LETTERS = "tones", "letters"
STRESS, GLOTTAL_STOP = "stress", "glottal-stop"
EJECTIVE, PALATALISATION, ASPIRATION = "ejective", "palatalisation", "aspiration"

# The parts of a notation in which the languages of one list may differ, and their values.
CONVENTIONS = {
    "transcription": ("ipa", "x-sampa", "asjp"),
    "square_brackets": (NOTES, SOUNDS, PRONUNCIATION),
    "round_brackets": (NOTES, SOUNDS, PRONUNCIATION),
    "quotes": (NOTES, SOUNDS),
    "digits": (TONES, LETTERS),
    "apostrophe": (
        *(STRESS, GLOTTAL_STOP, EJECTIVE, PALATALISATION, ASPIRATION),
        f"{STRESS} and {EJECTIVE}",
        *(f"{GLOTTAL_STOP} and {each}" for each in (EJECTIVE, PALATALISATION, ASPIRATION)),
    ),
}


@dataclass(frozen=True)
class NotationSettings:
    """What is not set is judged from the list."""

    synonym_separators: tuple[str, ...] | None = None
    gaps: tuple[str, ...] | None = None
    # For keys of CONVENTIONS, the value by a language's name or ID, or by EVERY_LANGUAGE.
    conventions: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Likewise the code of the language whose spelling it is, or AUTO.
    spelling: Mapping[str, str] = field(default_factory=dict)


def setting_for(values: Mapping[str, str], name: str, identifier: str) -> str:
    return values.get(name) or values.get(identifier) or values.get(EVERY_LANGUAGE, "")
