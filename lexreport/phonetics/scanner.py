"""A short stretch of IPA read character by character."""

import re
import unicodedata
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from lexreport.phonetics import ipa_errors
from lexreport.phonetics.chart import Chart
from lexreport.phonetics.sounds import EJECTIVE, LONG, TIE, Phone, PhoneFactory
from lexreport.phonetics.tones import TONE_ACCENTS, TONE_LETTERS, ToneMark

BOUNDARIES = " \u00a0\u2009\u202f_-=+#‿‖\u2010\u2011–—"
SYLLABLE_MARKS = ".ˈˌ"
_VARIANT_SEPARATORS = ",;/~∼≠[]\t\r\n"
_APOSTROPHES = "'’"
_OBSTRUENTS = ("plosive", "affricate", "fricative")
_CARON = "\u030c"
# On an obstruent these make another letter, as in ḱ and ǩ.
_PALATAL_ACCENTS = "\u0301" + _CARON
# A horn or a stroke through a letter is part of it.
_LETTER_PARTS = "\u031b\u0335\u0336\u0337\u0338"
_SYLLABIC = frozenset("\u0329\u030d")
# Brackets of optional sounds, the sign for no sound, and characters that print nothing.
_IGNORED = "()⁽⁾{}∅\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_LETTER_WITH_MARKS = re.compile("(.)([\u0300-\u036f\u1dc0-\u1dff]*)", re.DOTALL)
_CHARACTER = re.compile("c\u0327|.", re.DOTALL)


class Signal(Enum):
    """What a transcription holds besides sounds."""

    BOUNDARY = auto()
    ASSUMED_EJECTIVE = auto()


class UnknownMark(NamedTuple):
    """A mark that the word is read without."""

    mark: str


Item = Phone | Signal | ToneMark | UnknownMark


@dataclass
class _Draft:
    """A letter and the marks met so far."""

    letters: str
    before: str = ""
    marks: set[str] = field(default_factory=set)
    accents: str = ""
    unknown: str = ""
    tied: bool = False
    # Stress, tone or a syllable break follows, so the next letter is another sound.
    closed: bool = False


_Drafted = _Draft | Signal | ToneMark | UnknownMark


