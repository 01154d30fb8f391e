"""What the digits in a list's words are: tones, letters, or the numbers of cognate sets."""

import re

from lexreport.phonetics.chart import VOWELS
from lexreport.wordlists.listing import Entries
from lexreport.wordlists.model import Judgement, Words
from lexreport.wordlists.notation.options import LETTERS, TONES

_FINAL_DIGIT = re.compile(r"[^\d\n][0-9]{1,4}[\]/*]?$", re.MULTILINE)
_DIGIT_IN_WORD = re.compile(r"^[0-9][^\W\d]|[^\W\d][0-9][^\W\d]+$", re.MULTILINE)
_FEWEST_TONES = 5
# As in "kɨnd1", or "1 kɨnd" as survey reports have it.
_SET_NUMBER = re.compile(r"^[0-9]{1,2}(?= )|(?<![0-9])[0-9]{1,2}$", re.MULTILINE)
# Two syllables with no digit between them, or a number that stands apart.
_NOT_A_TONE = re.compile(rf"^[0-9]+ |[{VOWELS}][^\W\d{VOWELS}]+[{VOWELS}].*", re.MULTILINE)


def detect_digits(text: str) -> str:
    """Return TONES if the words, one to a line, tend to end in digits, or LETTERS if few do."""
    final = len(_FINAL_DIGIT.findall(text))
    inside = len(_DIGIT_IN_WORD.findall(text)) if final else 0
    if final and (2 * final > text.count("\n") or (final >= _FEWEST_TONES and not inside)):
        return TONES
    return LETTERS if final < inside else ""


def are_cognate_numbers(text: str, entries: Entries) -> bool:
    """Say whether most words of a sample have one number, which counts from 1 in each concept."""
    words = text.count("\n")
    if 2 * len(_SET_NUMBER.findall(text)) <= words or 4 * len(_NOT_A_TONE.findall(text)) <= words:
        return False
    numbers: dict[str, set[int]] = {}
    for concept, found in zip(entries.concepts, entries.cells.map(_SET_NUMBER.search), strict=True):
        if found:
            numbers.setdefault(concept, set()).add(int(found[0]))
    counted = sum(1 in own and max(own) <= 2 * len(own) for own in numbers.values())
    return counted >= max(3, 0.75 * len(numbers))


def with_cognate_sets(words: Words, languages: set[str]) -> Words:
    """Move the number in each form of these languages to its word's judgement."""
    chosen = words.languages.where(languages.__contains__)
    numbers = words.forms.map(_SET_NUMBER.search)
    judgements = numbers.map(lambda found: Judgement(found[0] if found else ""))
    forms = words.forms.map(lambda form: _SET_NUMBER.sub("", form).strip())
    return words.replace(
        form=words.forms.mask(chosen, forms), judgement=words.judgements.mask(chosen, judgements)
    )
