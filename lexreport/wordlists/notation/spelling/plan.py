"""Which languages of a list are in spelling, and generating their IPA."""

from collections.abc import Collection, Mapping, Sequence

from lexreport.problems import suggest
from lexreport.runtime.cache import Cache
from lexreport.wordlists.faults import Faults, listed, quoted, refusal
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.model import Language
from lexreport.wordlists.notation.columns import CellsByLanguage
from lexreport.wordlists.notation.letters import IPA_ONLY
from lexreport.wordlists.notation.record import Generation, Notation
from lexreport.wordlists.notation.settings import AUTO, setting_for
from lexreport.wordlists.notation.spelling import languages as covered
from lexreport.wordlists.notation.spelling.engines import ENGINES, NotInstalled, version_of
from lexreport.wordlists.notation.spelling.languages import Voice
from lexreport.wordlists.notation.spelling.speaker import Spoken, is_mostly_read, speak_all

_INSTALL = (
    'Install the spelling extra: pip install "g2p2[all]==0.2.3" orthography2ipa==7.93.16 '
    "(with uv or pipx, see docs/install.md)."
)
_OTHER_CURES = "give its IPA, or write an orthography `profile`."
# So many words without one letter of the IPA's own are no transcription.
_FEWEST_PLAIN_WORDS = 20
# Twice the usual error of a major language.
_LARGE_ERROR = 0.2


class SpellingPlan:
    """The `spelling` setting, applied to the languages of one list."""

    def __init__(
        self,
        listing: Listing,
        cells: CellsByLanguage,
        setting: Mapping[str, str],
        faults: Faults,
        cache: Cache,
    ) -> None:
        self._cache = cache
        self._file = listing.file
        self._faults = faults
        self._codes = {
            language.id: code
            for language in listing.languages
            if (code := setting_for(setting, language.name, language.id))
        }
        # The IDs of the languages whose bare words, in a column of no declared kind, are spellings.
        self.spelt = {
            language
            for language, code in self._codes.items()
            if code != AUTO or not _is_ipa(cells.running[language])
        }
        self._voices: dict[str, Voice] = {}
        self._uncovered: list[str] = []
        self._other_script: list[str] = []
        self._poor: list[str] = []

    def applies_to(self, language: str) -> bool:
        return language in self._codes

    def generate(self, language: Language, spellings: Collection[str]) -> Spoken:
        """A word that is not in the result stays without a pronunciation."""
        code = self._codes[language.id]
        voices = self._voices_of(language, code)
        if not spellings:
            return {}
        if not voices:
            self._uncovered.append(language.name)
            return {}
        try:
            voice, spoken = speak_all(voices, spellings, self._cache)
        except NotInstalled:
            named = " or ".join(f"{each.engine} ({each.code})" for each in voices)
            cause = (
                f"The spelling of {quoted(language.name)} needs {named}, which is not installed."
            )
            raise refusal(self._file, "", cause, _INSTALL) from None
        if code == AUTO and not is_mostly_read(spoken):
            self._other_script.append(language.name)
            return {}
        self._voices[language.id] = voice
        measured = covered.measured(voice, version_of(voice.engine))
        if code == AUTO and measured and measured.error > _LARGE_ERROR:
            self._poor.append(language.name)
        return spoken

    def generation(self, language: str, words: int) -> Generation:
        voice = self._voices[language]
        version = version_of(voice.engine)
        error, data = covered.measured(voice, version) or (None, "")
        return Generation(voice.engine, version, voice.code, words, error, data)

    def report(self) -> None:
        if names := self._uncovered:
            self._faults.warn(
                self._file,
                "",
                f"No engine is known for {listed(list(map(quoted, names)))}, so words that have "
                "only a spelling are left out.",
                f"If the language goes by another name or ISO code, write spelling = "
                f'{{ {quoted(names[0])} = "code" }}. Otherwise {_OTHER_CURES}',
            )
        if names := self._other_script:
            self._faults.warn(
                self._file,
                "",
                f"Most spellings of {listed(list(map(quoted, names)))} have letters that the "
                "engine does not know, so all are left out.",
                f"Write the language in its usual script, {_OTHER_CURES}",
            )
        if names := self._poor:
            self._faults.warn(
                self._file,
                "",
                f"The generated IPA of {listed(list(map(quoted, names)))} is poor: its measured "
                f"error is over {_LARGE_ERROR} per segment.",
                "Correct it with `lexreport transcribe`, or accept it by giving the language's "
                "code in `spelling`.",
            )

    def _voices_of(self, language: Language, code: str) -> Sequence[Voice]:
        if (voice := covered.parse_voice(code)).engine in ENGINES:
            return [voice]
        found = covered.recognise(language) if code == AUTO else covered.find_covered(code)
        if not found and code != AUTO:
            cause = f"No engine reads the spelling {quoted(code)}, set for {quoted(language.name)}."
            near = suggest(language.name, covered.covered_names())
            hint = f"{near} " if near.startswith("Did") else ""
            fix = f"{hint}Give an ISO 639 code, a Glottocode or an English name, {_OTHER_CURES}"
            raise refusal(self._file, "", cause, fix)
        return found.voices if found else ()


def looks_spelt(
    listing: Listing, cells: CellsByLanguage, notation: Notation, failures: int
) -> bool:
    """Whether a list that was read as IPA is rather the spelling of languages with an engine."""
    if cells.declared or any(cells.segmented.values()):
        return False
    if any(conventions.transcription for conventions in notation.conventions.values()):
        return False
    words = [cell for running in cells.running.values() for cell in running]
    if words:
        sample = words[:: 1 + len(words) // 2000]
        has_ipa = 20 * sum(bool(IPA_ONLY.search(cell)) for cell in sample) > len(sample)
        if has_ipa or (len(words) < _FEWEST_PLAIN_WORDS and not failures):
            return False
    elif not any(cells.spelt.values()):
        return False
    known = sum(covered.recognise(language) is not None for language in listing.languages)
    return 2 * known >= len(listing.languages)


def _is_ipa(cells: Sequence[str]) -> bool:
    """Alphabets borrow a few of the IPA's letters, so it takes several to tell."""
    bare = [IPA_ONLY.findall(cell) for cell in cells if "[" not in cell and "/" not in cell]
    letters = {letter for found in bare for letter in found}
    return 5 * sum(map(bool, bare)) > len(bare) and not letters <= set("əŋɛɔɓɗʒ")
