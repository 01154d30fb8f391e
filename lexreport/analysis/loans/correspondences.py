"""How likely a word is as a rendering of a cluster's words, by correspondences that are learnt."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans import aligner
from lexreport.analysis.loans.aligner import ADD, ADDITION, LEVELS, LOSE, NO_STEP, RENDERING
from lexreport.analysis.loans.forms import CONSONANT, KINDS, NOTHING, TONE, VOWEL, Forms
from lexreport.analysis.loans.guess import first_guess
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Floats, Ints, distinct, ints, ranks, starts_of

# The chances that nothing stands before the stem, and nothing after it.
_BARE_WORD, _BARE_SOURCE = (0.9, 0.7), (0.95, 0.8)
# If something does, and no boundary marks it: the chance of one sound, and of each further one.
_SHORTEST_AFFIX, _LONGER_AFFIX = 0.28, 0.6
# A match less sure than this teaches too little to be worth counting.
_LEAST_LESSON = 0.01


class Steps(NamedTuple):
    """The steps of the pairs' likeliest alignments. `position` is in the word, `place` follows
    the source's sound, and either code may be NOTHING."""

    pair: Ints
    position: Ints
    place: Ints
    source_code: Ints
    code: Ints


class Correspondences:
    """One language's renderings of each cluster's sounds. They start from a guess by features."""

    def __init__(self, shortlist: Shortlist) -> None:
        forms, sources = shortlist.forms, shortlist.sources
        self._list = shortlist
        self._strings = _with_stems(forms, _BARE_WORD), _with_stems(sources, _BARE_SOURCE)
        self._morpheme = forms.morphemes()
        self._guess = first_guess(sources.sounds, forms)
        self._is_tone = forms.kinds == TONE
        cluster = ints([sound.cluster for sound in sources.sounds])
        source_cluster = cluster[sources.codes[sources.starts[:-1]]]
        self._unheard = ~np.isin(source_cluster, cluster[sources.kinds == TONE])
        self._contexts = _contexts(sources, source_cluster)
        self._row, self._rows = np.zeros(self._contexts[-1, -1].max() + 1, np.int64), 1
        nothing, bounds = ints([]), ints(np.zeros(self._morpheme.max() + 2))
        self._lessons = aligner.Lessons(nothing.reshape(0, LEVELS), nothing, np.zeros(0), bounds)

    def odds(self, tried: Ints, native: Floats) -> Floats:
        """Of these pairs, against the word's being native, each weighted by its `share`.

        `native` is the log chance of each position as native.
        """
        return self._align(tried, native, np.zeros_like(tried))[0]

    def traced(self, tried: Ints, native: Floats) -> tuple[Floats, Steps]:
        """The same, with the likeliest alignments."""
        pairs = self._list
        room = pairs.forms.length[pairs.form[tried]] + pairs.sources.length[pairs.source[tried]]
        odds, steps = self._align(tried, native, room)
        taken = np.flatnonzero(steps[:, 0] != NO_STEP)
        move, position, place = (column[taken] for column in steps.T)
        source_code = np.where(move == ADD, NOTHING, pairs.sources.codes[place - 1])
        code = np.where(move == LOSE, NOTHING, pairs.forms.codes[position])
        found = Steps(tried.repeat(room)[taken], position, place, source_code, code)
        if not self._is_tone.any():
            return odds, found
        passed = (move == ADD) & self._is_tone[code] & self._unheard[pairs.source[found.pair]]
        return odds, Steps(*(part[~passed] for part in found))

    def _align(self, tried: Ints, native: Floats, room: Ints) -> tuple[Floats, Ints]:
        pairs, row = self._list, self._row
        counts = np.zeros((self._rows, len(pairs.forms.sounds) + 1))
        steps = np.full((room.sum(), 3), NO_STEP, dtype=np.int64)
        odds = aligner.align(
            *self._strings,
            pairs.form[tried],
            pairs.source[tried],
            np.exp(native),
            self._morpheme,
            self._lessons,
            aligner.Tables(self._contexts, row, counts, self._guess, self._unheard, self._is_tone),
            starts_of(room),
            steps,
        )
        return odds * pairs.share[tried], steps

    def learn(self, steps: Steps, belief: Floats) -> None:
        """Replaces what was learnt by these alignments, each worth its pair's `belief`."""
        telling = np.flatnonzero(belief[steps.pair] >= _LEAST_LESSON)
        steps = Steps(*(part[telling] for part in steps))
        # A morpheme teaches once. Otherwise "water" in a dozen calques would become a sound law.
        morpheme = self._morpheme[steps.position]
        teacher, pair = np.divmod(np.unique(morpheme * len(belief) + steps.pair), len(belief))
        weight = belief[steps.pair] / np.maximum(np.bincount(teacher, belief[pair])[morpheme], 1)

        # Every step shows an addition or the end of them, and all but additions show a rendering.
        renders = steps.source_code != NOTHING
        step = np.concatenate([np.arange(len(renders)), np.flatnonzero(renders)])
        choice = np.where(np.arange(len(step)) < len(renders), ADDITION, RENDERING)
        order = np.argsort(morpheme[step], kind="stable")
        step, choice = step[order], choice[order]
        contexts = self._contexts[choice, :, steps.place[step]]

        # Only contexts that were met get a row of counts. The others share the empty row 0.
        met, rows = distinct(contexts.ravel())
        self._row, self._rows = np.zeros_like(self._row), len(met) + 1
        self._row[met] = np.arange(1, self._rows)
        self._lessons = aligner.Lessons(
            contexts=rows.reshape(contexts.shape) + 1,
            sound=np.where((choice == ADDITION) & renders[step], NOTHING, steps.code[step]),
            weight=weight[step],
            bounds=ints(np.searchsorted(morpheme[step], np.arange(len(self._lessons.bounds)))),
        )