class Scanner:
    """Turns characters into phones, tones and boundaries.

    If `is_lenient` it raises no error: a symbol that is no IPA, or a digit, becomes a sound of its
    own, and a mark with no letter becomes an UnknownMark.
    """

    def __init__(
        self, chart: Chart, phones: PhoneFactory, tonal_accents: str, *, is_lenient: bool
    ) -> None:
        self._tonal_accents = tonal_accents
        self._is_lenient = is_lenient
        self._chart = chart
        self._phones = phones
        self._spelling = re.compile("|".join(map(re.escape, chart.spellings)))
        self._ignored = dict.fromkeys(map(ord, _IGNORED))

    def scan(self, text: str, *, one_segment: bool) -> tuple[Item, ...]:
        """Return what the text holds. `one_segment` marks it as a unit, as a tie bar would."""
        text = unicodedata.normalize("NFD", text.translate(self._ignored))
        drafts, assumed_ejective = self._drafts(self._characters(text))
        # A token with a vowel is no single consonant: the kt of "akta" is two sounds.
        one_segment &= not any(
            isinstance(each, _Draft) and self._chart.is_vowel(each.letters) for each in drafts
        )
        items: list[Item] = []
        for item in self._joined(drafts, one_segment):
            if not isinstance(item, _Draft):
                items.append(item)
                continue
            items.append(self._phones.phone(item.before, item.letters, frozenset(item.marks)))
            if item.accents:
                items.append(ToneMark(item.accents, is_accent=True))
            items += map(UnknownMark, item.unknown)
        return (*items, Signal.ASSUMED_EJECTIVE) if assumed_ejective else tuple(items)

    def _characters(self, text: str) -> list[str]:
        """Split text into characters in their standard spelling. A letter such as š stays whole."""
        characters: list[str] = []
        start = 0
        for match in () if text.isascii() else _LETTER_WITH_MARKS.finditer(text):
            if foreign := self._foreign_letter(match[1], match[2]):
                if not self._is_lenient:
                    raise _unknown(foreign)
                other_marks = [mark for mark in match[2] if mark not in foreign]
                characters += [*self._respelt(text[start : match.start()]), foreign]
                characters += self._respelt("".join(other_marks))
                start = match.end()
        return characters + self._respelt(text[start:])

    def _respelt(self, text: str) -> list[str]:
        return _CHARACTER.findall(self._spelling.sub(lambda m: self._chart.spellings[m[0]], text))

    def _foreign_letter(self, written: str, marks: str) -> str:
        """Return the letter outside the IPA that a letter makes with its marks, if it does.

        Taken apart, š would pass for s with a rising tone and ñ for a nasalised n.
        """
        letter = self._chart.spellings.get(written, written)[0]
        if letter in self._chart.letters:
            foreign = (mark for mark in marks if not self._can_bear(letter, written + mark, marks))
            return next((written + mark for mark in foreign), "")
        if self._is_lenient and self._chart.is_vowel(written):
            return ""  # É is E with a tone
        whole = unicodedata.normalize("NFC", written + marks)[0]
        return unicodedata.normalize("NFD", whole) if whole != written else ""

    def _can_bear(self, letter: str, marked: str, all_marks: str) -> bool:
        """Say whether the last character of `marked` is a diacritic or tone on this IPA letter."""
        chart, mark = self._chart, marked[-1]
        is_foreign = marked in chart.lookalikes
        if mark not in TONE_ACCENTS:
            return marked in chart.letters or not (is_foreign or mark in _LETTER_PARTS)
        if chart.is_vowel(letter):
            return True
        is_sonorant = chart.letters[letter]["manner"] not in _OBSTRUENTS
        if _SYLLABIC.intersection(all_marks):
            return is_sonorant or not is_foreign
        if not is_sonorant:
            return not is_foreign and mark not in _PALATAL_ACCENTS
        return mark in self._tonal_accents or not (is_foreign or mark == _CARON)

    def _is_unknown_mark(self, character: str) -> bool:
        """Say whether it is a combining mark, or a raised small letter such as the glide of aⁱ."""
        if unicodedata.category(character) != "Lm":
            return unicodedata.combining(character) > 0 and character not in _LETTER_PARTS
        plain = unicodedata.normalize("NFKD", character)
        return plain in self._chart.letters and character not in self._chart.lookalikes

    def _drafts(self, characters: list[str]) -> tuple[list[_Drafted], bool]:
        """Give each letter its marks. Also return whether an apostrophe was read as an ejective."""
        drafts: list[_Drafted] = []
        last: _Draft | None = None
        before = ""
        assumed_ejective = False
        for character, following in zip(characters, [*characters[1:], ""], strict=False):
            if character in self._chart.letters or self._is_own_sound(character):
                last = _Draft(character, before)
                drafts.append(last)
                before = ""
            elif character in _APOSTROPHES and last and self._is_voiceless_obstruent(last):
                last.marks.add(EJECTIVE)
                assumed_ejective = True
            elif self._is_stress_or_break(character, last):
                if last:
                    last.closed = True
                last = None
            elif character in self._chart.diacritics and self._leads(character, last, following):
                before += character
            elif character in TONE_LETTERS:
                drafts.append(ToneMark(TONE_LETTERS[character]))
                if last:
                    last.closed = True
            elif character in BOUNDARIES:
                drafts.append(Signal.BOUNDARY)
                last = None
            elif not (last and self._add_mark(last, character)):
                drafts.append(self._leftover(character))
        return [*drafts, *map(self._leftover, before)], assumed_ejective

    def _is_own_sound(self, character: str) -> bool:
        """Say whether a character that is no IPA letter is to be kept as a sound."""
        if not self._is_lenient:
            return False
        if len(character) > 1 or character in "0123456789":
            return True
        is_mark = unicodedata.category(character) in ("Lm", "Mn", "Cc")
        is_sign = character in BOUNDARIES + SYLLABLE_MARKS + _APOSTROPHES + _VARIANT_SEPARATORS
        is_ipa = character in self._chart.diacritics or character in TONE_LETTERS
        return character in self._chart.lookalikes or not (is_mark or is_sign or is_ipa)

    def _add_mark(self, draft: _Draft, mark: str) -> bool:
        """Put a mark on a letter, and return whether it is one that a letter can bear."""
        if mark in self._chart.diacritics:
            draft.marks.add(mark)
        elif mark == TIE:
            draft.tied = True
        elif mark in TONE_ACCENTS:
            draft.accents += TONE_ACCENTS[mark]
        elif self._is_unknown_mark(mark):
            draft.unknown += mark
        else:
            return False
        return True

    def _leftover(self, character: str) -> UnknownMark:
        """Set aside a character that is no sound and belongs to none, or raise IpaError for it."""
        if self._is_lenient:
            return UnknownMark(character)
        if character in self._chart.diacritics or character == TIE or character in TONE_ACCENTS:
            raise ipa_errors.stray_mark(character)
        raise _unknown(character)

    def _is_voiceless_obstruent(self, draft: _Draft) -> bool:
        sound = self._chart.describe(draft.letters, frozenset(draft.marks))
        return not draft.closed and sound.get("voiced") == "0" and sound["manner"] in _OBSTRUENTS

    def _is_stress_or_break(self, character: str, last: _Draft | None) -> bool:
        """Return whether a character after the letter `last` marks stress or a syllable break."""
        # After a consonant ʼ is an ejective and ‘ may be aspiration; elsewhere they are stress.
        if character in (EJECTIVE, "‘"):
            return last is None or self._chart.is_vowel(last.letters)
        return character in SYLLABLE_MARKS or character in _APOSTROPHES

    def _leads(self, mark: str, last: _Draft | None, following: str) -> bool:
        """Say whether a mark belongs to the next letter, as in ᵐb, and not to the last."""
        side = self._chart.diacritics[mark].side
        if side == "after" or last is None:
            return side != "after"
        if following not in self._chart.letters or self._chart.is_vowel(following):
            return False
        is_preaspiration = mark == "ʰ" and self._chart.is_vowel(last.letters)
        return side == "before" or is_preaspiration

    def _joined(self, drafts: list[_Drafted], one_segment: bool) -> list[_Drafted]:
        """Merge the neighbouring letters that spell one sound, such as t and ʃ."""
        joined: list[_Drafted] = []
        for draft in drafts:
            last = joined[-1] if joined else None
            if (
                isinstance(last, _Draft)
                and isinstance(draft, _Draft)
                and self._are_one_sound(last, draft, one_segment)
            ):
                last.letters += draft.letters
                last.marks |= draft.marks
                last.accents += draft.accents
                last.unknown += draft.unknown
            else:
                joined.append(draft)
        return joined

    def _are_one_sound(self, first: _Draft, second: _Draft, one_segment: bool) -> bool:
        """Return whether two neighbouring letters spell one sound, as t and ʃ do."""
        pair = first.letters + second.letters
        if first.closed or second.before or pair not in self._chart.letters:
            return False
        if first.tied or (one_segment and EJECTIVE not in first.marks):
            return True
        # The t of tʰs or tʼs is released on its own; that of t̪s, tːs or tʲsʲ is not.
        released = any(not unicodedata.combining(m) for m in first.marks - second.marks - {LONG})
        return pair in self._chart.always_joined and not released


def _unknown(symbol: str) -> ipa_errors.IpaError:
    """Return the error for a character that cannot be read."""
    symbol = unicodedata.normalize("NFC", symbol)
    if symbol in _VARIANT_SEPARATORS:
        return ipa_errors.several_variants(symbol)
    return ipa_errors.not_ipa(symbol)
