"""How well a survey's distances follow geography and find cognates, and what a survey costs.

Name parts to run only those: `python -m benchmarks.surveys atlas cognates cost`.

The learnt distance was designed on the first, third, fifth ... concepts by name of the atlas and of
IE-CoR. The other concepts, and the whole of Kessler's list, are held out.
"""

import logging
import resource
import sys
import tempfile
import time
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from benchmarks import generated
from benchmarks.public_data import public_data, rows_of
from lexreport import InputWarning, Wordlist, read_wordlist
from lexreport.analysis.survey.measures import measure_of
from lexreport.analysis.survey.result import analyse_survey
from lexreport.analysis.survey.sample import Sample, draw_sample
from lexreport.analysis.variant_clustering import language_counts
from lexreport.arrays import Flags, Floats, Ints
from lexreport.config.settings import SURVEY_DISTANCES
from lexreport.config.surveys import parse_survey
from lexreport.config.table import TomlTable
from lexreport.report.survey_exports import survey_exports

_COGNATE_PAIRS = 50_000


def sample_of(wordlist: Wordlist, **settings: object) -> Sample:
    return draw_sample(parse_survey(TomlTable({"id": "survey", **settings}, "", "", [])), wordlist)


def read_atlas(folder: Path) -> Wordlist:
    settings = {"layout": "languages-in-rows", "places": str(folder / "atlas" / "Nederlands.kml")}
    return read_wordlist(folder / "atlas" / "Nederlands-ipa.txt", settings=settings)


def _parts(wordlist: Wordlist) -> dict[str, list[str]]:
    names = sorted(concept.name for concept in wordlist.concepts)
    return {"all": names, "design": names[::2], "held out": names[1::2]}


def _table(title: str, columns: Sequence[str], rows: dict[str, list[str]]) -> None:
    print(f"\n| {title} | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def atlas() -> None:
    wordlist = read_atlas(public_data())
    parts = {name: {"concepts": concepts} for name, concepts in _parts(wordlist).items()}
    places = sorted(wordlist.geography.points, key=wordlist.geography.points.__getitem__)
    half = len(places) // 2
    parts |= {"south": {"languages": places[:half]}, "north": {"languages": places[half:]}}
    rows: dict[str, list[str]] = {distance: [] for distance in SURVEY_DISTANCES}
    for distance, cells in rows.items():
        for settings in parts.values():
            figures = analyse_survey(sample_of(wordlist, distance=distance, **settings)).sufficiency
            cells.append(f"{figures.geography_r:.3f} / {figures.incoherence:.3f}")
    _table("r with log km / local incoherence", list(parts), rows)


def average_precision(distances: Floats, is_cognate: Flags) -> float:
    """Of the pairs ranked nearest first. Pairs at one distance are taken all at once."""
    _, rank, pairs = np.unique(distances.round(6), return_inverse=True, return_counts=True)
    found = np.bincount(rank, is_cognate)
    return float((found * found.cumsum() / pairs.cumsum()).sum() / found.sum())


def _word_pairs(sample: Sample) -> Iterator[tuple[int, Ints, Ints]]:
    """For each concept, a seeded share of its pairs of words of different languages."""
    sizes = np.diff(sample.concept_starts)
    share = _COGNATE_PAIRS / (sizes * (sizes - 1) / 2).sum()
    rng = np.random.RandomState(1)
    for concept, size in enumerate(sizes):
        first, second = np.triu_indices(size, 1)
        language = sample.word_language[sample.words_of(concept)]
        kept = (language[first] != language[second]) & (rng.rand(len(first)) < share)
        yield concept, first[kept], second[kept]


def _ours(sample: Sample, pairs: Sequence[tuple[int, Ints, Ints]]) -> Floats:
    measure = measure_of(sample)
    found = []
    for concept, first, second in pairs:
        span = sample.words_of(concept)
        transcripts, row = np.unique(sample.word_transcript[span], return_inverse=True)
        speakers = language_counts(row, sample.word_language[span])
        table = measure.adjust(measure.between(transcripts), speakers)
        found.append(table[row[first], row[second]])
    return np.concatenate(found).astype(np.float64)


def _cognate_precisions(folder: Path, wordlist: Wordlist, concepts: list[str]) -> dict[str, float]:
    import lingpy

    # Without tones, every distance keeps the same words in the same order.
    samples = {
        name: sample_of(wordlist, distance=name, concepts=concepts, tones=False)
        for name in SURVEY_DISTANCES
    }
    sample = samples[SURVEY_DISTANCES[0]]
    pairs = list(_word_pairs(sample))
    words = [
        (sample.words[start + one], sample.words[start + other])
        for (_, first, second), start in zip(pairs, sample.concept_starts, strict=False)
        for one, other in zip(first, second, strict=True)
    ]
    cognate_set = {row["Form_ID"]: row["Cognateset_ID"] for row in rows_of(folder / "cognates.csv")}
    segments = {row["ID"]: row["Segments"] for row in rows_of(folder / "forms.csv")}
    is_cognate = np.array([cognate_set[a.id] == cognate_set[b.id] for a, b in words])

    def sca(one: str, other: str) -> float:
        pair = lingpy.Pairwise([(segments[one].split(), segments[other].split())])
        pair.align(distance=True)
        return float(pair.alignments[0][2])

    distances = {name: _ours(each, pairs) for name, each in samples.items()}
    distances["LingPy's SCA"] = np.array([sca(a.id, b.id) for a, b in words])
    return {name: average_precision(each, is_cognate) for name, each in distances.items()}


def cognates() -> None:
    logging.disable(logging.WARNING)
    settings = {"columns": {"segments": "Segments"}}
    iecor, kessler = public_data() / "iecor", public_data() / "kessler"
    wordlist = read_wordlist(iecor, settings=settings)
    columns = {
        f"IE-CoR, {part}": _cognate_precisions(iecor, wordlist, concepts)
        for part, concepts in _parts(wordlist).items()
    }
    wordlist = read_wordlist(kessler, settings=settings)
    columns["Kessler"] = _cognate_precisions(kessler, wordlist, _parts(wordlist)["all"])
    rows = {name: [f"{each[name]:.3f}" for each in columns.values()] for name in columns["Kessler"]}
    _table("Average precision", list(columns), rows)


def cost() -> None:
    """From the words as read to the exported files, on one thread, once the kernels are loaded."""
    rows = {}
    for places, concepts, drift in (
        (30, 20, 0.15),
        (600, 560, 0.15),
        (600, 560, 0.5),
        (2000, 200, 0.15),
    ):
        with tempfile.TemporaryDirectory() as folder:
            generated.write_project(
                Path(folder),
                references=places,
                classified=0,
                concepts=concepts,
                clusters=8,
                drift=drift,
            )
            wordlist = read_wordlist(Path(folder) / "words.csv")
        seconds = []
        for with_cognates in (False, True):
            start = time.process_time()
            sample = sample_of(wordlist, cognates=with_cognates)
            for export in survey_exports(analyse_survey(sample)):
                sum(map(len, export.text()))
            seconds.append(f"{time.process_time() - start:.1f}")
        rows[f"{places:,} × {concepts}, drift {drift}"] = [
            f"{len(sample.transcripts.starts) - 1:,}",
            *seconds,
            f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f}",
        ]
    del rows[next(iter(rows))]
    columns = ["Distinct words", "CPU without cognates (s)", "CPU (s)", "Peak so far (MB)"]
    _table("Places × concepts", columns, rows)


def main() -> None:
    warnings.simplefilter("ignore", InputWarning)
    parts = {"cost": cost, "atlas": atlas, "cognates": cognates}
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
