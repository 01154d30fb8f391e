"""How much real IPA is read, and how well: python -m benchmarks.ipa_coverage"""

import csv
import gzip
import re
import time
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.public_data import public_data
from lexreport.phonetics.segments import CONSONANT_FEATURES, VOWEL_FEATURES, Pronunciation, Segment
from lexreport.phonetics.tokeniser import IpaError, Tokeniser

# What the words of a CLTS name mean in the paper's numbers. This is kept apart from the product's
# tables on purpose: it is what they are checked against.
ZONES = {
    "bilabial": 0, "labial": 0, "labio-dental": 1, "linguolabial": 2, "dental": 3, "alveolar": 4,
    "post-alveolar": 5, "retroflex": 6, "alveolo-palatal": 7, "palatal": 7, "velar": 8,
    "uvular": 9, "pharyngeal": 10, "epiglottal": 10, "glottal": 11,
}  # fmt: skip
DOUBLE_PLACES = {
    "labio-velar": "bilabial-and-velar",
    "labio-palatal": "bilabial-and-palatal",
    "palatal-velar": "post-alveolar-and-velar",  # ɧ, which the IPA chart defines as ʃ with x
}
AIR_FLOWS = {
    "nasal": 0, "nasal-click": 0, "stop": 4, "click": 4, "implosive": 4, "affricate": 5,
    "fricative": 6, "approximant": 7, "tap": 8, "trill": 9,
}  # fmt: skip
HEIGHTS = ("open", "near-open", "open-mid", "mid", "close-mid", "near-close", "close")
BACKNESSES = ("front", "near-front", "central", "near-back", "back")

SEGMENT_COLUMNS = {
    "iecor": ("Segments", "Phonemic_Segments"),
    "sabor/cldf": ("Segments",),
    "kessler": ("Segments",),
}
# What IE-CoR's Segments does to phon_form, and how to undo it.
REWRITES = {
    "Segments splits dz": (r"d([\u0325\u032aː]*) z", r"d\1z"),
    "Segments splits a long affricate": (r"([td])ː ([szʃʒɕʑʂʐ])", r"\1ː\2"),
    "Segments writes kw as kʷ": ("(?<=[kɡ])(ʲ?)ʷ", r" w\1"),
    "Segments writes h after a stop as ʰ": ("ʰ", " h"),
    "Segments writes a syllabic ɾ as ə ɾ": (r"ə\S* ɾ", "ɾ"),
    "Segments makes a vowel of a leading ʷ": ("^u\u0325\u0306 ", ""),
}


@dataclass
class Tally:
    """Cases that passed, and the rest by kind."""

    passed: int = 0
    rest: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    def add(self, kind: str | None, example: str) -> None:
        if kind is None:
            self.passed += 1
        else:
            self.rest[kind].append(example)

    @property
    def total(self) -> int:
        return self.passed + sum(map(len, self.rest.values()))

    @property
    def share(self) -> float:
        return self.passed / self.total


def read_rows(path: Path, delimiter: str = ",") -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def clts_coverage(data: Path) -> tuple[Tally, dict[str, Tally]]:
    """Which sounds are read and, for each type of sound, which of those agree with their name."""
    tokeniser = Tokeniser()
    read, agreement = Tally(), defaultdict(Tally)
    for row in read_rows(data / "clts" / "sounds.tsv", "\t"):
        if row["TYPE"] == "tone":
            continue
        try:
            segments = tokeniser.read(row["GRAPHEME"], segmented=True).segments
        except IpaError as error:
            read.add(error.symbol, row["GRAPHEME"])
        else:
            read.add(None, row["GRAPHEME"])
            agreement[row["TYPE"]].add(_disagreement(row, segments), row["GRAPHEME"])
    return read, agreement


def _disagreement(row: dict[str, str], segments: tuple[Segment, ...]) -> str | None:
    names = [name.split() for name in row["NAME"].removeprefix("from ").split(" to ")]
    if len(segments) != len(names):
        return f"read as {len(segments)} segment(s)"
    is_vowel = row["TYPE"] in ("vowel", "diphthong")
    for words, segment in zip(names, segments, strict=True):
        if segment.is_vowel != is_vowel:
            return "vowel against consonant"
        labels = VOWEL_FEATURES if is_vowel else CONSONANT_FEATURES
        found = dict(zip(labels, segment.features, strict=True))
        for label, allowed in (_named_vowel if is_vowel else _named_consonant)(words).items():
            if not any(abs(found[label] - value) < 1e-9 for value in allowed):
                return label
    return None


