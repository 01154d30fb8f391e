"""What a survey found, and how far to trust it, in plain words.

`noun` is what the page calls those that it compares: "language" or "place".
"""

import numpy as np

from lexreport.analysis.survey.aggregate import RESAMPLES
from lexreport.analysis.survey.grouping import STABLE
from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.sample import Sample
from lexreport.analysis.survey.sufficiency import FEWEST_PLACED
from lexreport.wordlists.faults import listed

_DISTANCES = {
    "learnt": "Two words are compared by aligning their sounds, at costs learnt from this list: "
    "sounds that often correspond are cheap to exchange. A widespread difference counts for "
    "more than a local oddity.",
    "levenshtein": "Two words are compared by the Levenshtein distance between their sounds, "
    "over the length of the longer word.",
    "paper": "Two words are compared by d₀, the distance of the diffusion model, which takes "
    "consonants and vowels apart, ignores tone and is not divided by length.",
}
# The usual thresholds for an acceptable and for an excellent alpha.
_ENOUGH, _AMPLE = 0.7, 0.9
_FEW_CONCEPTS = 10


def distance_sentence(result: SurveyResult, noun: str = "language") -> str:
    """Say how words and languages were compared."""
    survey = result.sample.survey
    tones = " Each tone counts like a sound." if result.sample.has_tones else ""
    if not survey.tones and survey.distance != "paper":
        tones = " Tones are ignored."
    return (
        f"{_DISTANCES[survey.distance]}{tones} "
        f"The distance between two {noun}s is the mean over the concepts that both have."
    )


def groups_sentence(result: SurveyResult) -> str:
    """Say why there are so many groups, and how stable they are."""
    return f"{_count_sentence(result)} {_stability_sentence(result)}"


def sufficiency_sentences(result: SurveyResult, noun: str = "language") -> list[str]:
    """Say whether the concepts suffice, and whether the distances follow the ground."""
    return [_alpha_sentence(result), *_ground_sentences(result, noun)]


def gap_sentences(result: SurveyResult, noun: str = "language") -> list[str]:
    """Say what is missing from the data, and what was done about it."""
    sample = result.sample
    sentences = []
    counts = result.shared.diagonal()
    if thin := [
        f"{sample.languages[index].name} ({counts[index]})"
        for index in np.flatnonzero(2 * counts < np.median(counts))
    ]:
        sentences.append(
            f"Less surely placed, with under half the usual {np.median(counts):.0f} concepts: "
            f"{listed(thin, 50)}."
        )
    if unshared := int((result.shared == 0).sum()) // 2:
        pairs = f"One pair of {noun}s has" if unshared == 1 else f"{unshared:,} pairs have"
        sentences.append(
            f"{pairs} no concept in common. Such a distance is estimated through a third {noun} "
            "for the tree and the maps, and is left empty in the exported tables."
        )
    return sentences + _tone_sentences(sample)


def _count_sentence(result: SurveyResult) -> str:
    """Say who chose the number of groups: the configuration, or their stability."""
    grouping = result.grouping
    count, suggested = len(grouping.groups), grouping.suggested
    if result.sample.survey.groups is None:
        if grouping.suggested_is_stable:
            return f"The tree is cut into {count} groups, the number that stability suggests."
        return (
            "No number of groups is stable, as happens in a continuum or with too few concepts. "
            f"The tree is cut into {count}, which comes nearest."
        )
    if not grouping.suggested_is_stable:
        return f"The configuration asks for {count} groups; stability suggests no number."
    if count == suggested:
        return f"The configuration asks for {count} groups, which their stability suggests too."
    return f"The configuration asks for {count} groups; stability suggests {suggested}."


def _stability_sentence(result: SurveyResult) -> str:
    """Name the unstable groups, or say why stability means little here."""
    if not result.distances.any():
        return "The words are the same everywhere, so the groups mean nothing."
    if len(result.sample.concepts) < _FEW_CONCEPTS:
        return f"With under {_FEW_CONCEPTS} concepts, stability and support say little."
    opening = f"When the concepts are drawn afresh {RESAMPLES} times,"
    if shaky := [group.name for group in result.grouping.groups if group.stability < STABLE]:
        return f"{opening} the members of these often change: {listed(shaky)}."
    return f"{opening} every group comes back with much the same members."


def _tone_sentences(sample: Sample) -> list[str]:
    """Return a caution if one language has tones on most words and another has none at all."""
    alphabet, codes, starts = sample.transcripts
    is_tone = np.array([symbol.kind == "tone" for symbol in alphabet])
    toned = np.logical_or.reduceat(is_tone[codes], starts[:-1])[sample.word_transcript]
    shares = np.bincount(sample.word_language, toned) / np.bincount(sample.word_language)
    if shares.max() < 0.5 or shares.all():
        return []
    names = np.array([language.name for language in sample.languages], dtype=object)
    if np.count_nonzero(shares) < len(shares) / 2:
        finding = f"Tones or accents are written only for {listed(names[shares > 0].tolist())}."
    else:
        finding = f"No tones are written for {listed(names[shares == 0].tolist())}."
    return [f"{finding} That adds to their distances; if it is only notation, set tones = false."]


def _alpha_sentence(result: SurveyResult) -> str:
    """Give Cronbach's alpha, and say what it means."""
    alpha = result.sufficiency.alpha
    if alpha is None:
        return "Cronbach's alpha cannot be given: it needs two concepts whose distances vary."
    if round(alpha, 2) >= _AMPLE:
        verdict = "The concepts are ample: another list like this one would give much the same"
    elif round(alpha, 2) >= _ENOUGH:
        verdict = "The concepts suffice for the outline: another list would alter some of the"
    else:
        verdict = "The concepts are too few, or disagree: another list could give quite different"
    return (
        f"{verdict} distances. Cronbach's alpha, which measures how well the concepts agree, is "
        f"{alpha:.2f}; {_ENOUGH:.2f} is usually taken as enough."
    )


def _ground_sentences(result: SurveyResult, noun: str) -> list[str]:
    """Give the local incoherence and the correlation with the ground, and say what they mean."""
    figures = result.sufficiency
    if figures.incoherence is None or not figures.random_incoherence:
        need = "with coordinates" if figures.placed < FEWEST_PLACED else "at different points"
        return [f"Local incoherence cannot be given: it needs four {noun}s {need}."]
    ratio = figures.incoherence / figures.random_incoherence
    if ratio < 0.25:
        verdict = f"The most similar {noun}s are mostly neighbours on the ground."
    elif ratio < 0.75:
        verdict = f"The most similar {noun}s tend to be neighbours, with many exceptions."
    else:
        verdict = f"The most similar {noun}s are hardly closer on the ground than any others."
    sentences = [
        f"{verdict} Local incoherence is {figures.incoherence:.2f}, where 0 would mean that they "
        f"are always the nearest, and chance would give {figures.random_incoherence:.2f}. "
        "Use it to choose among distances, not to compare one area with another."
    ]
    if figures.geography_r is not None:
        sentences.append(
            "The correlation of the distances with the logarithm of the kilometres is "
            f"{figures.geography_r:z.2f}. Coordinates play no part in the distances."
        )
    return sentences
