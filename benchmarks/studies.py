"""Experiments on the public data sets, for the benchmarks of word origins and for tests."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

from benchmarks.public_data import rows_of
from lexreport.analysis.chance import Chance, measure_chance
from lexreport.analysis.composition.record import Composition
from lexreport.analysis.coordinates import solve_diffusion
from lexreport.analysis.nearest import find_nearest
from lexreport.analysis.origins.record import Origins
from lexreport.analysis.origins.tracing import trace_origins
from lexreport.analysis.prepare import prepare
from lexreport.analysis.study import Study
from lexreport.config.load import load_config
from lexreport.config.model import Model
from lexreport.config.settings import Cluster, Experiment
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.project import open_project
from lexreport.wordlists.model import Concept, Language, Word, Wordlist
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source

Groups = Mapping[str, Sequence[str]]

# These families played no part in the design of composition or of the rules for loans.
RESERVED_FAMILIES = (
    "backstromnorthernpakistan",
    "constenlachibchan",
    "peirosaustroasiatic",
    "zgraggenmadang",
)
# A family is cut down to its best covered languages, so that the benchmarks take minutes.
_MOST_LANGUAGES = 40
_STRANGERS_CLUSTERS = {
    "Germanic": ("English", "Dutch"),
    "Austronesian": ("Indonesian", "Hawaiian", "Malagasy"),
    "Vietic": ("Vietnamese",),
}
# Borrowers that are related to one of those clusters, or stand in one.
_NO_STRANGERS = ("CeqWong", "Hawaiian", "Malagasy", "Romanian", "Saramaccan", "Vietnamese")


class Case(NamedTuple):
    """A study of contact, and by word ID the experts' label: a cluster, none, other or "?"."""

    study: Study
    labels: Mapping[str, str]


def study_of(
    wordlist: Wordlist,
    classify: Iterable[str],
    clusters: Mapping[str, Iterable[str]],
    **settings: object,
) -> Study:
    """Return the study of an experiment. `settings` are further fields of `Experiment`."""
    experiment = Experiment(
        id="study",
        place="study",
        dataset="",
        title="",
        description="",
        classify=tuple(classify),
        clusters=tuple(Cluster(name, tuple(members), name) for name, members in clusters.items()),
        concepts=None,
        model=Model(),
        leave_one_out=False,
        own_cluster={},
        claims=(),
    )
    given = {key: value for key, value in settings.items() if value is not None}
    return prepare(replace(experiment, **given), wordlist)


class Traced(NamedTuple):
    chance: Chance
    origins: Origins
    composition: Composition


def traced(study: Study) -> Traced:
    """Return what is found of a study's words, without running the diffusion model."""
    nearest = find_nearest(study, PAPER_COSTS)
    chance = measure_chance(study, PAPER_COSTS, nearest)
    return Traced(chance, *trace_origins(study, nearest, chance))


def contact_cases(folder: Path) -> dict[str, Case]:
    """Return the cases of contact in a folder's subfolders, by name."""
    cases = {}
    for labels in sorted(folder.glob("*/labels.csv")):
        (study,) = open_project(load_config(labels.with_name("lexreport.toml"))).studies
        cases[labels.parent.name] = Case(study, {r["id"]: r["source"] for r in rows_of(labels)})
    return cases


def sabor_case(data: Path) -> Case:
    """Return SaBor's seven languages against Spanish."""
    wordlist = read(Source(data / "sabor" / "cldf"))
    languages = [language.id for language in wordlist.languages if language.id != "Spanish"]
    labels = {
        row["ID"]: (row["Donor_Language"] or "other") if row["Borrowed"] == "True" else "none"
        for row in rows_of(data / "sabor" / "cldf" / "forms.csv")
    }
    return Case(study_of(wordlist, languages, {"Spanish": ["Spanish"]}), labels)


