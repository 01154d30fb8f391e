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


class Scanner:
    def __init__(self, chart: Chart, phones: PhoneFactory, tonal_accents: str = "") -> None:
        self._tonal_accents = tonal_accents
        self._chart = chart
        self._phones = phones
        self._spelling = re.compile("|".join(map(re.escape, chart.spellings)))
        self._ignored = dict.fromkeys(map(ord, _IGNORED))

    def scan(self, text: str, *, one_segment: bool) -> tuple[Item, ...]:
        """`one_segment` says that the writer marked `text` as a unit, which acts as a tie bar."""
        text = unicodedata.normalize("NFD", text.translate(self._ignored))
        if not text.isascii():
            self._refuse_foreign_letters(text)
        text = self._spelling.sub(lambda match: self._chart.spellings[match[0]], text)
        drafts, assumed_ejective = self._drafts(_CHARACTER.findall(text))
        # A token with a vowel is no single consonant: the kt of "akta" is two sounds.
        one_segment &= not any(isinstance(d, _Draft) and self._is_vowel(d.letters) for d in drafts)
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

    def _refuse_foreign_letters(self, text: str) -> None:
        """Decomposed, š would pass for s with a rising tone and ñ for a nasalised n."""
        for written, marks in _LETTER_WITH_MARKS.findall(text):
            letter = self._chart.spellings.get(written, written)[0]
            if letter in self._chart.letters:
                for mark in marks:
                    if not self._can_bear(letter, written + mark, marks):
                        raise ipa_errors.not_ipa(written + mark)
            elif (whole := unicodedata.normalize("NFC", written + marks)[0]) != written:
                raise _unknown(whole)

    def _can_bear(self, letter: str, marked: str, all_marks: str) -> bool:
        chart, mark = self._chart, marked[-1]
        is_foreign = marked in chart.lookalikes
        if mark not in TONE_ACCENTS:
            return marked in chart.letters or not (is_foreign or mark in _LETTER_PARTS)
        if self._is_vowel(letter):
            return True
        is_sonorant = chart.letters[letter]["manner"] not in _OBSTRUENTS
        if _SYLLABIC.intersection(all_marks):
            return is_sonorant or not is_foreign
        if not is_sonorant:
            return not is_foreign and mark not in _PALATAL_ACCENTS
        return mark in self._tonal_accents or not (is_foreign or mark == _CARON)

    def _is_unknown_mark(self, character: str) -> bool:
        """A combining mark, or a raised small letter such as the glide of aⁱ."""
        if unicodedata.category(character) != "Lm":
            return unicodedata.combining(character) > 0 and character not in _LETTER_PARTS
        plain = unicodedata.normalize("NFKD", character)
        return plain in self._chart.letters and character not in self._chart.lookalikes

    def _drafts(self, characters: list[str]) -> tuple[list[_Draft | Signal | ToneMark], bool]:
        drafts: list[_Draft | Signal | ToneMark] = []
        last: _Draft | None = None
        before = ""
        assumed_ejective = False
        for character, following in zip(characters, [*characters[1:], ""], strict=False):
            if character in self._chart.letters:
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
            elif character in self._chart.diacritics:
                if self._leads(character, last, following):
                    before += character
                elif last:
                    last.marks.add(character)
                else:
                    raise ipa_errors.stray_mark(character)
            elif character == TIE or character in TONE_ACCENTS:
                if not last:
                    raise ipa_errors.stray_mark(character)
                last.tied |= character == TIE
                last.accents += TONE_ACCENTS.get(character, "")
            elif character in TONE_LETTERS:
                drafts.append(ToneMark(TONE_LETTERS[character]))
                if last:
                    last.closed = True
            elif character in BOUNDARIES:
                drafts.append(Signal.BOUNDARY)
                last = None
            elif last and self._is_unknown_mark(character):
                last.unknown += character
            else:
                raise _unknown(character)
        if before:
            raise ipa_errors.stray_mark(before[0])
        return drafts, assumed_ejective

    def _is_vowel(self, letter: str) -> bool:
        return self._chart.letters[letter]["kind"] == "vowel"

    def _is_voiceless_obstruent(self, draft: _Draft) -> bool:
        sound = self._chart.describe(draft.letters, frozenset(draft.marks))
        return not draft.closed and sound.get("voiced") == "0" and sound["manner"] in _OBSTRUENTS

    def _is_stress_or_break(self, character: str, last: _Draft | None) -> bool:
        # After a consonant ʼ is an ejective and ‘ may be aspiration; elsewhere they are stress.
        if character in (EJECTIVE, "‘"):
            return last is None or self._is_vowel(last.letters)
        return character in SYLLABLE_MARKS or character in _APOSTROPHES

    def _leads(self, mark: str, last: _Draft | None, following: str) -> bool:
        """Whether a mark belongs to the next letter, as in ᵐb, and not to the last."""
        side = self._chart.diacritics[mark].side
        if side == "after" or last is None:
            return side != "after"
        if following not in self._chart.letters or self._is_vowel(following):
            return False
        is_preaspiration = mark == "ʰ" and self._is_vowel(last.letters)
        return side == "before" or is_preaspiration

    def _joined(
        self, drafts: list[_Draft | Signal | ToneMark], one_segment: bool
    ) -> list[_Draft | Signal | ToneMark]:
        joined: list[_Draft | Signal | ToneMark] = []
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
        pair = first.letters + second.letters
        if first.closed or second.before or pair not in self._chart.letters:
            return False
        if first.tied or (one_segment and EJECTIVE not in first.marks):
            return True
        # The t of tʰs or tʼs is released on its own; that of t̪s, tːs or tʲsʲ is not.
        released = any(not unicodedata.combining(m) for m in first.marks - second.marks - {LONG})
        return pair in self._chart.always_joined and not released


def _unknown(symbol: str) -> ipa_errors.IpaError:
    if symbol in _VARIANT_SEPARATORS:
        return ipa_errors.several_variants(symbol)
    return ipa_errors.not_ipa(symbol)
