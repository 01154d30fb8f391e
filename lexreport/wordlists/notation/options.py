"""What a data set's settings say about its notation."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from lexreport.phonetics.transcriptions import ASJP, IPA, PRACTICAL, XSAMPA

# The key of a setting that holds for every language.
EVERY_LANGUAGE = ""
AUTO = "auto"

NOTES, SOUNDS, PRONUNCIATION = "notes", "sounds", "pronunciation"
TONES, COGNATES, LETTERS = "tones", "cognates", "letters"
STRESS, GLOTTAL_STOP = "stress", "glottal-stop"
EJECTIVE, PALATALISATION, ASPIRATION = "ejective", "palatalisation", "aspiration"
VOWEL, CONSONANT = "vowel", "consonant"

_BRACKETS = {
    NOTES: "hold notes, which are left out",
    SOUNDS: "hold sounds, which are read",
    PRONUNCIATION: "hold the pronunciation, after the spelling",
}
_ON_CONSONANT = {EJECTIVE: "an ejective", PALATALISATION: PALATALISATION, ASPIRATION: ASPIRATION}
# The parts of a notation in which the languages of one list may differ. Each value of each has
# the words that describe it.
CONVENTIONS: Mapping[str, Mapping[str, str]] = {
    "transcription": {
        IPA: "is IPA",
        XSAMPA: "is X-SAMPA",
        ASJP: "is ASJP code",
        PRACTICAL: "is a practical spelling, with ng for ŋ, ny for ɲ, y for j and j for dʒ",
    },
    "square_brackets": _BRACKETS,
    "round_brackets": _BRACKETS,
    "quotes": {NOTES: "hold glosses, which are left out", SOUNDS: "are sounds"},
    "digits": {
        TONES: "are tones",
        COGNATES: "number the cognate sets of each concept",
        NOTES: "are notes, which are left out",
        LETTERS: "are letters, and no tones",
    },
    "apostrophe": {
        STRESS: "is stress",
        GLOTTAL_STOP: "is a glottal stop",
        **{key: f"is {name}" for key, name in _ON_CONSONANT.items()},
        f"{STRESS} and {EJECTIVE}": "is stress, and after a consonant an ejective",
        **{
            f"{GLOTTAL_STOP} and {key}": f"is a glottal stop, and after a consonant {name}"
            for key, name in _ON_CONSONANT.items()
        },
    },
    "letter_y": {CONSONANT: "is the consonant of yes, like j", VOWEL: "is a vowel, as in IPA"},
}


@dataclass(frozen=True)
class NotationSettings:
    """The notation as configured. What is not set is detected from the list."""

    synonym_separators: tuple[str, ...] | None = None
    gaps: tuple[str, ...] | None = None
    # For keys of CONVENTIONS, the value by a language's name or ID, or by EVERY_LANGUAGE.
    conventions: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Likewise the code of the language whose spelling it is, or AUTO.
    spelling: Mapping[str, str] = field(default_factory=dict)
    keeps_unknown_symbols: bool = False
    # The written value of each setting that nobody has confirmed, by keys such as "symbols.K".
    unconfirmed: Mapping[str, str] = field(default_factory=dict)


def setting_for(values: Mapping[str, str], name: str, identifier: str) -> str:
    """Return a setting's value for the language with this name and ID, or else ""."""
    return values.get(name) or values.get(identifier) or values.get(EVERY_LANGUAGE, "")
