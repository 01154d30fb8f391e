"""Reads a word list for the first time, and turns the answers to its doubts into settings."""

import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from lexreport.config.datasets import parse_source
from lexreport.problems import InputError, Problem
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime
from lexreport.runtime.progress import Progress
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.notation.options import CONVENTIONS
from lexreport.wordlists.places.loading import GLOTTOLOG_LANGUAGES
from lexreport.wordlists.places.locating import places_beside
from lexreport.wordlists.reader import read
from lexreport.wordlists.reading import Unsettled
from lexreport.wordlists.settings import PROVENANCE_KEYS, Source

Settings = Mapping[str, Any]
# Returns the list as it would be read with an option, or raises InputError.
Preview = Callable[[Option], Wordlist]
# Returns the option that a person chose, or None to take the default as a guess.
Ask = Callable[[Doubt, Preview], Option | None]

PATH_KEYS = ("path", "profile", "places", "judgements")
# Keys whose values are text even where they begin with a bracket or a quotation mark.
_TEXT_KEYS = (*PATH_KEYS, "member", "sheet", *PROVENANCE_KEYS)
_CACHE_BYTES = 100_000_000
_GLOTTOLOG = Doubt(
    "The languages have Glottocodes but no coordinates. Take those from Glottolog, for a map?",
    (
        Option("no", {}),
        Option("yes: download its table of languages", {"places": GLOTTOLOG_LANGUAGES}),
    ),
)


@dataclass(frozen=True)
class Inference:
    """`wordlist` is what `settings` give. `failures` say why some answer could not be used."""

    settings: dict[str, Any]
    source: Source
    wordlist: Wordlist
    failures: tuple[Problem, ...]

    @property
    def doubted_lines(self) -> list[str]:
        """The labels of the rows or columns whose role is a guess."""
        doubts = self.wordlist.reading.table.doubts
        unwritten = [name for each in doubts for name in _new_keys({}, each.options[0].settings)]
        keys = [*self.source.notation.unconfirmed, *unwritten]
        return [key.removeprefix("roles.") for key in keys if key.startswith("roles.")]


def nested(settings: Mapping[str, object]) -> dict[str, Any]:
    """Return settings from the command line as a table. Keys may be dotted, and values text."""
    table: dict[str, Any] = {}
    for key, value in settings.items():
        outer, _, inner = key.partition(".")
        if isinstance(value, str) and outer not in _TEXT_KEYS:
            value = _from_text(value, is_number=key in ("label_row", "label_column"))
        if len(inner) > 2 and inner[0] == inner[-1] == '"':
            inner = inner[1:-1]
        if inner and isinstance(table.get(outer, {}), Mapping):
            table[outer] = {**table.get(outer, {}), inner: value}
        else:
            table[key] = value
    return table


def _from_text(text: str, *, is_number: bool) -> object:
    """Return text as the TOML value that it spells, if it looks like one, and else as it is."""
    if text[:1] in ("{", "[", '"') or text == "''" or is_number:
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"value = {text}")["value"]
    return text


def infer_settings(given: Settings, ask: Ask, progress: Progress) -> Inference:
    """Complete the user's settings, whose paths are as seen from the working folder."""
    try:
        return _Interview(given, ask, progress).run()
    except InputError as error:
        *earlier, last = error.problems
        if " = " in last.fix or "`" in last.fix:
            last = replace(last, fix=f"{last.fix} Give `init` a setting as --set KEY=VALUE.")
        raise InputError([*earlier, last]) from None


def lacks_coordinates(wordlist: Wordlist) -> bool:
    """Say whether a list has no map, though Glottolog could place most of its languages."""
    coded = sum(bool(language.glottocode) for language in wordlist.languages)
    return not wordlist.geography.points and 2 * coded >= len(wordlist.languages)


