"""Families grown from real word lists by random change, for composition's network to learn from.

Real branches are few, and a network fitted to them alone learns their accidents. These families
vary in depth, in size, and in how fast words are replaced as against worn down.
"""

from collections.abc import Sequence

import numpy as np

from benchmarks.mixtures import Source
from lexreport import Wordlist
from lexreport.phonetics.segments import Pronunciation, Segment
from lexreport.wordlists.model import Concept, Language, Word

Form = tuple[Segment, ...]
Lexicon = list[Form]
CONCEPTS = 170


class _History:
    """The rates of change in one invented world."""

    def __init__(self, sounds: Sequence[Segment], rng: np.random.Generator) -> None:
        self.rng = rng
        self.neighbours: dict[int, list[Segment]] = {}
        for is_vowel in (False, True):
            kind = [sound for sound in sounds if sound.is_vowel == is_vowel]
            features = np.array([sound.features for sound in kind])
            order = np.abs(features[:, None] - features).sum(axis=2).argsort(kind="stable")
            for sound, nearest in zip(kind, order[:, 1:], strict=True):
                self.neighbours[id(sound)] = [kind[index] for index in nearest]
        self.nearness = rng.choice([0.05, 0.12, 0.25])
        # In a third of the worlds hardly a word is replaced, as among loans or on a dialect atlas.
        replacement = rng.choice([0.03, 0.5, 1.0]) * rng.lognormal(0, 0.3)
        unevenness = rng.uniform(0.6, 2)
        self.replacement = replacement * rng.gamma(unevenness, 1 / unevenness, CONCEPTS)
        self.laws, self.accidents = 25 * rng.lognormal(0, 0.5), rng.lognormal(-0.3, 0.5)

    def pick(self, items: Sequence):
        return items[self.rng.integers(len(items))]

    def similar(self, sound: Segment) -> Segment:
        others = self.neighbours[id(sound)]
        return others[(self.rng.geometric(self.nearness) - 1) % len(others)]

    def sound_law(self, lexicon: Lexicon) -> Lexicon:
        """One sound changes or is lost: everywhere, after the first syllable, or at the end."""
        old = self.pick(self.pick(lexicon))
        start = self.pick([0, 0, 2, -1])
        new = () if self.rng.random() < (0.4 if start else 0.05) else (self.similar(old),)
        return [
            form[:start] + sum((new if each is old else (each,) for each in form[start:]), ())
            or form
            if old in form
            else form
            for form in lexicon
        ]

    def accident(self, form: Form, lexicon: Lexicon) -> Form:
        at, other = self.rng.integers(len(form)), self.pick(lexicon)
        changed = (*form[:at], self.similar(form[at]), *form[at + 1 :])
        stem = form[: max(2, len(form) - 2)]
        return self.pick([changed] * 3 + [stem, stem + other[-3:], other[:2] + stem])

    def later(self, lexicon: Lexicon, time: float, replacing: bool = True) -> Lexicon:
        for _ in range(self.rng.poisson(time * self.laws)):
            lexicon = self.sound_law(lexicon)
        forms = list(lexicon)
        for concept in np.flatnonzero(self.rng.poisson(time * self.accidents, CONCEPTS)):
            forms[concept] = self.accident(forms[concept], lexicon)
        for concept in np.flatnonzero(self.rng.poisson(time * self.replacement * replacing)):
            forms[concept] = self.pick(lexicon)[:2] + self.pick(lexicon)[2:]
        return forms

    def descendants(self, lexicon: Lexicon, count: int, depth: float) -> list[Lexicon]:
        """The leaves of a random tree, whose branches change at different speeds."""
        speed = self.rng.lognormal(0, 0.4)
        if count == 1:
            return [self.later(lexicon, depth * speed)]
        first, leaves = int(self.rng.integers(1, count)), []
        for size in (first, count - first):
            stem = depth * self.rng.uniform(0, 0.5)
            leaves += self.descendants(self.later(lexicon, stem * speed), size, depth - stem)
        return leaves


def invent(
    lists: Sequence[Sequence[Form | None]], groups: int, rng: np.random.Generator, contact: float
) -> tuple[Source, set[str]]:
    """`lists` are unrelated languages' words for the same concepts, or None for a gap.

    With probability `contact`, a quarter of each group are *borrowers*, whose names are returned
    too: they have another member's words, all of them, but adapted.
    """
    sounds = {sound: sound for forms in lists for form in forms for sound in form or ()}
    history = _History(list(sounds), rng)
    concepts = rng.permutation(len(lists[0]))[:CONCEPTS]
    roots = []
    for index in rng.permutation(len(lists))[: history.pick([1, 1, 2, groups, groups])]:
        known = [form for form in lists[index] if form]
        forms = (lists[index][concept] or history.pick(known) for concept in concepts)
        roots.append([tuple(map(sounds.get, form)) for form in forms])

    age = history.pick([1, 1, 1, 0.3])
    between, within = age * rng.lognormal(-0.7, 0.9), age * rng.lognormal(-1.4, 0.6)
    ancestors = [
        ancestor
        for root, part in zip(roots, np.array_split(range(groups), len(roots)), strict=True)
        for ancestor in (history.descendants(root, len(part), between) if len(part) else ())
    ]
    largest, synonymy = history.pick([4, 8, 16, 16, 50]), history.pick([0, 0.05, 0.3])
    members, words, borrowers, borrowing = {}, [], set(), rng.random() < contact
    for group, ancestor in enumerate(ancestors):
        size = int(rng.integers(2, largest + 1))
        leaves = history.descendants(ancestor, size, within * rng.lognormal(0, 0.5))
        members[f"g{group}"] = names = [f"g{group}-{leaf}" for leaf in range(size)]
        for leaf in range(max(1, size // 4) if borrowing else 0):
            leaves[leaf] = history.later(leaves[-1 - leaf], rng.lognormal(-0.9, 0.7), False)
            borrowers.add(names[leaf])
        for name, lexicon in zip(names, leaves, strict=True):
            cells = list(enumerate(lexicon))
            for concept in np.flatnonzero(rng.random(CONCEPTS) < synonymy):
                cells.append((concept, history.pick(lexicon)[:2] + history.pick(lexicon)[2:]))
            words += [Word("", name, f"c{at}", "", Pronunciation(form), 0) for at, form in cells]
    wordlist = Wordlist(
        tuple(Language(name, name) for names in members.values() for name in names),
        tuple(Concept(f"c{at}", f"c{at}") for at in range(CONCEPTS)),
        tuple(words),
    )
    return Source(wordlist, members, list(members)), borrowers
