"""The outside programs that pronounce a spelling, each behind the same small interface.

Left to themselves both drop letters that they do not know, and g2p2 downloads a missing model.
Neither is given the chance.
"""

import logging
import lzma
import struct
import unicodedata
from collections.abc import Callable, Mapping
from importlib import metadata, util
from pathlib import Path
from typing import Protocol


class NotInstalled(Exception):
    """The engine, or its model of the language, is missing."""


class Engine(Protocol):
    """Pronounces single words of one language, in lower case and NFC."""

    def unknown_letter(self, word: str) -> str:
        """Return the first letter that would be passed over, or nothing."""

    def pronounce(self, word: str) -> str:
        """Return the IPA of a word that has no unknown letter."""


class G2p2:
    """A lexicon, and an n-gram model for other words, both learnt mostly from Wiktionary."""

    def __init__(self, code: str) -> None:
        if util.find_spec("g2p2") is None or (path := _installed_model(code)) is None:
            raise NotInstalled
        from g2p2 import Model

        data = lzma.decompress(path.read_bytes())
        self._model = Model.from_bytes(data)
        self._chunks = _chunks_of(data)
        self._longest = max(map(len, self._chunks))
        # A few stray words of the training data do not make Japanese a language in Latin letters.
        self._reads_latin = 5 * sum(map(_is_latin, self._chunks)) > len(self._chunks)

    def unknown_letter(self, word: str) -> str:
        """Return the letter at which the word can no longer be cut into learnt chunks."""
        reached = {0}
        for start, letter in enumerate(word):
            if _is_latin(letter) and not self._reads_latin:
                return letter
            if start in reached:
                ends = range(start + 1, min(start + self._longest, len(word)) + 1)
                reached.update(end for end in ends if word[start:end] in self._chunks)
                # The lexicon alone knows most Chinese characters, and French à.
                is_word = len(word) == 1 or unicodedata.category(letter) == "Lo"
                if is_word and self.pronounce(letter):
                    reached.add(start + 1)
        return "" if len(word) in reached else word[max(reached)]

    def pronounce(self, word: str) -> str:
        return str(self._model.phonemize(word))


class Orthography2Ipa:
    """Rules written for each language."""

    def __init__(self, code: str) -> None:
        if util.find_spec("orthography2ipa") is None:
            raise NotInstalled
        from orthography2ipa import G2P
        from orthography2ipa.exceptions import UnmappedScriptError
        from orthography2ipa.json_loader import available_json_codes

        # It would report an optional plug-in of its own as missing, on standard error.
        logging.getLogger("orthography2ipa").addHandler(logging.NullHandler())
        if code not in available_json_codes():  # it would take the nearest language instead
            raise NotInstalled
        self._rules = G2P(code, on_unmapped="raise")
        self._unmapped = UnmappedScriptError
        self._letters = set("".join(self._rules.spec.graphemes))

    def unknown_letter(self, word: str) -> str:
        # It reports unknown letters, but not digits or punctuation.
        for letter in word:
            if unicodedata.category(letter)[0] not in "LM" and letter not in self._letters:
                return letter
        try:
            self.pronounce(word)
        except self._unmapped as error:
            return str(error.unmapped[0])
        return ""

    def pronounce(self, word: str) -> str:
        return str(self._rules.transcribe(word))


# By the name of the package.
ENGINES: Mapping[str, Callable[[str], Engine]] = {"g2p2": G2p2, "orthography2ipa": Orthography2Ipa}


def version_of(engine: str) -> str:
    return metadata.version(engine)


def _installed_model(code: str) -> Path | None:
    """Return the model in one of g2p2's data packages. Its own look-up would download one."""
    import g2p2

    group = g2p2._LANG_GROUP.get(code, "").replace("-", "_")
    spec = util.find_spec(f"g2p2_group_{group}")
    folders = spec.submodule_search_locations if spec else None
    paths = [Path(folder, f"{code}.g2p.xz") for folder in folders or ()]
    return next(filter(Path.is_file, paths), None)


def _chunks_of(model: bytes) -> set[str]:
    """Return the spellings in a model's pairs of spelling and IPA, each after its length."""
    (pairs,) = struct.unpack_from("<I", model, 8)
    position, texts = 12, []
    for _ in range(2 * pairs):
        (length,) = struct.unpack_from("<H", model, position)
        position += 2 + length
        texts.append(model[position - length : position].decode())
    return set(filter(None, texts[::2]))


def _is_latin(text: str) -> bool:
    return unicodedata.name(text[0], "").startswith("LATIN")