def _contexts(sources: Forms, source_cluster: Ints) -> Ints:
    """Numbers (2, LEVELS, positions) for the sound before each position, ever more narrowly.

    The middle level tells a consonant before a vowel from others, and a final vowel from others.
    The narrowest adds a neighbour: the next sound, or for an open vowel the one before it.
    """
    kinds, size = sources.kinds, len(sources.sounds)
    following, sound = sources.codes, np.roll(sources.codes, 1)
    kind, next_kind = kinds[sound], kinds[following]
    final_vowel = (kind == VOWEL) & (next_kind != CONSONANT) & (next_kind != VOWEL)
    closing = np.where(kind == CONSONANT, next_kind != VOWEL, final_vowel)
    looks_on = (kind == CONSONANT) | (next_kind == CONSONANT) | (sound == NOTHING)
    neighbour = np.where(looks_on, following, np.roll(sound, 1))

    cluster = source_cluster[sources.form]
    sort = (cluster * len(KINDS) + kind) * 2 + closing
    # Of all the codes, only NOTHING does not tell its cluster.
    middle = np.where(sound == NOTHING, size + cluster, sound) * 2 + closing
    narrow = ranks(sound * size + neighbour)
    contexts, first = np.empty((2 * LEVELS, len(sound)), dtype=np.int64), 0
    for row, level in zip(contexts, [sound, middle, narrow, sort, middle, narrow], strict=True):
        np.add(level, first, out=row)
        first += level.max() + 1
    return contexts.reshape(2, LEVELS, -1)


def _with_stems(forms: Forms, bare: tuple[float, float]) -> aligner.Strings:
    def edge(outside: Ints, none: float) -> Floats:
        affix = (1 - none) * _SHORTEST_AFFIX * _LONGER_AFFIX ** np.arange(forms.length.max())
        chance = np.concatenate([[none], affix])[outside]
        chance[forms.begins_part] = 1 - none
        return chance

    opens, closes = edge(forms.before, bare[0]), edge(forms.after, bare[1])
    return aligner.Strings(forms.codes, forms.starts, opens, closes, int(forms.length.max()))
