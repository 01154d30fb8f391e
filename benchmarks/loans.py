"""How well loans are found, each case being left out of the fit: python -m benchmarks.loans"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.loan_controls import iecor_study, reversed_cases, without_contact
from benchmarks.loan_reserve import reserved_cases
from benchmarks.loan_training import (
    NO_LOAN,
    SABOR,
    UNSCORED,
    Case,
    Labelled,
    chance_of,
    fit_weights,
    labelled,
    load_cases,
    short_lists,
    under_wrong_concepts,
    without_glosses,
)
from benchmarks.public_data import public_data, rows_of
from lexreport.analysis.loans.finder import find_loans, judge
from lexreport.analysis.loans.loan import Loan
from lexreport.analysis.loans.weights import THRESHOLD, Weights, shipped_weights
from lexreport.analysis.nearest import find_nearest
from lexreport.analysis.study import Study
from lexreport.phonetics.costs import PAPER_COSTS

SCORE_BANDS = (0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.001)


class Ranking(NamedTuple):
    """For each scored word: its index, a score, the cluster proposed, and the experts' label."""

    word: np.ndarray
    score: np.ndarray
    cluster: np.ndarray
    label: np.ndarray

    @property
    def right(self) -> np.ndarray:
        return self.cluster == self.label

    def figures(self, threshold: float) -> tuple[float, float, float]:
        """Precision, recall and F1. A candidate is right only with the right cluster."""
        flagged, loans = self.score >= threshold, (self.label != NO_LOAN).sum()
        found, claimed = (flagged & self.right).sum(), flagged.sum()
        return found / max(claimed, 1), found / max(loans, 1), 2 * found / max(claimed + loans, 1)

    def average_precision(self) -> float:
        """Equal scores are taken together."""
        place = np.unique(-self.score, return_inverse=True)[1]
        found = np.bincount(place, self.right)
        precision = found.cumsum() / np.bincount(place).cumsum()
        return float((found * precision).sum() / (self.label != NO_LOAN).sum())


def joined(parts: Iterable[Sequence[np.ndarray]]) -> Ranking:
    columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
    return Ranking(*(column[columns[-1] != UNSCORED] for column in columns))


def by_finder(parts: Sequence[Labelled], weights: Weights) -> Ranking:
    def columns(study: Study, loans: list[Loan]) -> list[np.ndarray]:
        score = np.array([0 if loan.inherited else loan.score for loan in loans])
        sources = [loan.source for loan in loans]
        return [np.array([loan.word for loan in loans]), score, study.word_cluster[sources]]

    return joined([*columns(p.study, judge(p.evidence, weights)), p.label] for p in parts)


def by_distance(parts: Sequence[Labelled]) -> Ranking:
    """The baseline: d₀ divided by the longer word's length. A word nearest to kin is no loan."""
    study = parts[0].study
    nearest, length = find_nearest(study, PAPER_COSTS), study.coded.length
    longer = np.maximum(length[nearest.words, None], length[nearest.word[:, :-1]])
    distance = nearest.distance[:, :-1] / longer

    def columns(part: Labelled) -> list[np.ndarray]:
        words = part.evidence.shortlist.words
        its = distance[np.searchsorted(nearest.words, words)]
        cluster = its.argmin(axis=1)
        score = np.where(part.evidence.kin[cluster], -np.inf, -its.min(axis=1))
        return [words, score, cluster, part.label]

    return joined(map(columns, parts))


def best_threshold(rankings: Sequence[Ranking]) -> float:
    """For the baseline: the one with the highest mean F1."""
    tried = -np.arange(0.01, 1, 0.01)
    return float(max(tried, key=lambda at: sum(each.figures(at)[2] for each in rankings)))


def held_out_weights(parts: Mapping[str, Sequence[Labelled]]) -> dict[str, Weights]:
    return {out: fit_weights(parts[name] for name in parts if name != out) for out in parts}


def loans_of(study: Study) -> list[Loan]:
    """With the shipped weights."""
    chance = chance_of(study)
    return [loan for each in find_loans(study, chance, chance.share) for loan in each.words]


