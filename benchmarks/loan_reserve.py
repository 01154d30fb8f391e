"""Cases of contact from IE-CoR, which played no part in the loan finder's design or fit."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from benchmarks.loan_training import Case, study_of
from benchmarks.public_data import rows_of
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source


class Reserved(NamedTuple):
    """The rest of the `branch` is the own cluster. A donor is a pattern that finds it in IE-CoR's
    `Source_languoid`, with the languages that stand for it."""

    borrowers: tuple[str, ...]
    branch: str
    donors: Mapping[str, tuple[str, ...]]


RESERVED = {
    "Indic": Reserved(
        ("Urdu", "Hindi", "Kashmiri", "Pashai: North-West", "Khowar"),
        "Indic",
        {"Persian|Tajik|Iranic|Arabic": ("Persian: Tehran",)},
    ),
    "Breton": Reserved(("Breton: Treger", "Breton: Gwened"), "Celtic", {"French": ("French",)}),
    "British": Reserved(
        ("Welsh: North", "Late Cornish"), "Celtic", {"English": ("English",), "Latin": ("Latin",)}
    ),
    "English": Reserved(("English",), "Germanic", {"French|Norman": ("French",)}),
    "Arbëresh": Reserved(
        ("Albanian: Arbëresh",), "Albanian", {"Italian|Calabrian|Sicilian|Romance": ("Italian",)}
    ),
}


def reserved_cases(data: Path) -> dict[str, Case]:
    folder = data / "iecor"
    wordlist = read(Source(folder, columns={"segments": ("Segments", "Phonemic_Segments")}))
    transcribed = {word.language for word in wordlist.words}
    lent = {row["Cognateset_ID"]: row["Source_languoid"] for row in rows_of(folder / "loans.csv")}
    origins = {
        row["Form_ID"]: lent[row["Cognateset_ID"]]
        for row in rows_of(folder / "cognates.csv")
        if row["Cognateset_ID"] in lent
    }
    cases = {}
    for name, (borrowers, branch, donors) in RESERVED.items():
        kin = [
            language.name
            for language in wordlist.languages
            if branch in language.attributes["Clade"].split(";")
            and language.name not in borrowers
            and language.id in transcribed
        ]
        # No other Albanian is transcribed.
        own = dict.fromkeys(borrowers, branch) if kin else {}
        clusters = {branch: kin, **donors} if kin else donors
        study = study_of(wordlist, borrowers, clusters, own_cluster=own)
        sources = {
            form: donor
            for form, origin in origins.items()
            for donor in donors
            if re.search(donor, origin)
        }
        cases[name] = Case(study, sources)
    return cases
