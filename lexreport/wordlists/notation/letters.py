"""What the letters of a text say about it."""

import re
import unicodedata

from lexreport.phonetics.chart import VOWELS
from lexreport.phonetics.symbol_map import decomposed

DIGIT = re.compile("[0-9]")
LATIN = re.compile("[A-Za-z\u00c0-\u02af\u1d00-\u1eff]")
# The IPA's own block and its modifier letters, less the apostrophes that alphabets share.
IPA_ONLY = re.compile("[\u0250-\u02b8\u02c0-\u02e9ŋ\u0329\u032a\u032f\u0361]")
# With the vowels of X-SAMPA, look-alikes from other alphabets, and the mark of a syllabic sound.
_VOWEL = re.compile(f"[{VOWELS}AEIOUYV@{{αειͻı\u0329]")


def has_vowel(text: str) -> bool:
    return _VOWEL.search(decomposed(text)) is not None


def count_letters(text: str) -> int:
    return sum(unicodedata.category(each) in ("Ll", "Lu", "Lo") for each in text)


def is_other_script(word: str) -> bool:
    """Say whether a word has no Latin letter, and is more than one or two look-alikes like γε."""
    return not LATIN.search(word) and not (word.islower() and count_letters(word) <= 2)