def report_cases(data: Path, cases: Mapping[str, Case]) -> None:
    parts = {name: labelled(case) for name, case in cases.items()}
    weights = held_out_weights(parts)
    found = {name: by_finder(parts[name], weights[name]) for name in cases}
    plain = {name: by_distance(parts[name]) for name in cases}
    cuts = {out: best_threshold([plain[name] for name in cases if name != out]) for out in cases}

    print(f"{'Left out':<14} loans expected  precision recall     F1     AP   d₀: F1     AP")
    rows = {}
    for name, ranking in found.items():
        rows[name] = [*ranking.figures(THRESHOLD), ranking.average_precision()]
        rows[name] += [plain[name].figures(cuts[name])[2], plain[name].average_precision()]
        loans = (ranking.label != NO_LOAN).sum()
        print(f"{name:<14} {loans:5} {ranking.score.sum():8.0f}    {_cells(rows[name])}")
    eight = [name for name in cases if name != SABOR]
    print(f"{'Mean without SaBor':<32} {_cells(np.mean([rows[name] for name in eight], axis=0))}")

    fold = {row["Parameter_ID"]: row["Fold"] for row in rows_of(data / SABOR / "folds.csv")}
    folds = np.array([fold[cases[SABOR].study.words[word].concept] for word in found[SABOR].word])
    f1 = [
        Ranking(*(column[folds == number] for column in found[SABOR])).figures(THRESHOLD)[2]
        for number in np.unique(folds)
    ]
    print(f"SaBor by its published folds: F1 {np.mean(f1):.3f} (SD {np.std(f1, ddof=1):.3f})")

    print("\nF1 without a kind of evidence: the cases as above, and the mean without SaBor")
    for kind, lacking in (
        ("glosses", {name: labelled(without_glosses(case)) for name, case in cases.items()}),
        ("direction", {name: list(map(_trusting, parts[name])) for name in cases}),
    ):
        f1 = {name: by_finder(lacking[name], weights[name]).figures(THRESHOLD)[2] for name in cases}
        print(f"  {kind:<10} {_cells([*f1.values(), np.mean([f1[name] for name in eight])])}")

    print("\nCalibration without SaBor: score, words, mean score, share right")
    pooled = joined(found[name] for name in eight)
    for low, high in pairwise(SCORE_BANDS):
        band = (low <= pooled.score) & (pooled.score < high)
        means = pooled.score[band].mean(), pooled.right[band].mean()
        print(f"  {low:.1f} to {high:.1f} {band.sum():6} {_cells(means)}")

    print("\nShort lists without SaBor: concepts, cases, precision, recall, F1, F1 of d₀")
    for size, most in (200, 3), (42, 10):
        figures = []
        for name in eight:
            if lists := [labelled(case) for case in short_lists(cases[name], size, most)]:
                ranking = joined(by_finder(each, weights[name]) for each in lists)
                baseline = joined(map(by_distance, lists)).figures(cuts[name])[2]
                figures.append([*ranking.figures(THRESHOLD), baseline])
        print(f"  {size:4} {len(figures):2} {_cells(np.mean(figures, axis=0))}")


def _trusting(part: Labelled) -> Labelled:
    return part._replace(evidence=part.evidence._replace(direction=1))


def report_reserved(data: Path) -> None:
    print("\nReserved cases from IE-CoR: loans, candidates, precision, recall, F1, AP")
    found = {
        name: by_finder(labelled(case), shipped_weights())
        for name, case in reserved_cases(data).items()
    }
    for name, it in (*found.items(), ("Pooled", joined(found.values()))):
        counts = f"{(it.label != NO_LOAN).sum():4} {(it.score >= THRESHOLD).sum():4}"
        print(f"  {name:<10} {counts} {_cells([*it.figures(THRESHOLD), it.average_precision()])}")


def report_controls(data: Path, cases: Mapping[str, Case]) -> None:
    print("\nWithout contact: candidates")
    for name, studies in without_contact(data, cases).items():
        flagged = [loan.candidate for study in studies for loan in loans_of(study)]
        print(f"  {name:<28} {sum(flagged):3} of {len(flagged):,}")

    print("\nDonors against their borrowers: candidates, and those scoring 0.5 or more")
    for name, studies in reversed_cases(cases).items():
        scores = np.array([loan.score for it in studies for loan in loans_of(it) if loan.candidate])
        print(f"  {name:<28} {len(scores):4} {(scores >= 0.5).sum():4}")


def report_iecor(data: Path) -> None:
    """A word counts as a loan if its cognate set began with one, whenever and from wherever."""
    events = {row["Cognateset_ID"] for row in rows_of(data / "iecor" / "loans.csv")}
    sets = defaultdict(set)
    for row in rows_of(data / "iecor" / "cognates.csv"):
        sets[row["Form_ID"]].add(row["Cognateset_ID"])
    study = iecor_study(data)
    sets_of, loans = [sets[word.id] for word in study.words], loans_of(study)
    print(
        f"\nIE-CoR, {study.classified} languages with their own branch named, against "
        f"{len(study.members) - study.classified} in {len(study.clusters)} branches"
    )
    for name, chosen in (
        ("words", loans),
        ("candidates", [loan for loan in loans if loan.candidate]),
        ("inherited", [loan for loan in loans if loan.inherited]),
    ):
        borrowed = sum(bool(sets_of[loan.word] & events) for loan in chosen)
        cognate = sum(bool(sets_of[loan.word] & sets_of[loan.source]) for loan in chosen)
        print(f"  {name:<12} {len(chosen):5}: {borrowed} loans, {cognate} cognate with the source")
    flagged = sum(loan.candidate for loan in loans_of(under_wrong_concepts(study).study))
    print(f"  under wrong concepts: {flagged} candidates")


def _cells(values: Iterable[float]) -> str:
    return " ".join(f"{value:6.3f}" for value in values)


def main() -> None:
    data = public_data()
    cases = load_cases(data)
    report_cases(data, cases)
    report_controls(data, cases)
    report_iecor(data)
    report_reserved(data)


if __name__ == "__main__":
    main()
