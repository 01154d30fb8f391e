"""A language's sound correspondences with each cluster: learnt, and used to score pairs."""

from typing import NamedTuple

import numpy as np

from lexreport.analysis.loans.aligner import ADD, LOSE, NO_STEP, Counts, FormStrings, align
from lexreport.analysis.loans.forms import CONSONANT, KINDS, NOTHING, VOWEL, Forms
from lexreport.analysis.loans.prior import rendering_prior
from lexreport.analysis.loans.shortlist import Shortlist
from lexreport.arrays import Floats, Ints, ints, starts_of

# The probabilities that nothing stands before the stem, and nothing after it.
_BARE_WORD, _BARE_SOURCE = (0.9, 0.7), (0.95, 0.8)
# If something does, and no boundary marks it: the probability of one sound, and of each further.
_SHORTEST_AFFIX, _LONGER_AFFIX = 0.28, 0.6
# How many observations the prior is worth, for what a sound becomes and for what is added.
_RENDERING_PSEUDOCOUNTS, _ADDITION_PSEUDOCOUNTS = 5.0, 40.0


class Steps(NamedTuple):
    """The steps of some pairs' likeliest alignments. Either code may be NOTHING.

    `place` is the source position after the step's sound.
    """

    pair: Ints
    place: Ints
    source_code: Ints
    code: Ints


class Correspondences:
    """How one language renders each cluster's sounds. It starts from a prior by features."""

    def __init__(self, shortlist: Shortlist) -> None:
        forms, sources = shortlist.forms, shortlist.sources
        self._pairs = shortlist
        self._strings = _with_stems(forms, _BARE_WORD), _with_stems(sources, _BARE_SOURCE)
        prior, contexts = rendering_prior(sources.sounds, forms), _addition_contexts(sources)
        additions = np.tile(_ADDITION_PSEUDOCOUNTS * prior[NOTHING], (contexts.max() + 1, 1))
        self._pseudocounts = np.vstack([_RENDERING_PSEUDOCOUNTS * prior, additions])
        self._addition_row = len(prior) + contexts
        self.learn(Steps(*ints([[]] * 4)), np.zeros(0))

    def odds(self, chosen: Ints, native: Floats) -> Floats:
        """Return the chosen pairs' odds of a match, each times its source's share of its cluster.

        `native` is the log probability of each position of the forms as native.
        """
        return self._align(chosen, native, np.zeros_like(chosen))[0]

    def odds_and_steps(self, chosen: Ints, native: Floats) -> tuple[Floats, Steps]:
        """Return the same as `odds`, and the chosen pairs' likeliest alignments."""
        pairs = self._pairs
        room = pairs.forms.length[pairs.form[chosen]] + pairs.sources.length[pairs.source[chosen]]
        odds, steps = self._align(chosen, native, room)
        taken = np.flatnonzero(steps[:, 0] != NO_STEP)
        move, position, place = steps[taken].T
        source_code = np.where(move == ADD, NOTHING, pairs.sources.codes[place - 1])
        code = np.where(move == LOSE, NOTHING, pairs.forms.codes[position])
        return odds, Steps(chosen.repeat(room)[taken], place, source_code, code)

    def learn(self, steps: Steps, probability: Floats) -> None:
        """Replace the counts by those of these alignments, each weighted by its pair's probability.

        Every step shows an added sound or the end of the additions. All but additions also show
        what a source sound became.
        """
        is_added = steps.source_code == NOTHING
        row = np.column_stack([self._addition_row[steps.place], steps.source_code]).ravel()
        sound = np.column_stack([np.where(is_added, steps.code, NOTHING), steps.code]).ravel()
        weight = probability[steps.pair].repeat(2) * (row != NOTHING)
        table = self._pseudocounts.copy()
        np.add.at(table, (row, sound), weight)
        forms = np.arange(len(self._pairs.forms.length) + 1)
        bounds = 2 * ints(np.searchsorted(self._pairs.form[steps.pair], forms))
        table = np.column_stack([table, table.sum(axis=1)])
        self._counts = Counts(table, self._addition_row, row, sound, weight, bounds)

    def _align(self, chosen: Ints, native: Floats, room: Ints) -> tuple[Floats, Ints]:
        """Return the pairs' weighted odds, and their alignments in `room` rows for each."""
        pairs = self._pairs
        steps = np.full((room.sum(), 3), NO_STEP, dtype=np.int64)
        # The aligner takes counts out and puts them back, which leaves rounding errors.
        counts = self._counts._replace(table=self._counts.table.copy())
        form, source = pairs.form[chosen], pairs.source[chosen]
        odds = align(*self._strings, form, source, np.exp(native), counts, starts_of(room), steps)
        return odds * pairs.share[chosen], steps


def _addition_contexts(sources: Forms) -> Ints:
    """Return a number for each source position, alike where alike sounds may be added.

    It tells the cluster, the kind of the last sound, and whether that is a consonant before no
    vowel or a final vowel.
    """
    following = sources.kinds[sources.codes]
    last = np.roll(following, 1)
    is_final_vowel = (last == VOWEL) & (following != CONSONANT) & (following != VOWEL)
    closes = np.where(last == CONSONANT, following != VOWEL, is_final_vowel)
    cluster = ints([sound.cluster for sound in sources.sounds])[sources.codes[sources.starts[:-1]]]
    return ints((cluster[sources.form] * len(KINDS) + last) * 2 + closes)


def _with_stems(forms: Forms, bare: tuple[float, float]) -> FormStrings:
    """Return the forms with the probabilities that a stem opens and closes at each position.

    `bare` are those of no prefix and of no suffix. A marked boundary is the likeliest other place.
    """

    def edge(sounds_outside: Ints, no_affix: float) -> Floats:
        affix = (1 - no_affix) * _SHORTEST_AFFIX * _LONGER_AFFIX ** np.arange(forms.length.max())
        probability = np.concatenate([[no_affix], affix])[sounds_outside]
        probability[forms.begins_part] = 1 - no_affix
        return probability

    opens, closes = edge(forms.before, bare[0]), edge(forms.after, bare[1])
    return FormStrings(forms.codes, forms.starts, opens, closes, int(forms.length.max()))