class _Interview:
    """Settles a list's doubts one at a time, since an answer may end some and raise others."""

    def __init__(self, given: Settings, ask: Ask, progress: Progress) -> None:
        self._settings = _joined(given, {"unknown_symbols": "keep"})
        self._ask = ask
        # The list is read several times, and generating its IPA is slow.
        self._runtime = Runtime(cache=Cache(_CACHE_BYTES), progress=progress)
        self._asked: set[str] = set()
        self._failures: list[Problem] = []

    def run(self) -> Inference:
        """Settle the table, the notation and the places, and return the list as then read."""
        wordlist = self._add(self._first_reading().reading.table.suggested)
        while doubt := next(self._open_doubts(wordlist), None):
            wordlist = self._resolve(doubt, wordlist)
        table = wordlist.reading.table
        open_keys = {key for doubt in table.doubts for key in doubt.options[0].settings}
        wordlist = self._add({k: v for k, v in table.guesses.items() if k not in open_keys})
        source = _source(self._settings)
        if not source.places and not wordlist.geography.points:
            wordlist = self._find_places(source.location, wordlist)
        return Inference(self._settings, _source(self._settings), wordlist, tuple(self._failures))

    def _read(self, settings: Settings) -> Wordlist:
        """Return the list as these settings read it, from the cache if they were tried."""

        def read_now() -> Wordlist:
            return read(_source(settings), self._runtime, tolerate_losses=True)

        return self._runtime.cache.get_or_compute(lambda: ("init", repr(settings)), read_now)

    def _first_reading(self) -> Wordlist:
        """Read the list, first adding each setting without which it cannot be read at all."""
        while True:
            try:
                return self._read(self._settings)
            except Unsettled as unsettled:
                doubt = unsettled.doubt
                wider = self._answered(doubt) if doubt else _joined(self._settings, unsettled.guess)
                if wider == self._settings:
                    raise
                self._settings = wider

    def _open_doubts(self, wordlist: Wordlist) -> Iterator[Doubt]:
        """Yield the doubts that were not yet asked, those about the table first."""
        doubts = (*wordlist.reading.table.doubts, *wordlist.reading.notation.doubts)
        return (doubt for doubt in doubts if doubt.question not in self._asked)

    def _answered(self, doubt: Doubt) -> dict[str, Any]:
        """Return the settings with a person's answer, or with the default marked as a guess."""
        self._asked.add(doubt.question)
        chosen = self._ask(
            doubt, lambda option: self._read(_joined(self._settings, option.settings))
        )
        if chosen:
            return _joined(self._settings, chosen.settings)
        guess = doubt.options[0].settings
        if keys := _new_keys(self._settings, guess):
            guess = {**guess, "unconfirmed": keys}
        return _joined(self._settings, guess)

    def _resolve(self, doubt: Doubt, wordlist: Wordlist) -> Wordlist:
        """Take a doubt's answer, and return the list as then read. If that fails, do without."""
        settings = self._answered(doubt)
        if self._is_better_unwritten(doubt, settings, wordlist):
            return wordlist
        try:
            wordlist, self._settings = self._read(settings), settings
        except InputError as error:
            # The list may still do without, say, an engine that is not installed.
            errors = (problem for problem in error.problems if problem.is_error)
            self._failures += [replace(problem, is_error=False) for problem in errors]
        return wordlist

    def _is_better_unwritten(self, doubt: Doubt, settings: Settings, wordlist: Wordlist) -> bool:
        """Say whether `settings` add a guess about the table that has a warning of its own now."""
        is_guess = settings.get("unconfirmed") != self._settings.get("unconfirmed")
        if not (is_guess and doubt.is_applied and doubt in wordlist.reading.table.doubts):
            return False
        confirmed = self._read(_joined(self._settings, doubt.options[0].settings))
        return len(confirmed.warnings) < len(wordlist.warnings)

    def _add(self, sure: Settings) -> Wordlist:
        """Add settings about which there is no doubt, and return the list as then read."""
        self._settings = _joined(self._settings, sure)
        return self._read(self._settings)

    def _find_places(self, location: Path | str, wordlist: Wordlist) -> Wordlist:
        """Add a file of places that lies beside the list, or else offer Glottolog's."""
        if isinstance(location, Path):
            inside = location / "words" if location.is_dir() else location
            if places := places_beside(inside, wordlist.languages):
                return self._add({"places": str(places)})
        return self._resolve(_GLOTTOLOG, wordlist) if lacks_coordinates(wordlist) else wordlist


def _source(settings: Settings) -> Source:
    return parse_source(settings, folder=Path(), file="--set", place="")


def _new_keys(settings: Settings, guess: Settings) -> list[str]:
    """Return the keys that a guess would add, with an entry of a table as in "symbols.K"."""
    keys = []
    for key, value in guess.items():
        if isinstance(value, Mapping) and key not in CONVENTIONS:
            keys += [f"{key}.{inner}" for inner in value if inner not in settings.get(key, {})]
        elif _joined(settings, {key: value}) != settings:
            keys.append(key)
    return keys


def _joined(settings: Settings, more: Settings) -> dict[str, Any]:
    """Return settings with more keys, and more entries in tables and lists. None is replaced."""
    joined = dict(settings)
    for key, value in more.items():
        old = joined.setdefault(key, value)
        if isinstance(value, Mapping) and isinstance(old, Mapping):
            joined[key] = {**old, **{inner: value[inner] for inner in value if inner not in old}}
        elif isinstance(value, list) and isinstance(old, list):
            joined[key] = list(dict.fromkeys([*old, *value]))
    return joined
