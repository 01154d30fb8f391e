"""From an experiment and a word list to a Study, by the rules for gaps."""

from collections.abc import Iterable, Sequence

import numpy as np

from lexreport.analysis.chance import numbers_held
from lexreport.analysis.membership import Roster, places_among
from lexreport.analysis.study import CLASSIFIED, LeftOutConcept, Member, Study
from lexreport.arrays import Flags, ints
from lexreport.config.settings import DEFAULT_MEMORY_GB, Experiment
from lexreport.phonetics.coding import encode
from lexreport.problems import raise_if_errors
from lexreport.wordlists.model import Wordlist, Words

# Smaller graphs spend their time in Python, where threads only wait for each other.
_WORDS_WORTH_THREADS = 60


def prepare(
    experiment: Experiment,
    wordlist: Wordlist,
    *,
    file: str = "",
    cluster_names: Iterable[str] = (),
    max_memory_gb: float = DEFAULT_MEMORY_GB,
) -> Study:
    """Return the study: an experiment's languages, concepts and words, as sorted arrays.

    A concept is kept only if every cluster has a word for it. `file` and `cluster_names` are the
    configuration's, for messages. Raises InputError.
    """
    roster = Roster(experiment, wordlist, file, cluster_names)
    members = roster.members()
    concepts = roster.concepts(experiment.concepts, f"{experiment.place}.concepts")
    raise_if_errors(roster.problems)

    words = Words.of(wordlist.words)
    word_member = places_among([each.language for each in members], words.languages)
    word_concept = places_among(concepts, words.concepts)
    chosen = np.flatnonzero((word_member >= 0) & (word_concept >= 0))
    word_member, word_concept = word_member[chosen], word_concept[chosen]
    member_cluster = ints([member.cluster for member in members])

    clusters = tuple(cluster.name for cluster in experiment.clusters)
    has_word = np.zeros((len(concepts), len(members)), dtype=bool)
    has_word[word_concept, word_member] = True
    covered = np.stack([has_word[:, member_cluster == k].any(1) for k in range(len(clusters))], 1)
    kept = np.asarray(covered.all(axis=1))
    roster.check_losses([(member.name, member.language) for member in members], experiment.place)
    _check_coverage(roster, experiment, members, has_word[kept], covered)
    raise_if_errors(roster.problems)

    # Words are sorted by concept and then by language, without the concepts that a cluster lacks.
    order = (word_concept * len(members) + word_member).argsort(kind="stable")
    order = order[kept[word_concept[order]]]
    words = words[chosen[order]]
    word_member, word_concept = word_member[order], (np.cumsum(kept) - 1)[word_concept[order]]
    coded = encode(words.pronunciations)
    # A synonym that sounds like an earlier one of its language and concept counts only once.
    cell = word_concept * len(members) + word_member
    repeats = np.ones(len(words), dtype=bool)
    repeats[np.unique(cell * len(words) + coded.sequence, return_index=True)[1]] = False

    study = Study(
        experiment=experiment,
        wordlist=wordlist,
        clusters=clusters,
        members=tuple(members),
        classified=int((member_cluster == CLASSIFIED).sum()),
        concepts=tuple(concept for concept, keep in zip(concepts, kept, strict=True) if keep),
        left_out=tuple(
            LeftOutConcept(concepts[i], tuple(clusters[k] for k in np.flatnonzero(~covered[i])))
            for i in np.flatnonzero(~kept)
        ),
        words=words,
        coded=coded,
        word_concept=word_concept,
        word_member=word_member,
        word_cluster=member_cluster[word_member],
        word_repeats=repeats,
        concept_starts=ints(np.searchsorted(word_concept, np.arange(kept.sum() + 1))),
        warnings=tuple(roster.problems),
    )
    needed = memory_needed_gb(study, threads=1)
    if needed > max_memory_gb:
        roster.report(
            experiment.place,
            f"The experiment would need about {needed:.1f} GB of memory, "
            f"over the limit of {max_memory_gb:g} GB.",
            "Use fewer languages, or raise max_memory_gb if this machine has more.",
        )
    raise_if_errors(roster.problems)
    return study


def useful_threads(study: Study, available: int, max_memory_gb: float) -> int:
    """Return how many of the available threads would speed the study up, and fit in memory."""
    threads = available if len(study.words) / len(study.concepts) >= _WORDS_WORTH_THREADS else 1
    while threads > 1 and memory_needed_gb(study, threads) > max_memory_gb:
        threads -= 1
    return threads


def memory_needed_gb(study: Study, threads: int) -> float:
    """Return an upper estimate of the memory needed, taking all of a concept's words to differ."""
    largest = int(np.diff(study.concept_starts).max())
    languages = len(study.members)
    coordinates = languages * len(study.concepts) * len(study.clusters)
    # Each thread holds several matrices of word distances, and a number takes 8 bytes.
    numbers = (7 * threads - 1) * largest**2 + 2 * languages**2 + 6 * coordinates
    return 8 * (numbers + numbers_held(study)) / 1e9


def _check_coverage(
    roster: Roster,
    experiment: Experiment,
    members: Sequence[Member],
    has_word: Flags,
    covered: Flags,
) -> None:
    """Report to `roster` if no concept is kept, or if a language has no word for any.

    `has_word` is (kept concepts, members), and `covered` is (all concepts, clusters).
    """
    if not len(has_word):
        thinnest = int(covered.sum(axis=0).argmin())
        roster.report(
            experiment.place,
            "No concept has a word in every cluster: "
            f'"{experiment.clusters[thinnest].name}" covers '
            f"{covered[:, thinnest].sum()} of {len(covered)}.",
            "Take that cluster out, or add transcribed words to it.",
        )
        return
    claimed = {name for each in experiment.claims for name in (each.language, *each.more_even_than)}
    for member, concepts in zip(members, has_word.sum(axis=0), strict=True):
        if not concepts:
            roster.report(
                experiment.place,
                f'"{member.name}" has no transcribed word for any concept of the experiment.',
                "Take it out, or see the data set's columns setting if its IPA is elsewhere.",
                is_error=member.cluster == CLASSIFIED or member.name in claimed,
            )
