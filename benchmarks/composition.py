"""The figures on composition and K in docs/methods/: python -m benchmarks.composition"""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import studies
from benchmarks.mixtures import (
    CONDITIONS,
    NEIGHBOURS,
    TEST_SEED,
    Source,
    Trial,
    japonic,
    sources,
    trial,
)
from benchmarks.public_data import public_data
from benchmarks.studies import Case, study_of, traced
from lexreport import InputWarning, Model
from lexreport.analysis.coordinates import solve_diffusion
from lexreport.analysis.scale import scale_of
from lexreport.phonetics.costs import TIE

_MIXTURES = 10


def score(mixed: Trial) -> dict[str, float]:
    """Return means over the mixtures and their c + 1 shares. The bars give nothing to none."""
    study = study_of(mixed.wordlist, mixed.mixtures, mixed.clusters)
    composition = traced(study).composition
    shares, low, high = (
        values[: study.classified]
        for values in (composition.shares, composition.low, composition.high)
    )
    bars = np.pad(solve_diffusion(study, Model()).overall[: study.classified], ((0, 0), (0, 1)))
    return {
        "error": np.abs(shares - mixed.truth).mean(),
        "coverage": ((low <= mixed.truth + TIE) & (mixed.truth <= high + TIE)).mean(),
        "width": (high - low).mean(),
        "bars' error": np.abs(bars - mixed.truth).mean(),
    }


def branches_and_provinces(lists: Mapping[str, Source]) -> pd.DataFrame:
    """Score mixtures of IE-CoR's branches and of the atlas's provinces, in every condition."""
    return pd.DataFrame(
        {"data": name, "condition": condition}
        | score(trial(source, choice, condition, TEST_SEED, _MIXTURES, source.reserved()))
        for name, source in lists.items()
        for choice in source.test_choices()
        for condition in CONDITIONS
    )


def other_families(data: Path) -> pd.DataFrame:
    """Score mixtures of each family's subgroups of three languages or more."""
    lists = {"Japonic": japonic(data)}
    for name, wordlist in studies.families(data):
        groups = studies.subgroups(wordlist, 4)
        lists[name] = Source(wordlist, groups, [key for key in groups if len(groups[key]) >= 3])
    reserved = ("Japonic", *studies.RESERVED_FAMILIES)
    return pd.DataFrame(
        {"reserved": name in reserved, "data": name, "condition": condition}
        | score(trial(source, source.main, condition, seed, _MIXTURES))
        for name, source in lists.items()
        for condition, seed in (("plain", 0), ("plain", 1), ("clusters of one", 0))
        if len(source.main) > 1
    )


def scales(source: Source, choices: Sequence[Sequence[str]]) -> Iterator[dict[str, object]]:
    """Each reference classified against the rest, at the paper's K and at the chosen one."""
    for choice in choices:
        study = study_of(source.wordlist, [], {group: source.groups[group] for group in choice})
        own = study.member_cluster
        row: dict[str, object] = {"clusters": ", ".join(choice), "languages": len(own)}
        row["K"] = K = scale_of(study, Model(K="auto")).K
        for label, model in (("0.6", Model()), ("auto", Model(K=K))):
            bars = solve_diffusion(study, model, leave_one_out=True).left_out
            row[f"own bar, {label}"] = bars[np.arange(len(own)), own].mean()
            row[f"right, {label}"] = (bars.argmax(axis=1) == own).sum()
        yield row


def donors(case: Case) -> Iterator[dict[str, object]]:
    """Yield each donor's share beside the experts', which is of the words that they judged."""
    study, composition = case.study, traced(case.study).composition
    for index, member in enumerate(study.members[: study.classified]):
        judged = [case.labels[word] for word in study.words.ids[study.member_words(index)]]
        for cluster, donor in enumerate(study.clusters):
            if cluster != member.own_cluster:
                yield {
                    "language": member.name,
                    "donor": donor,
                    "experts": judged.count(donor) / (len(judged) - judged.count("?")),
                    "share": composition.shares[index, cluster],
                    "low": composition.low[index, cluster],
                    "high": composition.high[index, cluster],
                }


def show(table: pd.DataFrame) -> None:
    print(table.round(3).to_string(), end="\n\n", flush=True)


def main() -> None:
    warnings.simplefilter("ignore", InputWarning)
    data = public_data()
    lists = sources(data)
    show(branches_and_provinces(lists).groupby(["data", "condition"], sort=False).mean())
    found = other_families(data)
    show(found.groupby(["condition", "reserved", "data"]).mean())
    show(found.groupby(["condition", "reserved"]).mean(numeric_only=True))
    for name, source in lists.items():
        show(pd.DataFrame(scales(source, NEIGHBOURS[name])))

    cases = [
        *studies.contact_cases(data / "contact").values(),
        *studies.contact_cases(data / "contact-2").values(),
    ]
    contact = pd.DataFrame(
        row for case in (*cases, studies.sabor_case(data)) for row in donors(case)
    )
    show(contact)
    held = contact.experts.between(contact.low, contact.high)
    error = (contact.share - contact.experts).abs().mean()
    print(f"Mean error {error:.3f}; {held.sum()} of {len(held)} intervals hold the experts' share")
    english = traced(studies.english(cases)).composition
    figures = english.shares[0, 1], english.low[0, 1], english.high[0, 1]
    print("Romance in English: {:.3f} ({:.3f} to {:.3f})".format(*figures))


if __name__ == "__main__":
    main()
