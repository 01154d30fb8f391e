"""Reads a word list for the first time, and turns what had to be guessed into settings."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from lexreport.config.datasets import parse_source
from lexreport.problems import InputError, Problem
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime
from lexreport.runtime.progress import Progress
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.places.locating import places_beside
from lexreport.wordlists.reader import read
from lexreport.wordlists.reading import Unsettled
from lexreport.wordlists.settings import PROVENANCE_KEYS, Source

# Keys whose values are text even where they begin with a bracket or a quotation mark.
_TEXT_KEYS = ("path", "profile", "places", "member", "sheet", *PROVENANCE_KEYS)
_CACHE_BYTES = 100_000_000


@dataclass(frozen=True)
class Settled:
    """`wordlist` is what `settings` give. `guessed` are the keys that the user did not set.

    `doubts` are the warnings that the guesses have since silenced.
    """

    settings: dict[str, Any]
    source: Source
    wordlist: Wordlist
    guessed: tuple[str, ...]
    doubts: tuple[Problem, ...]


def nested(settings: Mapping[str, object]) -> dict[str, Any]:
    """Settings from the command line, where keys may be dotted and every value is text."""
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
    if text[:1] in ("{", "[", '"') or text == "''" or is_number:
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"value = {text}")["value"]
    return text


def settle(given: Mapping[str, Any], progress: Progress) -> Settled:
    """`given` are the user's settings, with paths as seen from the working folder."""
    try:
        return _settle(given, progress)
    except InputError as error:
        *earlier, last = error.problems
        if " = " in last.fix or "`" in last.fix:
            last = replace(last, fix=f"{last.fix} Give `init` a setting as --set KEY=VALUE.")
        raise InputError([*earlier, last]) from None


def _settle(given: Mapping[str, Any], progress: Progress) -> Settled:
    # The list is read several times, and generating its IPA is slow.
    runtime = Runtime(cache=Cache(_CACHE_BYTES), progress=progress)

    def attempt(settings: Mapping[str, Any]) -> tuple[Source, Wordlist]:
        source = parse_source(settings, folder=Path(), file="--set", place="")
        return source, read(source, runtime, tolerate_losses=True)

    settings = dict(given)
    try:
        source, wordlist = attempt(settings)
    except Unsettled as unsettled:
        if not unsettled.guess:
            raise
        source, wordlist = attempt(settings := _joined(settings, unsettled.guess))

    failures: list[Problem] = []
    for part in ("table", "notation"):
        wider = _joined(settings, getattr(wordlist.reading, part).suggested)
        try:
            if wider != settings:
                (source, wordlist), settings = attempt(wider), wider
        except InputError as error:
            # The list may still do without, say, an engine that is not installed.
            failures += [replace(each, is_error=False) for each in error.problems if each.is_error]

    reading, first_warnings = wordlist.reading, wordlist.warnings
    guesses = {**reading.table.guesses, **reading.notation.settings()}
    if isinstance(source.location, Path) and not source.places and not wordlist.geography.points:
        inside = source.location / "words" if source.location.is_dir() else source.location
        if places := places_beside(inside, wordlist.languages):
            guesses["places"] = str(places)
    if (final := _joined(settings, guesses)) != settings:
        source, wordlist = attempt(final)
    doubts = [
        replace(problem, fix="The guess is in the configuration, where you can change it.")
        for problem in first_warnings
        if problem.fix.startswith("Confirm") and problem not in wordlist.warnings
    ]
    guessed = tuple(key for key, value in final.items() if value != given.get(key))
    return Settled(final, source, wordlist, guessed, (*failures, *doubts))


def _joined(settings: Mapping[str, Any], guesses: Mapping[str, object]) -> dict[str, Any]:
    """A guess adds keys, and entries to tables, but never replaces what is set."""
    joined = dict(settings)
    for key, guess in guesses.items():
        if isinstance(guess, Mapping) and isinstance(joined.get(key), Mapping):
            joined[key] = {
                **joined[key],
                **{k: v for k, v in guess.items() if k not in joined[key]},
            }
        else:
            joined.setdefault(key, guess)
    return joined
