"""The words that set each group apart."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lexreport.analysis.survey.concept_variants import Variants
from lexreport.analysis.variant_clustering import MAX_VARIANTS, NO_WORD, commonest_first
from lexreport.arrays import Flags, Floats, Ints

MAX_CHARACTERISTIC = 8


class Characteristic(NamedTuple):
    """A variant of a concept, with its commonest `form` in the group.

    `inside` and `outside` are the shares that have the variant, of the group's languages and of the
    others, among those with a word. `elsewhere` is the others' commonest variant.
    """

    concept: int
    variant: int
    form: str
    inside: float
    outside: float
    elsewhere: str


def characteristic_words(
    variants: Sequence[Variants], is_member: Flags
) -> tuple[Characteristic, ...]:
    """Return the variants whose languages best match a group, by the Jaccard index; best first.

    At least half the group must have the variant, and twice the share that the others have.
    """
    variant = np.array([each.of_language for each in variants])
    within, known_within = _counts(variant[:, is_member])
    without, known_without = _counts(variant[:, ~is_member])
    members, others = is_member.sum(), (~is_member).sum()
    inside = within / np.maximum(known_within, 1)
    outside = without / np.maximum(known_without, 1)
    # The others' share stands for all of them, so that their gaps do not pass for a contrast.
    overlap = within / (members + outside * others)
    eligible = (2 * within >= members) & (inside >= 2 * outside) & (4 * known_without >= others)
    # Of two variants that fit about as well, the one less like the others' words tells more.
    scores = eligible * overlap * (1 - _mean_similarity(variants, outside)).clip(0) ** 0.25
    # A small group has many words of its own. Those on which the others agree come first.
    scores *= 1 + 0.01 * outside.max(axis=1, keepdims=True)

    found = []
    for concept in (-scores.max(axis=1)).argsort(kind="stable")[:MAX_CHARACTERISTIC].tolist():
        kind = int(scores[concept].argmax())
        if not scores[concept, kind]:
            break
        each = variants[concept]
        speakers = np.flatnonzero(is_member & (each.of_language == kind))
        rivals = np.where(np.arange(MAX_VARIANTS) == kind, 0, without[concept])
        found.append(
            Characteristic(
                concept,
                kind,
                commonest_first([each.form_of_language[index] for index in speakers])[0],
                float(inside[concept, kind]),
                float(outside[concept, kind]),
                each.variants[int(rivals.argmax())].form if rivals.any() else "",
            )
        )
    return tuple(found)


def _counts(variant: Ints) -> tuple[Ints, Ints]:
    """Return, for each concept, how many languages have each variant, and how many any word."""
    counts = np.stack([(variant == kind).sum(axis=1) for kind in range(MAX_VARIANTS)], axis=1)
    return counts, (variant != NO_WORD).sum(axis=1, keepdims=True)


def _mean_similarity(variants: Sequence[Variants], shares: Floats) -> Floats:
    """Return each variant's mean similarity, from 0 to 1, to words with these shares of them."""
    similarity = np.zeros_like(shares)
    for concept, each in enumerate(variants):
        count = len(each.variants)
        similarity[concept, :count] = (1 - each.apart) @ shares[concept, :count]
    return similarity
