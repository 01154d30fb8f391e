"""The figures of docs/validation.md on composition and K."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.loan_training import study_of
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
from benchmarks.public_data import public_data, rows_of
from lexreport import InputWarning, Model, read_wordlist
from lexreport.analysis.chance import measure_chance
from lexreport.analysis.composition.estimate import compose
from lexreport.analysis.coordinates import locate
from lexreport.analysis.nearest import find_nearest
from lexreport.analysis.scale import scale_of
from lexreport.analysis.study import Study
from lexreport.config.load import load_config
from lexreport.phonetics.costs import PAPER_COSTS, TIE
from lexreport.project import open_project


def score(mixed: Trial) -> dict[str, float]:
    """Means over the mixtures and their c + 1 shares. The bars give nothing to none."""
    study = study_of(mixed.wordlist, mixed.mixtures, mixed.clusters)
    composition = compose(study)
    shares, low, high = (
        values[: study.classified]
        for values in (composition.shares, composition.low, composition.high)
    )
    bars = np.pad(locate(study, Model()).overall[: study.classified], ((0, 0), (0, 1)))
    return {
        "error": np.abs(shares - mixed.truth).mean(),
        "coverage": ((low <= mixed.truth + TIE) & (mixed.truth <= high + TIE)).mean(),
        "width": (high - low).mean(),
        "bars' error": np.abs(bars - mixed.truth).mean(),
    }


def tested(lists: Mapping[str, Source]) -> pd.DataFrame:
    return pd.DataFrame(
        {"data": name, "clusters": ", ".join(choice), "condition": condition}
        | score(trial(source, choice, condition, TEST_SEED + seed, parents=source.reserved()))
        for name, source in lists.items()
        for choice in source.test_choices()
        for condition in CONDITIONS
        for seed in range(5 if condition == "plain" else 1)
    )


def plainly(source: Source, choices: Sequence[Sequence[str]]) -> pd.DataFrame:
    table = pd.DataFrame(
        {"clusters": ", ".join(choice)} | score(trial(source, choice, "plain", seed))
        for choice in choices
        for seed in range(5)
    )
    means = table.groupby("clusters", sort=False).mean()
    return pd.concat([means, means.mean().to_frame("mean").T])


def scales(source: Source, choices: Sequence[Sequence[str]]) -> Iterator[dict[str, object]]:
    """Each reference classified against the rest, at the paper's K and at the chosen one."""
    for choice in choices:
        study = study_of(source.wordlist, [], {group: source.groups[group] for group in choice})
        own = study.member_cluster
        row: dict[str, object] = {"clusters": ", ".join(choice), "languages": len(own)}
        row["K"] = K = scale_of(study, Model(K="auto")).K
        for label, model in (("0.6", Model()), ("auto", Model(K=K))):
            bars = locate(study, model, leave_one_out=True).left_out
            row[f"own bar, {label}"] = bars[np.arange(len(own)), own].mean()
            row[f"right, {label}"] = (bars.argmax(axis=1) == own).sum()
        yield row


def strangers(data: Path) -> Iterator[dict[str, object]]:
    """Kessler's languages from outside Indo-European, against four within it."""
    names, within = ["Hawaiian", "Navajo", "Turkish"], ["English", "French", "German", "Latin"]
    wordlist = read_wordlist(data / "kessler")
    for label, clusters in (("together", {"all": within}), ("apart", {n: [n] for n in within})):
        composition = compose(study_of(wordlist, names, clusters))
        for index, name in enumerate(names):
            none, low = composition.shares[index, -1], composition.low[index, :-1].max()
            yield {"clusters": label, "language": name, "none": none, "greatest lower limit": low}


def contact_cases(data: Path) -> Iterator[tuple[str, Study, dict[str, str]]]:
    """Each case, and by word ID the cluster that the experts say it was borrowed from."""
    wordlist = read_wordlist(data / "sabor" / "cldf")
    recipients = [language.name for language in wordlist.languages if language.id != "Spanish"]
    labels = {
        row["ID"]: row["Donor_Language"] if row["Borrowed"] == "True" else "none"
        for row in rows_of(data / "sabor" / "cldf" / "forms.csv")
    }
    yield "sabor", study_of(wordlist, recipients, {"Spanish": ["Spanish"]}), labels
    for folder in sorted((data / "contact").iterdir()):
        (study,) = open_project(load_config(folder / "lexreport.toml")).studies
        yield folder.name, study, {r["id"]: r["source"] for r in rows_of(folder / "labels.csv")}


def donors(study: Study, labels: Mapping[str, str]) -> Iterator[dict[str, object]]:
    """The experts' share is of the words that they judged. A language's own cluster is no donor."""
    composition, bars = compose(study), locate(study, Model()).overall
    matched = measure_chance(study, PAPER_COSTS, find_nearest(study, PAPER_COSTS)).share
    for index, member in enumerate(study.members[: study.classified]):
        judged = [labels[study.words[word].id] for word in study.member_words(index)]
        for cluster, donor in enumerate(study.clusters):
            if cluster != member.own_cluster:
                yield {
                    "language": member.name,
                    "donor": donor,
                    "experts": judged.count(donor) / (len(judged) - judged.count("?")),
                    "share": composition.shares[index, cluster],
                    "low": composition.low[index, cluster],
                    "high": composition.high[index, cluster],
                    "matched": matched[index, cluster],
                    "bar": bars[index, cluster],
                }


def show(table: pd.DataFrame) -> None:
    print(table.round(3).to_string(), end="\n\n", flush=True)


def main() -> None:
    warnings.simplefilter("ignore", InputWarning)
    data = public_data()
    lists = sources(data)
    found = tested(lists)
    plain = found[found.condition == "plain"]
    show(plain.groupby(["data", "clusters"], sort=False).mean(numeric_only=True))
    show(found.groupby(["data", "condition"], sort=False).mean(numeric_only=True))
    for name, source in lists.items():
        show(plainly(source, NEIGHBOURS[name]))
        show(pd.DataFrame(scales(source, NEIGHBOURS[name][3:])))
    family = japonic(data)
    show(plainly(family, [family.main, *combinations(family.main, 3)]))
    show(pd.DataFrame(strangers(data)))

    contact = pd.DataFrame(
        {"fitted": name == "sabor"} | row
        for name, study, labels in contact_cases(data)
        for row in donors(study, labels)
    )
    show(contact)
    errors = contact[["share", "matched", "bar"]].sub(contact.experts, axis=0).abs()
    errors["coverage"] = contact.experts.between(contact.low, contact.high)
    show(errors.groupby(contact.fitted).mean())


if __name__ == "__main__":
    main()
