"""The figures of docs/methods/loans.md: python -m benchmarks.loans

It scores the loan candidates where there was contact, counts them among relatives and strangers,
and fits the weights of lexreport/analysis/loans/matching.py again.
"""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
from scipy.special import expit

from benchmarks import studies
from benchmarks.public_data import public_data
from benchmarks.studies import Case, study_of, traced
from lexreport import InputWarning, Wordlist
from lexreport.analysis.loans.finder import align_languages
from lexreport.analysis.loans.meanings import borrowability
from lexreport.analysis.study import CLASSIFIED, Study

UNSCORED = "?"
# In the fit no case is worth more words than this, or SaBor would outweigh the other eight.
_MOST_WORDS = 1000


def scores(case: Case) -> dict[str, float]:
    """Return a case's counts, precision, recall and F1. Only the right cluster is right."""
    study, record = case.study, traced(case.study).origins.words
    words = np.flatnonzero(study.word_cluster == CLASSIFIED)
    label = np.array([case.labels[word] for word in study.words.ids[words]])
    own = study.members[0].own_cluster
    loans = np.isin(label, [name for k, name in enumerate(study.clusters) if k != own]).sum()
    flagged = (record.relation == "loan") & (label != UNSCORED)
    is_right = flagged & (np.array(study.clusters)[record.cluster] == label)
    return {
        "loans": loans,
        "candidates": flagged.sum(),
        "precision": is_right.sum() / max(flagged.sum(), 1),
        "recall": is_right.sum() / loans,
        "F1": 2 * is_right.sum() / (flagged.sum() + loans),
        "by pattern": (flagged & record.by_pattern).sum(),
        "of those right": (is_right & record.by_pattern).sum(),
    }


def fit_weights(cases: Iterable[Case]) -> np.ndarray:
    """Fit whether each word came from the foreign cluster that has the best odds for it."""
    features, labels, weights = [], [], []
    for study, given in cases:
        members, clusters = np.arange(study.classified), np.arange(len(study.clusters))
        kin = np.array([clusters == study.members[m].own_cluster for m in members])
        worth = min(_MOST_WORDS / (study.word_cluster == CLASSIFIED).sum(), 1)
        aligned = align_languages(study, members, kin, borrowability(study.concepts))
        for member, (matches, _, _) in aligned.items():
            label = np.array([given[word] for word in study.words.ids[study.member_words(member)]])
            best = np.where(kin[member], -np.inf, matches.features[..., 0]).argmax(axis=1)
            features.append(matches.features[np.arange(len(best)), best])
            labels.append(np.array(study.clusters)[best] == label)
            weights.append((label != UNSCORED) * worth)
    return _logistic_regression(*map(np.concatenate, (features, labels, weights)))


def _logistic_regression(features: np.ndarray, labels: np.ndarray, worth: np.ndarray) -> np.ndarray:
    """Return the intercept and slopes, by Newton's method, with a slight ridge."""
    design = np.column_stack([np.ones(len(features)), features])
    weights = np.zeros(design.shape[1])
    for _ in range(100):
        predicted = expit(design @ weights)
        hessian = (design.T * (worth * predicted * (1 - predicted))) @ design + np.eye(len(weights))
        step = np.linalg.solve(hessian, design.T @ (worth * (labels - predicted)) - weights)
        weights += step
        if np.abs(step).max() < 1e-9:
            return weights
    raise ArithmeticError("The logistic regression did not converge.")


def among_sisters(wordlist: Wordlist) -> Iterator[Study]:
    """Yield two of a family's languages against its subgroups, in three ways.

    The clusters are all the subgroups, those other than their own, and one language of each other.
    """
    groups = studies.subgroups(wordlist, 4)
    (_, first), *others = groups.items()
    taken = [names[-1] for names in groups.values()][:2]
    rest = {key: [name for name in names if name not in taken] for key, names in groups.items()}
    yield study_of(wordlist, taken, {key: names for key, names in rest.items() if names})
    yield study_of(wordlist, first[:2], dict(others))
    *others, (_, last) = groups.items()
    yield study_of(wordlist, last[:2], {key: names[:1] for key, names in others})


def candidate_shares(study: Study) -> list[float]:
    """Return the share of each classified language's words that are loan candidates."""
    origins = traced(study).origins
    return [(origins.words.relation[each.rows] == "loan").mean() for each in origins.languages]


def report_contact(name: str, cases: Mapping[str, Case]) -> None:
    found = {key: scores(case) for key, case in cases.items()}
    print(f"\n{name}:", ", ".join(next(iter(found.values()))))
    for key, row in found.items():
        print(
            f"  {key:<14}",
            *(f"{value:7.3g}" if value < 1 else f"{value:7}" for value in row.values()),
        )
    print(f"  mean F1 {np.mean([row['F1'] for row in found.values()]):.3f}", flush=True)


def report_relatives(data: Path) -> None:
    wordlist, clades = studies.iecor(data)
    branches = {name: clades[name] for name in ("Slavic", "Germanic", "Roman")}
    shares = {
        "IE-CoR": candidate_shares(
            study_of(wordlist, ["Lithuanian", "Armenian: Eastern"], branches)
        )
    }
    for name, wordlist in studies.families(data):
        shares[name] = [share for it in among_sisters(wordlist) for share in candidate_shares(it)]
    print("\nAmong relatives: the mean and the largest share of candidates")
    for name, its in shares.items():
        print(f"  {name:<28} {np.mean(its):.3f} {max(its):.3f}")
    reserved = [share for name in studies.RESERVED_FAMILIES for share in shares[name]]
    for name, its in ("all", np.concatenate(list(shares.values()))), ("reserved", reserved):
        print(f"  {name}: {np.mean(its):.3f} over {len(its)} languages", flush=True)


def report_strangers(cases: Sequence[Case]) -> None:
    study = studies.strangers(cases)
    chance, origins, composition = traced(study)
    print("\nNative words against strangers: tests above chance, largest share, candidates")
    for member, language in enumerate(origins.languages):
        columns = range(len(study.clusters) + 1)
        above = sum(chance.verdict(member, column) == "above chance" for column in columns)
        share = composition.shares[member, :-1].max()
        candidates = (origins.words.relation[language.rows] == "loan").sum()
        print(f"  {study.members[member].name:<16} {above} {share:.3f} {candidates}")


def main() -> None:
    warnings.simplefilter("ignore", InputWarning)
    data = public_data()
    groups = {name: studies.contact_cases(data / name) for name in ("contact", "contact-2")}
    groups["SaBor"] = {"sabor": studies.sabor_case(data)}
    weights = fit_weights([*groups["contact"].values(), *groups["SaBor"].values()])
    print("WEIGHTS =", tuple(weights.round(2).tolist()))
    for name, cases in groups.items():
        report_contact(name, cases)
    report_strangers([*groups["contact"].values(), *groups["contact-2"].values()])
    report_relatives(data)


if __name__ == "__main__":
    main()