def _named_consonant(words: list[str]) -> dict[str, set[float]]:
    """Place, manner and voicing. A "raised approximant" may be a fricative, and so on."""
    places = next(
        parts
        for word in words
        if (parts := DOUBLE_PLACES.get(word, word).split("-and-"))[0] in ZONES
    )
    zone = sum(ZONES[place] for place in places) / len(places)
    air_flow = next(AIR_FLOWS[word] for word in words if word in AIR_FLOWS)
    if "lowered" in words and "fricative" in words:
        air_flow = AIR_FLOWS["approximant"]
    if "raised" in words and "approximant" in words:
        air_flow = AIR_FLOWS["fricative"]
    voiced = ("voiced" in words or "revoiced" in words) and "devoiced" not in words
    # CLTS calls t̠ post-alveolar but n̠ a retracted alveolar: either zone fits such a name.
    may_move = "retracted" in words and places in (["dental"], ["alveolar"])
    return {
        "zone": {zone, zone + 1} if may_move else {zone},
        "air_flow": {air_flow},
        "voiced": {voiced},
        "lateral": {"lateral" in words},
        "coarticulated": {len(places) > 1},
        "click": {"click" in words or "nasal-click" in words},
        "implosive": {"implosive" in words},
        "ejective": {"ejective" in words},
    }


def _named_vowel(words: list[str]) -> dict[str, set[float]]:
    openness = next(HEIGHTS.index(word) for word in words if word in HEIGHTS) / 3 - 1
    backness = next(BACKNESSES.index(word) for word in words if word in BACKNESSES) / 4
    front_edge = -1 - 2 * openness / 3
    return {
        "openness": {openness},
        "zone": {front_edge + (1 - front_edge) * backness},
        "round": {"rounded" in words},
        "long": {"long" in words or "ultra-long" in words},
        "nasal": {"nasalized" in words},
    }


def form_coverage(data: Path, name: str) -> Tally:
    tokeniser, tally = Tokeniser(), Tally()
    for row in read_rows(data / name / "forms.csv"):
        if text := next((row[column] for column in SEGMENT_COLUMNS[name] if row[column]), ""):
            tally.add(_refusal(tokeniser, text, segmented=True), text)
    return tally


def _refusal(tokeniser: Tokeniser, text: str, *, segmented: bool) -> str | None:
    try:
        tokeniser.read(text, segmented=segmented)
    except IpaError as error:
        return error.symbol or error.cause
    return None


def raw_against_segments(data: Path) -> Tally:
    """How often IE-CoR's phon_form gives the features of its Segments."""
    tokeniser, tally = Tokeniser(), Tally()
    for row in read_rows(data / "iecor" / "forms.csv"):
        if row["phon_form"] and row["Segments"]:
            kind = _difference(tokeniser, row["phon_form"], row["Segments"])
            tally.add(kind, f"{row['phon_form']} | {row['Segments']}")
    return tally


def _difference(tokeniser: Tokeniser, raw: str, segments: str) -> str | None:
    expected = tokeniser.read(segments, segmented=True)
    try:
        found = tokeniser.read(raw)
    except IpaError as error:
        if error.symbol in (",", ";", "/", "≠", "("):
            return "refused: several variants, or a bracketed word"
        return "refused: a mark with no letter" if "no sound" in error.cause else error.symbol
    if _features(found) == _features(expected):
        return None
    # An explanation counts only if undoing it in Segments makes the two agree.
    for explanation, (pattern, undone) in REWRITES.items():
        rewritten = re.sub(pattern, undone, unicodedata.normalize("NFD", segments))
        if _features(found) == _features(tokeniser.read(rewritten, segmented=True)):
            return explanation
    return "other"


def _features(word: Pronunciation) -> list[tuple[float, ...]]:
    return [segment.features for segment in word.segments]


def wikipron_words(data: Path) -> list[str]:
    words = []
    for path in sorted((data / "wikipron").glob("*.tsv.gz")):
        with gzip.open(path, "rt", encoding="utf-8") as file:
            words += [line.rstrip("\n").split("\t")[1] for line in file]
    return words


def show(title: str, tally: Tally, kinds: int = 12) -> None:
    print(f"{title}: {tally.passed:,} of {tally.total:,} ({tally.share:.2%})")
    for kind, count in Counter({k: len(v) for k, v in tally.rest.items()}).most_common(kinds):
        print(f"  {count:5}  {kind}:  {'   '.join(tally.rest[kind][:6])}")


def main() -> None:
    data = public_data()
    read, agreement = clts_coverage(data)
    show("CLTS sounds read", read)
    for kind, tally in agreement.items():
        show(f"CLTS {kind}s that agree with their name", tally)
    for name in SEGMENT_COLUMNS:
        show(f"{name}: transcribed forms read", form_coverage(data, name))
    show("iecor: phon_form gives the features of Segments", raw_against_segments(data))

    words = wikipron_words(data)
    for style, texts in (("segmented", words), ("running", [w.replace(" ", "") for w in words])):
        tokeniser, tally, start = Tokeniser(), Tally(), time.process_time()
        for text in texts:
            tally.add(_refusal(tokeniser, text, segmented=style == "segmented"), text)
        rate = len(texts) / (time.process_time() - start)
        show(f"WikiPron, {style}, {rate:,.0f} words a CPU second; read", tally, kinds=6)


if __name__ == "__main__":
    main()
