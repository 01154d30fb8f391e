"""What an apostrophe means in a language, and how to write that in IPA."""

import re

from lexreport.phonetics.chart import VOWELS
from lexreport.phonetics.symbol_map import decomposed
from lexreport.wordlists.notation.options import (
    ASPIRATION,
    EJECTIVE,
    GLOTTAL_STOP,
    PALATALISATION,
    STRESS,
)

VOICELESS = "ptʈcȶkqfθsʃʂɕxχɬ"
_MARKS = "\u0300-\u036fː:ˑʰʷ"
# The letter before, its marks, the apostrophe, and a look at the letter after.
_APOSTROPHE = re.compile(rf"([^\W\d_'’ʼ{_MARKS}]?)([{_MARKS}]*)(['’ʼ‘])(?=([^\W\d_]?))")
_TONE = re.compile("[0-9⁰-⁹¹²³˥-˩]$", re.MULTILINE)
_ON_CONSONANT = {
    EJECTIVE: "ʼ",
    PALATALISATION: "ʲ",
    ASPIRATION: "ʰ",
    GLOTTAL_STOP: "ʔ",
    STRESS: "ˈ",
}
# After a consonant, ʼ is the IPA's own sign, and ‘ is a symbol to be mapped.
ANY_APOSTROPHE = re.compile(rf"['’]|(?<![^{VOWELS}à-žː\u0300-\u0304\s])[ʼ‘]")


def detect_apostrophe(text: str) -> str:
    """Return the likely value of `apostrophe` for some words, or "" if it is plainly stress."""
    glottal = stress = ejective = palatal = implosive = final = 0
    for before, _, mark, after in _APOSTROPHE.findall(decomposed(text)):
        is_onset = bool(after) and after not in VOWELS
        if not before or before in VOWELS:
            stress += is_onset
            glottal += not is_onset
        elif mark in "ʼ‘":
            continue
        elif before in VOICELESS:
            ejective += 1
        elif is_onset:
            stress += 1
        else:
            implosive += before in "bd"  # as in Mayan lists
            palatal += before not in "bd"
        final += not after
    # Stress cannot end a word, and mostly precedes a consonant. With a ʔ of its own, a language
    # that marks stress has no need of an apostrophe for that too.
    has_own_stop = "ʔ" in text and 4 * stress > text.count("\n")
    if stress > final and (has_own_stop or 2 * stress >= glottal):
        if not final and (has_own_stop or not glottal):
            return ""
        return f"{STRESS} and {EJECTIVE}" if ejective else STRESS
    # Palatalisation spares no class of consonants, while ejectives are voiceless.
    on_consonant = EJECTIVE if ejective or implosive else ""
    if ejective and "ʰ" not in text and 2 * len(_TONE.findall(text)) > text.count("\n"):
        on_consonant = ASPIRATION  # the usage of Sinology and its neighbours
    elif 4 * palatal > ejective and 4 * palatal >= glottal and "ʲ" not in text:
        on_consonant = PALATALISATION
    elif glottal > 4 * ejective:
        on_consonant = ""
    if glottal:
        return f"{GLOTTAL_STOP} and {on_consonant}" if on_consonant else GLOTTAL_STOP
    return on_consonant


def rewrite_apostrophes(text: str, meaning: str) -> str:
    """Write each apostrophe as the IPA for `meaning`, a value of the `apostrophe` setting."""
    first, _, second = meaning.partition(" and ")
    elsewhere = "ʔ" if first == GLOTTAL_STOP else "ˈ"
    on_consonant = _ON_CONSONANT[second or first]

    def rewritten(match: re.Match[str]) -> str:
        before, marks, mark, _ = match.groups()
        if not before or before in VOWELS:
            return f"{before}{marks}{elsewhere}"
        if mark in "ʼ‘":
            return match[0]
        if on_consonant == "ʼ" and before not in VOICELESS:
            return f"{before}{marks}ˀ"
        return f"{before}{marks}{on_consonant}"

    return _APOSTROPHE.sub(rewritten, decomposed(text))
