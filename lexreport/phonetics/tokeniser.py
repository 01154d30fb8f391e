"""IPA text to a pronunciation. docs/reference/notation.md lists the spellings that are accepted."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from lexreport.phonetics import ipa_errors
from lexreport.phonetics.chart import VOWELS, Chart, load_chart
from lexreport.phonetics.ipa_errors import IpaError
from lexreport.phonetics.scanner import (
    BOUNDARIES,
    SYLLABLE_MARKS,
    Item,
    Scanner,
    Signal,
    UnknownMark,
)
from lexreport.phonetics.segments import Pronunciation, Segment, Tone
from lexreport.phonetics.sounds import Phone, PhoneFactory
from lexreport.phonetics.symbol_map import SymbolMap
from lexreport.phonetics.tones import ToneMark, add_tone

__all__ = ["MAX_CHARACTERS", "MAX_SEGMENTS", "IpaError", "Piece", "Tokeniser", "target_of"]

MAX_SEGMENTS = 100
MAX_CHARACTERS = 2000

_DIGIT = re.compile("[0-9]")
# A tone number follows its syllable, and a word that has them ends in one. Any other digit is
# probably a letter, as in X-SAMPA b3d or chat Arabic 3ajn.
_DIGIT_AS_LETTER = re.compile(r"(?:^|(?<=[ˈˌ']))[0-5]|(?<![0-5])[0-5](?=[^\W\d]\D*$)|[6-9]")
# The star of a reconstruction begins a word or a part of one.
_STAR = re.compile(r"(?<![^\s(\[{-])\*+")
# Four of the corner marks of Sinology stand before the syllable whose tone they give.
_TONE_BEFORE_SYLLABLE = re.compile(
    rf"([꜀-꜃])([^\s{VOWELS}꜀-꜇]*[{VOWELS}\u0300-\u036fː:]*(?:[mnŋptkʔjw](?![\w\u0300-\u036f]))?)"
)
# LingPy's sign that the vowel before is nasal, and CLTS's that a sound leans on its neighbour.
_MARKERS = frozenset("∼→←")
_BRACKETED_WORD = re.compile(r"\s\([^)]*(?:\)(?:\s|$)|$)")
_NEEDS_CLEANING = re.compile(r"[\s0-9*\[\]/꜀-꜃]")


class Piece(NamedTuple):
    """A stretch of a word. `segments` is None unless it holds nothing but sounds.

    The families are those of its first and last sound, which a neighbour might double.
    """

    items: tuple[Item, ...]
    segments: tuple[Segment, ...] | None = None
    first_family: str = ""
    last_family: str = ""


class Tokeniser:
    """Reads words. It remembers the pieces that it has met, so use one for a whole data set."""

    def __init__(
        self,
        symbols: Mapping[str, str] | None = None,
        tonal_accents: str = "",
        *,
        is_lenient: bool = False,
    ) -> None:
        """`tonal_accents` are tones even on a sonorant with which they spell a letter, as in ń.

        If `is_lenient`, a symbol that is no IPA is a sound that equals only itself. So is a plain
        digit, so tones must be raised first. A mark that belongs to no letter is passed over.
        """
        self._is_lenient = is_lenient
        chart = load_chart()
        self._symbols = SymbolMap(symbols) if symbols else None
        self._phones = PhoneFactory(chart)
        self._scanner = Scanner(chart, self._phones, tonal_accents, is_lenient=is_lenient)
        self._cut = _piece_pattern(chart, "").findall
        self._cut_lines = _piece_pattern(chart, "\n").findall
        self._piece = cache(self._scan_piece)
        self._token = cache(self._scan_token)

    def read(self, text: str, *, segmented: bool = False) -> Pronunciation:
        """Read running IPA or, if `segmented`, segments separated by spaces as in CLDF."""
        if len(text) > MAX_CHARACTERS:
            raise ipa_errors.too_long(MAX_CHARACTERS, "characters")
        return self._assemble(self._read_tokens(text)) if segmented else self._read_running(text)

    def cut_lines(self, text: str) -> list[str]:
        """Cut running IPA with a word on each line into pieces. Each line break is a piece."""
        text = self._symbols.apply(text) if self._symbols else text
        return self._cut_lines(unicodedata.normalize("NFD", text))

    def plain_piece(self, text: str) -> Piece:
        """Return a piece as read, without `segments` if its word has to be read as a whole."""
        if not _NEEDS_CLEANING.search(text):
            with suppress(IpaError):
                return self._piece(text)
        return Piece(())

    def _read_tokens(self, text: str) -> list[Item]:
        """Return what segments that are separated by spaces hold."""
        text = text.strip()
        if "\n" in text:
            raise ipa_errors.several_variants("\n")
        if text[:1] + text[-1:] in ("[]", "//"):
            text = text[1:-1]
        if _DIGIT.search(text) and not self._is_lenient:
            _refuse_digit_as_letter("".join(map(self._target, text.split())))
        return [item for token in text.split() for item in self._token(token)]

    def _scan_token(self, token: str) -> tuple[Item, ...]:
        """Return what one of the segments between spaces holds."""
        parts = [part.lstrip("*") for part in self._target(token).split() if part not in _MARKERS]
        return tuple(item for part in parts for item in self._scanner.scan(part, one_segment=True))

    def _target(self, token: str) -> str:
        """Return the IPA of a token, which may be source/target or in the data set's symbols."""
        token = target_of(token)
        return self._symbols.apply(token) if self._symbols else token

    def _read_running(self, text: str) -> Pronunciation:
        """Read IPA that has no spaces between its segments."""
        if self._symbols:
            text = self._symbols.apply(text)
        text = unicodedata.normalize("NFD", text)
        if _NEEDS_CLEANING.search(text):
            text = _cleaned(text)
            if not self._is_lenient:
                _refuse_more_than_a_word(text.strip())
        return self._assemble(item for cut in self._cut(text) for item in self._piece(cut).items)

    def _scan_piece(self, text: str) -> Piece:
        """Return what a stretch of a word holds, with its segments if that is only sounds."""
        items = self._scanner.scan(text, one_segment=False)
        sounds = [item for item in items if type(item) is Phone]
        if not items:
            return Piece(items, ())
        if len(sounds) < len(items) or len(sounds) > MAX_SEGMENTS:
            return Piece(items)
        return Piece(items, self._assemble(items).segments, sounds[0].family, sounds[-1].family)

    def _assemble(self, items: Iterable[Item]) -> Pronunciation:
        """Make a word of what was scanned: doubled sounds become long, and tones find a place."""
        sounds: list[Phone] = []
        starts: list[int] = []
        tones: list[Tone] = []
        assumed_ejective = False
        family = ignored = ""
        for item in items:
            if type(item) is Phone:
                sounds.append(item)
                if item.family == family:
                    self._merge_doubled(sounds, starts)
                family = item.family
            elif type(item) is ToneMark:
                add_tone(tones, item, max(len(sounds) - 1, 0))
            elif item is Signal.BOUNDARY:
                starts.append(len(sounds))
            elif type(item) is UnknownMark:
                ignored += item.mark
            else:
                assumed_ejective = True
        if not sounds:
            raise ipa_errors.no_sounds()
        if len(sounds) > MAX_SEGMENTS:
            raise ipa_errors.too_long(MAX_SEGMENTS, "segments")
        boundaries = tuple(sorted(set(starts) - {0, len(sounds)})) if starts else ()
        segments = tuple([sound.segment for sound in sounds])
        return Pronunciation(segments, boundaries, assumed_ejective, tuple(tones), ignored)

    def _merge_doubled(self, sounds: list[Phone], starts: list[int]) -> None:
        """Make the last two sounds one if they spell a long sound, and move `starts` to match."""
        while len(sounds) > 1 and (long := self._phones.doubled(sounds[-2], sounds[-1])):
            sounds[-2:] = [long]
            # A sound that two morphemes share begins the later one.
            starts[:] = [min(start, len(sounds) - 1) for start in starts]


