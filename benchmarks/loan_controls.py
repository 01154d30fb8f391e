"""Studies without contact, and IE-CoR, on which the loan finder is checked but not fitted."""

from collections.abc import Mapping
from pathlib import Path

from benchmarks.loan_training import SABOR, Case, short_lists, study_of, under_wrong_concepts
from lexreport.analysis.study import Study
from lexreport.wordlists.model import Wordlist
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source

KESSLER_CONTROLS = ("Hawaiian", "Navajo", "Turkish")
KESSLER_REFERENCES = ("German", "English", "French", "Latin")
IECOR_BRANCHES = ("Celtic", "Germanic", "Italic", "Slavic", "Baltic", "Iranic", "Indic", "Hellenic")
IECOR_OWN_BRANCH = {
    "English": "Germanic",
    "Welsh: North": "Celtic",
    "Breton: Treger": "Celtic",
    "Romanian": "Italic",
    "French": "Italic",
    "Greek: Italiot": "Hellenic",
    "Urdu": "Indic",
    "Pashto": "Iranic",
    "Latvian": "Baltic",
    "Sorbian: Lower": "Slavic",
}
# The borrower of the first case, against the references of the second, which it has never met.
STRANGERS = (
    ("hawaiian", "vietnamese"),
    ("kanuri", "vietnamese"),
    ("saramaccan", "vietnamese"),
    ("romanian", "vietnamese"),
    ("kildin-saami", "ceq-wong"),
)
# These have not met Hausa either, but they and Hausa have all borrowed from European languages.
FELLOW_BORROWERS = ("hawaiian", "vietnamese", "ceq-wong", "japanese")
_SHORT_LIST = 500


def without_contact(data: Path, cases: Mapping[str, Case]) -> dict[str, list[Study]]:
    references = {name: [name] for name in KESSLER_REFERENCES}
    wrong = {name: under_wrong_concepts(case.study) for name, case in cases.items()}
    short = [part for name in wrong if name != SABOR for part in short_lists(wrong[name], 42, 10)]
    return {
        "Kessler's controls": [
            study_of(read(Source(data / "kessler")), KESSLER_CONTROLS, references)
        ],
        "Strangers": [_crossed(cases[one].study, cases[other].study) for one, other in STRANGERS],
        "Fellow borrowers": [
            _crossed(cases[name].study, cases["kanuri"].study) for name in FELLOW_BORROWERS
        ],
        "Wrong concepts": [case.study for case in wrong.values()],
        "Wrong concepts, lists of 42": [case.study for case in short],
    }


def reversed_cases(cases: Mapping[str, Case]) -> dict[str, list[Study]]:
    """Each donor classified against its borrower, from which it has taken few words or none."""
    return {
        name: [
            study_of(study.wordlist, [donor.language.id], {"Borrower": [borrower.language.id]})
            for borrower in study.members[: study.classified]
            for donor in study.members[study.classified :]
            if donor.cluster != borrower.own_cluster
        ]
        for name, (study, _) in cases.items()
        if len(study.concepts) > _SHORT_LIST
    }


def iecor_study(data: Path) -> Study:
    columns = {"segments": ("Segments", "Phonemic_Segments")}
    wordlist = read(Source(data / "iecor", columns=columns), languages=IECOR_OWN_BRANCH)
    transcribed = {word.language for word in wordlist.words}
    clusters = {
        branch: [
            language.name
            for language in wordlist.languages
            if branch in language.attributes["Clade"].split(";")
            and language.name not in IECOR_OWN_BRANCH
            and language.id in transcribed
        ]
        for branch in IECOR_BRANCHES
    }
    return study_of(wordlist, IECOR_OWN_BRANCH, clusters, own_cluster=IECOR_OWN_BRANCH)


def _crossed(first: Study, second: Study) -> Study:
    borrower, references = first.members[0], second.members[second.classified :]
    words = [word for word in first.words if word.language == borrower.language.id]
    words += [word for word in second.words if word.language != second.members[0].language.id]
    concepts = {concept.id: concept for concept in (*first.concepts, *second.concepts)}
    wordlist = Wordlist(
        tuple(member.language for member in (borrower, *references)),
        tuple(concepts.values()),
        tuple(words),
    )
    clusters = {
        name: [member.name for member in references if member.cluster == number]
        for number, name in enumerate(second.clusters)
    }
    return study_of(wordlist, [borrower.name], clusters)
