"""Spelling to IPA by an orthography profile."""

import re
import unicodedata
from collections.abc import Hashable

from lexreport.phonetics.ipa_errors import IpaError, too_long
from lexreport.phonetics.tokeniser import MAX_CHARACTERS
from lexreport.wordlists.faults import Faults, quoted, refusal
from lexreport.wordlists.listing import tidy
from lexreport.wordlists.sources.grid import split_table
from lexreport.wordlists.vocabulary import header_key

TARGET_HEADERS = ("ipa", "segments", "mapping")


class Orthography:
    """A table with the columns Grapheme and IPA, in which NULL is silent."""

    def __init__(self, text: str, file: str, faults: Faults) -> None:
        self._file = file
        self._sounds = _read_table(text, file, faults)
        # Lexibank's profiles mark the edges of a word with ^ and $.
        self._marks_edges = any(each[0] == "^" or each[-1] == "$" for each in self._sounds)
        if self._marks_edges:
            self._sounds = {"^": "", "$": "", **self._sounds}
        longest_first = sorted(self._sounds, key=len, reverse=True)
        self._grapheme = re.compile("|".join(map(re.escape, longest_first)) + "|.")

    def key(self) -> Hashable:
        """Return a value that is equal for profiles that read alike."""
        return self._file, tuple(self._sounds.items())

    def segments(self, spelling: str) -> str:
        """Return a spelling as segments with spaces between, by the longest grapheme each time."""
        if len(spelling) > MAX_CHARACTERS:
            raise too_long(MAX_CHARACTERS, "characters")
        words = spelling.split()
        if self._marks_edges:
            words = [f"^{word}$" for word in words]
        return " + ".join(
            " ".join(map(self._sound, self._grapheme.findall(word))) for word in words
        )

    def _sound(self, grapheme: str) -> str:
        """Return a grapheme's IPA, or raise IpaError if the profile lacks it."""
        if grapheme in self._sounds:
            return self._sounds[grapheme]
        name = f"U+{ord(grapheme):04X} {unicodedata.name(grapheme, 'unnamed character')}"
        cause = f"The letter {quoted(grapheme)} ({name}) is not in the orthography profile."
        raise IpaError(grapheme, cause, f"Add a row for it to {self._file}.")


def _read_table(text: str, file: str, faults: Faults) -> dict[str, str]:
    """Return the IPA of each grapheme in a profile's text."""
    separator = next((each for each in "\t;" if each in text[:2000]), ",")
    rows = [
        (number, [tidy(cell) for cell in row])
        for number, row in split_table(text, separator, file).numbered()
        if any(map(str.strip, row))
    ]
    keys = [header_key(cell) for cell in rows[0][1]] if rows else []
    target = next((keys.index(name) for name in TARGET_HEADERS if name in keys), None)
    if "grapheme" not in keys or target is None:
        cause = "An orthography profile needs the columns Grapheme and IPA."
        raise refusal(file, 1, cause, "Begin it with these two headers, separated by a tab.")
    sounds: dict[str, str] = {}
    for number, row in rows[1:]:
        row += [""] * len(keys)
        grapheme, sound = row[keys.index("grapheme")], row[target]
        sound = "" if sound == "NULL" else sound
        if grapheme and sounds.setdefault(grapheme, sound) != sound:
            cause = f"The grapheme {quoted(grapheme)} has another pronunciation above."
            faults.warn(file, number, cause, "Keep one row; the first is used.", kind="grapheme")
    if not sounds:
        raise refusal(file, "", "The orthography profile has no rows.", "Add one for each letter.")
    return sounds