def target_of(token: str) -> str:
    """Return the right side of source/target, for each segment that EDICTOR groups with dots."""
    return ".".join(map(_after_slash, token.split("."))) if "/" in token else token


def _after_slash(token: str) -> str:
    source, _, target = token.partition("/")
    return target if source and target else token


def _cleaned(text: str) -> str:
    """Return running IPA without its enclosure and stars, and with each tone after its syllable."""
    text = _STAR.sub("", text.strip().lstrip("[/").rstrip("]/"))
    return _TONE_BEFORE_SYLLABLE.sub(r"\2\1", text)


def _refuse_more_than_a_word(text: str) -> None:
    """Raise IpaError for a digit that is no tone, or a separate word in brackets."""
    if _DIGIT.search(text):
        _refuse_digit_as_letter(text)
    if "(" in text and _BRACKETED_WORD.search(text):
        raise ipa_errors.bracketed_note()


def _refuse_digit_as_letter(text: str) -> None:
    if digit := _DIGIT_AS_LETTER.search(text):
        raise ipa_errors.misplaced_digit(digit[0])


def _piece_pattern(chart: Chart, more_breaks: str) -> re.Pattern[str]:
    """Cut where no mark reaches across, so that pieces recur.

    That is before each vowel, around each break, and between a vowel and a consonant.
    """
    vowels = "".join(v for v, sound in chart.letters.items() if sound["kind"] == "vowel")
    consonants = "".join(c for c in chart.letters if len(c) == 1 and c not in vowels)
    leading = "".join(m for m, mark in chart.diacritics.items() if mark.side != "after")
    breaks = re.escape(BOUNDARIES + SYLLABLE_MARKS + more_breaks)
    rest = f"[^{vowels}{breaks}]"
    after_vowel = f"[\u0300-\u036fːˑ:]*(?=[{consonants}g])|{rest}*"
    # Decomposed, ≠ is the boundary = with an overlay, which must stay on it.
    return re.compile(f"['’({leading}]*[{vowels}](?:{after_vowel})|{rest}+|\n|[{breaks}]\u0338?")
