"""How far generated IPA lies from attested IPA.

python -m benchmarks.spelling [wikipron] [iecor] [--write]

With --write, and no data set named, the errors replace those that the package ships.
"""

import gzip
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from benchmarks.public_data import public_data, rows_of
from lexreport.phonetics.distance import word_distance
from lexreport.phonetics.segments import Pronunciation
from lexreport.phonetics.tokeniser import IpaError, Tokeniser
from lexreport.wordlists.notation import spelling
from lexreport.wordlists.notation.spelling.engines import ENGINES, version_of
from lexreport.wordlists.notation.spelling.g2p import Spoken, is_mostly_read, speak_all
from lexreport.wordlists.notation.spelling.languages import SupportedLanguage, Voice, find_covered

WIKIPRON_SAMPLE = 300
FEWEST_WORDS = 50
# For each spelling, its attested pronunciations.
Attested = dict[str, list[Pronunciation]]


class Score(NamedTuple):
    voice: Voice
    data: str
    language: str
    words: int
    read: int
    error: float

    def row(self) -> str:
        voice = ":".join(self.voice), version_of(self.voice.engine)
        return "\t".join(map(str, (*voice, *self[1:5], f"{self.error:.3f}")))


def score(voice: Voice, spoken: Spoken, attested: Attested, data: str, language: str) -> Score:
    """A word's error is d₀ to its nearest attested pronunciation, over that one's segments."""
    errors = [
        min(word_distance(made, each) / len(each.segments) for each in attested[word])
        for word, made in spoken.items()
        if isinstance(made, Pronunciation)
    ]
    return Score(voice, data, language, len(spoken), len(errors), fmean(errors))


def attest(attested: Attested, word: str, segments: str, tokeniser: Tokeniser) -> None:
    with suppress(IpaError):
        pronunciation = tokeniser.read(segments, segmented=True)
        attested.setdefault(word, []).append(pronunciation)


def wikipron() -> Iterator[Score]:
    """Every voice of each language, on words evenly spaced through its list."""
    tokeniser = Tokeniser(tonal_accents="\u0301\u030c")
    for path in sorted((public_data() / "wikipron").glob("*.tsv.gz")):
        covered = find_covered(path.name[:3].replace("hbs", "srp"))
        if covered is None:
            continue
        with gzip.open(path, "rt", encoding="utf-8") as file:
            pairs = [line.rstrip("\n").split("\t") for line in file]
        spellings = dict.fromkeys(word for word, _ in pairs)
        words = [word for word in spellings if len(word) > 2 and word == word.lower()]
        sample = set(words[:: 1 + len(words) // WIKIPRON_SAMPLE])
        attested: Attested = {}
        for word, segments in pairs:
            if word in sample:
                attest(attested, word, segments, tokeniser)
        for voice in covered.voices:
            _, spoken = speak_all([voice], attested)
            if is_mostly_read(spoken):
                yield score(voice, spoken, attested, "WikiPron", covered.name)


def iecor() -> Iterator[Score]:
    """The voice that a user would get, for each covered language that has attested segments."""
    folder, tokeniser = public_data() / "iecor", Tokeniser()
    by_language: dict[str, Attested] = {}
    for form in rows_of(folder / "forms.csv"):
        word, segments = (
            form["native_script"] or form["Form"],
            form["Segments"] or form["Phonemic_Segments"],
        )
        # A cell with several spellings does not say which of them was transcribed.
        if segments and not set(word) & set(",/(≠~"):
            attest(by_language.setdefault(form["Language_ID"], {}), word, segments, tokeniser)
    usable = [
        row
        for row in rows_of(folder / "languages.csv")
        if len(by_language.get(row["ID"], ())) >= FEWEST_WORDS
    ]
    print(f"IE-CoR has {len(usable)} languages with attested segments.")
    for covered, row in _varieties(usable).items():
        attested = by_language[row["ID"]]
        voice, spoken = speak_all(covered.voices, attested)
        if is_mostly_read(spoken):
            yield score(voice, spoken, attested, "IE-CoR", row["Name"])
        else:
            print(f"{row['Name']} is not written as {voice.engine} expects.")


def _varieties(languages: list[dict[str, str]]) -> Mapping[SupportedLanguage, dict[str, str]]:
    """Where varieties share a code, a living one with the language's own name or Glottocode."""
    chosen: dict[SupportedLanguage, tuple[tuple[bool, ...], dict[str, str]]] = {}
    for row in languages:
        by_glottocode = find_covered(row["Glottocode"])
        if covered := by_glottocode or find_covered(row["ISO639P3code"]):
            rank = (
                find_covered(row["Name"]) == covered,
                row["historical"] != "true",
                bool(by_glottocode),
            )
            if covered not in chosen or rank > chosen[covered][0]:
                chosen[covered] = rank, row
    return {covered: row for covered, (_, row) in chosen.items()}


def is_major(voice: Voice) -> bool:
    """Whether its language is one of the hundred that g2p2 covers, whichever engine reads it."""
    covered = find_covered(voice.code.partition("-")[0])
    return covered is not None and any(each.engine == "g2p2" for each in covered.voices)


def summarise(scores: list[Score]) -> None:
    groups = {
        **{name: [each for each in scores if each.voice.engine == name] for name in ENGINES},
        "major languages": [each for each in scores if is_major(each.voice)],
        "other languages": [each for each in scores if not is_major(each.voice)],
        "all": scores,
    }
    for label, own in groups.items():
        read = sum(each.read for each in own) / sum(each.words for each in own)
        error = fmean(each.error for each in own)
        print(f"{own[0].data}, {label}: {len(own)} lists, {read:.1%} read, mean error {error:.3f}")


def main(arguments: list[str]) -> None:
    chosen = [each for each in arguments if each != "--write"]
    rows = []
    for measure in (wikipron, iecor):
        if not chosen or measure.__name__ in chosen:
            scores = list(measure())
            rows += [each.row() for each in scores]
            print(*(each.row() for each in scores), sep="\n")
            summarise(scores)
    if arguments == ["--write"]:
        header = "# Written by `python -m benchmarks.spelling --write`.\n"
        columns = "voice\tversion\tdata\tlanguage\twords\tread\terror"
        path = Path(spelling.__file__).with_name("errors.tsv")
        path.write_text(header + "\n".join([columns, *rows, ""]), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
