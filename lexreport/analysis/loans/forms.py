"""Distinct words as integer strings, in an order that depends on nothing but their sounds."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from lexreport.arrays import Flags, Floats, Ints, by_appearance, ints, run_indices
from lexreport.phonetics.coding import in_lexical_order
from lexreport.phonetics.pronunciations import Pronunciations, distinct_words
from lexreport.phonetics.segments import Pronunciation

# The code that ends every string. In a correspondence it stands for no sound.
NOTHING = 0
EDGE, CONSONANT, VOWEL, TONE = KINDS = range(4)


class Sound(NamedTuple):
    """A segment or tone of one cluster, since each cluster has its own correspondences.

    Symbols count as well as features: d₀ ignores aspiration, but a borrower may not.
    """

    cluster: int
    kind: int
    symbol: str
    features: tuple[float, ...] = ()


class Forms(NamedTuple):
    """Form f is `codes[starts[f]:starts[f + 1]]`, NOTHING included; code c is `sounds[c]`.

    By position, `form` is its form, `before` and `after` count the form's sounds on either side
    of the gap that precedes it, and `begins_part` is true where a later word or morpheme begins.
    """

    sounds: tuple[Sound, ...]
    codes: Ints
    starts: Ints
    length: Ints
    parts: Ints
    form: Ints
    before: Ints
    after: Ints
    begins_part: Flags

    @property
    def kinds(self) -> Ints:
        """The kind of each code's sound: EDGE, CONSONANT, VOWEL or TONE."""
        return ints([sound.kind for sound in self.sounds])

    def only(self, wanted: Ints) -> "Forms":
        """Return the forms with these ascending numbers, and no sounds but theirs."""
        sizes, (kept, starts) = self.length[wanted] + 1, run_indices(self.starts, wanted)
        is_used = np.bincount(self.codes[kept]) > 0
        return Forms(
            sounds=tuple(compress(self.sounds, is_used.tolist())),
            codes=ints(is_used.cumsum() - 1)[self.codes[kept]],
            starts=starts,
            length=sizes - 1,
            parts=self.parts[wanted],
            form=ints(np.arange(len(wanted)).repeat(sizes)),
            before=self.before[kept],
            after=self.after[kept],
            begins_part=self.begins_part[kept],
        )

    def sums(self, by_position: Floats) -> Floats:
        """Return each form's sum of some values at its positions."""
        return np.add.reduceat(by_position, self.starts[:-1])


def distinct_forms(words: Sequence[Pronunciation], clusters: Ints) -> tuple[Forms, Ints]:
    """Return the distinct forms of some words, given their clusters, and each word's form."""
    spoken, of_word = distinct_words(words)
    # A word that two clusters have is a form in each.
    _, first, place = np.unique(
        clusters * len(spoken) + of_word, return_index=True, return_inverse=True
    )
    sounds, marked = _coded(spoken.take(of_word[first]), clusters[first])
    ends = np.flatnonzero(marked // 2 == NOTHING) + 1
    rank, marked, starts = in_lexical_order(marked, ints(np.append(0, ends)))
    sizes, begins_part = np.diff(starts), marked % 2 == 1
    form = ints(np.arange(len(sizes)).repeat(sizes))
    before = ints(np.arange(len(form)) - starts[form])
    forms = Forms(
        sounds=sounds,
        codes=marked // 2,
        starts=starts,
        length=sizes - 1,
        parts=1 + ints(np.bincount(form, begins_part)),
        form=form,
        before=before,
        after=sizes[form] - 1 - before,
        begins_part=begins_part,
    )
    return forms, rank[place]


def _coded(words: Pronunciations, clusters: Ints) -> tuple[tuple[Sound, ...], Ints]:
    """Return the words' distinct sounds in order, and the words end to end as numbers.

    A number is twice the sound's code, plus 1 where a later word or morpheme begins. Tones follow
    their segment, and NOTHING closes each word.
    """
    segments, segment_at, starts = words.segments.values, words.segments.codes, words.starts
    keys = clusters.repeat(np.diff(starts)) * len(segments) + segment_at
    first, sound_at = by_appearance(keys + len(segments))  # the classified's cluster is −1
    met = keys[first]
    heard = [
        Sound(cluster, VOWEL if it.is_vowel else CONSONANT, it.symbol, it.features)
        for cluster, number in (divmod(key, len(segments)) for key in met.tolist())
        for it in [segments[number]]
    ]
    # The words with tones or boundaries, each with its first position once NOTHING follows all.
    odd = np.flatnonzero(words.details.where(lambda word: word.tones or word.boundaries))
    placed = list(zip(words.details[odd], (starts[odd] + odd).tolist(), clusters[odd], strict=True))
    # An accent is as often stress or length as tone.
    tones = [
        (start + tone.after + 1, Sound(int(cluster), TONE, tone.contour))
        for word, start, cluster in placed
        for tone in word.tones
        if not tone.is_accent
    ]
    sounds = (Sound(-1, EDGE, ""), *sorted({*heard, *(sound for _, sound in tones)}))
    code = {sound: number for number, sound in enumerate(sounds)}
    marked = 2 * np.insert(ints([code[sound] for sound in heard])[sound_at], starts[1:], NOTHING)
    marked[[start + at for word, start, _ in placed for at in word.boundaries]] += 1
    inserted = [2 * code[sound] for _, sound in tones]
    return sounds, np.insert(marked, ints([at for at, _ in tones]), inserted)
