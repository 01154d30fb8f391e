"""How a source's sounds are likely to be rendered, before anything is learnt."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from lexreport.analysis.loans.forms import CONSONANT, NOTHING, TONE, VOWEL, Forms, Sound
from lexreport.arrays import Floats
from lexreport.categorical import Categorical
from lexreport.phonetics.segments import CONSONANT_FEATURES, VOWEL_FEATURES

# The chances that a sound is lost, that one is added, and that one is replaced by any other.
_LOST, _ADDED, _ARBITRARY = 0.07, 0.04, 0.03
# A rendering's chance falls by e for each unit of distance. These scales are rounded from a fit to
# the alignments that the finder makes in the benchmark's cases, without their labels.
_VOWEL_SCALES = {"zone": 1.0, "openness": 1.0, "round": 0.65, "long": 0.35, "nasal": 0.35}
_CONSONANT_SCALE, _FARTHEST_CONSONANT, _OTHER_CLASS, _OTHER_SYMBOL = 0.6, 3.0, 1.5, 0.75
_VOWEL_TO_ITS_GLIDE, _VOWEL_TO_CONSONANT, _TONE_TO_SEGMENT = 2.0, 6.5, 50.0
_FREQUENCY_POWER = 0.7
_APPROXIMANT, _PALATAL = 7, 7
# Consonants that often stand for each other, though their features may be far apart, as those of
# ʁ and l are. Model-compiled. A sound may be in several classes.
_CLASSES = (
    "p b ɓ f v ɸ β ʋ kp ɡb",
    "w ʋ v β ɥ ʍ",
    "t d ʈ ɖ ɗ θ ð",
    "s z ʃ ʒ ʂ ʐ ɕ ʑ θ ç ɬ ts dz tʃ dʒ tɕ dʑ ʈʂ ɖʐ ʈʐ",
    "c ɟ ȶ ȡ ts dz tʃ dʒ tɕ dʑ ʈʂ ɖʐ ʈʐ",
    "k ɡ q ɢ x ɣ χ ɠ kp ɡb",
    "h ɦ ħ ʕ ʔ x χ",
    "m ɱ",
    "n ɳ ɲ ȵ ŋ ɴ",
    "l ɫ ɭ ʎ ɬ ɮ r ɾ ɹ ɻ ɽ ʀ ʁ ɺ",
    "j ʝ ʎ ɥ",
)
# A Sound without its cluster.
_Heard = tuple[int, str, tuple[float, ...]]


def rendering_prior(sources: Sequence[Sound], forms: Forms) -> Floats:
    """Return the probability that each source sound becomes each of the forms' sounds.

    It becomes one of the nearest, the commoner the likelier. Column NOTHING is for its loss.
    Row NOTHING is for what is added after a sound, and there column NOTHING ends the additions.
    """
    frequency = np.bincount(forms.codes)[1:] + 0.5
    frequency /= frequency.sum()
    # Most sounds are in several clusters.
    heard = Categorical.of([sound[1:] for sound in sources[1:]])
    is_tone = np.array([kind == TONE for kind, _, _ in heard.values])
    own = [sound[1:] for sound in forms.sounds[1:]]
    near = np.exp(-_distances(heard.values, own)) * frequency**_FREQUENCY_POWER
    # Pitch says little of which tone answers to which, so any is as likely as it is common.
    near[is_tone] *= frequency ** (1 - _FREQUENCY_POWER)
    near /= near.sum(axis=1, keepdims=True)

    guess = np.full((1 + len(near), len(forms.sounds)), _LOST)
    guess[1:, 1:] = (1 - _LOST) * ((1 - _ARBITRARY) * near + _ARBITRARY * frequency)
    guess[NOTHING] = [1 - _ADDED, *_ADDED * frequency]
    if TONE not in forms.kinds:
        guess[1:][is_tone] = np.arange(len(forms.sounds)) == NOTHING
    return guess.take(np.append(NOTHING, 1 + heard.codes), axis=0)


def _distances(first: Sequence[_Heard], second: Sequence[_Heard]) -> Floats:
    """Return the distance from each first sound to each second: their differences in features.

    Consonants of different classes are further apart, and w and j are near to u and i.
    """
    ours = np.array([_described(sound) for sound in first]).T[:, :, None]
    theirs = np.array([_described(sound) for sound in second]).T
    kind, other_kind = ours[0], theirs[0]
    across = np.where(ours[1] * theirs[1] > 0, _VOWEL_TO_ITS_GLIDE, _VOWEL_TO_CONSONANT)
    across[(kind == TONE) | (other_kind == TONE)] = _TONE_TO_SEGMENT

    within = np.zeros(across.shape)
    for feature, other_feature in zip(ours[3:], theirs[3:], strict=True):
        within += np.abs(feature - other_feature)
    apart = (ours[2].astype(np.int64) & theirs[2].astype(np.int64)) == 0
    within = np.minimum(within, _TONE_TO_SEGMENT)  # an unknown symbol has a huge feature
    consonants = np.minimum(within, _FARTHEST_CONSONANT) + _OTHER_CLASS * apart
    number = {symbol: index for index, (_, symbol, _) in enumerate(second)}
    same = np.array([number.get(symbol, -1) for _, symbol, _ in first])[:, None]
    other_symbol = (same != np.arange(len(second))) & (kind != TONE)
    within = np.where(kind == CONSONANT, consonants, within) + _OTHER_SYMBOL * other_symbol
    return np.where(kind == other_kind, within, across)


@lru_cache(maxsize=8192)
def _described(sound: _Heard) -> Floats:
    """Return a sound as numbers: its kind, glide, a bit for each class, and its scaled features.

    The glide is 1 for a sound like w or u, −1 for one like j or i, and else 0.
    """
    kind, symbol, features = sound
    glide, classes, scaled = 0, 0, np.zeros(len(CONSONANT_FEATURES))
    if kind == VOWEL:
        has = dict(zip(VOWEL_FEATURES, features, strict=True))
        scaled[: len(has)] = [has[name] * _VOWEL_SCALES[name] for name in has]
        if has["openness"] > 0.5:
            glide = 1 if has["round"] else -(has["zone"] < -0.5)
    elif kind == CONSONANT:
        has = dict(zip(CONSONANT_FEATURES, features, strict=True))
        scaled[:], classes = np.multiply(features, _CONSONANT_SCALE), _classes_of(symbol)
        if has["air_flow"] == _APPROXIMANT and not has["lateral"]:
            glide = 1 if has["coarticulated"] else -(has["zone"] == _PALATAL)
    return np.array([kind, glide, classes, *scaled])


def _classes_of(symbol: str) -> int:
    """Return a bit for each class that holds a symbol's first two letters, or else its first."""
    letters = [
        letter
        for letter in unicodedata.normalize("NFD", symbol).replace("c\N{COMBINING CEDILLA}", "ç")
        if unicodedata.category(letter) in {"Ll", "Lo"}
    ]
    for head in "".join(letters[:2]), "".join(letters[:1]):
        if bits := sum(1 << bit for bit, its in enumerate(_CLASSES) if head in its.split()):
            return bits
    return 0