def joined_cases(cases: Iterable[Case], *, native: Iterable[str] = ()) -> Wordlist:
    """Return the cases' languages as one list. Those in `native` keep only their native words."""
    cells: dict[tuple[str, str], list[Word]] = {}
    native = set(native)
    for study, labels in cases:
        own = defaultdict(list)
        for word in study.wordlist.words:
            if word.language not in native or labels.get(word.id) == "none":
                own[word.language, word.concept].append(word)
        cells = own | cells
    return _wordlist_of([word for words in cells.values() for word in words])


def strangers(cases: Sequence[Case]) -> Study:
    """Return the borrowers' native words against three clusters that none is related to."""
    names = [case.study.members[0].name for case in cases]
    names = [name for name in names if name not in _NO_STRANGERS]
    return study_of(joined_cases(cases, native=names), names, _STRANGERS_CLUSTERS)


def english(cases: Sequence[Case]) -> Study:
    """Return English against Dutch, and Spanish with Portuguese."""
    clusters = {"Dutch": ["Dutch"], "Romance": ["Spanish", "Portuguese"]}
    return study_of(joined_cases(cases), ["English"], clusters)


def iecor(data: Path) -> tuple[Wordlist, Groups]:
    """Return IE-CoR, and the names of its transcribed languages by clade, at every level."""
    wordlist = read(Source(data / "iecor", columns={"segments": ("Segments", "Phonemic_Segments")}))
    words = defaultdict(int)
    for word in wordlist.words:
        words[word.language] += 1
    clades = defaultdict(list)
    for language in wordlist.languages:
        for clade in language.attributes["Clade"].split(";") if words[language.id] >= 100 else ():
            clades[clade].append(language.name)
    return wordlist, clades


def families(data: Path) -> Iterator[tuple[str, Wordlist]]:
    """Yield the lists of `cognates/` and `authors/`: their segments, and no family column."""
    for path in sorted(data.glob("cognates/*.tsv")):
        header, *lines = (line.split("\t") for line in path.read_text("utf-8").splitlines())
        columns = [header.index(name) for name in ("DOCULECT", "CONCEPT", "TOKENS")]
        yield path.stem, _segmented([row[k] for k in columns] for row in lines if row[1:])
    for path in sorted(data.glob("authors/*/curated.csv")):
        rows = ([row["language"], row["concept"], row["segments"]] for row in rows_of(path))
        yield path.parent.name, _segmented(rows)


def subgroups(wordlist: Wordlist, count: int) -> Groups:
    """Return a family's best covered languages in groups, by Ward's method on their distances."""
    concepts = defaultdict(set)
    for word in wordlist.words:
        concepts[word.language].add(word.concept)
    names = sorted(concepts, key=lambda name: (-len(concepts[name]), name))[:_MOST_LANGUAGES]
    distances = solve_diffusion(study_of(wordlist, [], {"all": names}), Model()).distances
    tree = linkage(squareform(np.nan_to_num(distances), checks=False), "ward")
    groups = defaultdict(list)
    for name, group in zip(names, fcluster(tree, count, "maxclust"), strict=True):
        groups[f"Group {group}"].append(name)
    return dict(sorted(groups.items()))


def _segmented(rows: Iterable[Sequence[str]]) -> Wordlist:
    """Return the word list of rows of language, concept and segments, less the unreadable."""
    tokeniser, words = Tokeniser(), []
    for number, (language, concept, segments) in enumerate(rows):
        form = "".join(part.rpartition("/")[2] for part in segments.split()).replace("_", " ")
        try:
            words.append(Word(str(number), language, concept, form, tokeniser.read(form), number))
        except ValueError:
            continue
    return _wordlist_of([word for word in words if word.pronunciation.segments])


def _wordlist_of(words: Sequence[Word]) -> Wordlist:
    return Wordlist(
        tuple(Language(name, name) for name in dict.fromkeys(word.language for word in words)),
        tuple(Concept(name, name) for name in dict.fromkeys(word.concept for word in words)),
        tuple(words),
    )
