"""What a word list holds that a survey or an experiment does not use, and why."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from lexreport.analysis.study import Study
from lexreport.analysis.survey.sample import Sample
from lexreport.report import addresses
from lexreport.wordlists.model import NO_PRONUNCIATION, Wordlist, Words
from lexreport.wordlists.notation.losses import unreadable_languages

_UNREADABLE = "over a tenth of the words cannot be read"
_NO_WORDS = "no transcribed words"
_NOT_CHOSEN = "not chosen in the configuration"


class LeftOut(NamedTuple):
    """What parts/left_out.html says. `languages` and `concepts` are names, by the reason.

    `unread_words` counts the unreadable words of the languages that take part, and `dataset` is
    the address of the page that lists them.
    """

    all_languages: int
    languages: Mapping[str, list[str]]
    all_concepts: int
    concepts: Mapping[str, list[str]]
    unread_words: int
    dataset: str

    @property
    def is_all_by_choice(self) -> bool:
        return not self.unread_words and {*self.languages, *self.concepts} <= {_NOT_CHOSEN}


def left_out_of_experiment(study: Study) -> LeftOut:
    """Return what an experiment leaves out of its word list."""
    return _left_out(
        study.wordlist,
        study.experiment.dataset,
        {member.language.id for member in study.members},
        {concept.id for concept in study.concepts},
        language_reasons={},
        concept_reasons={
            each.concept.id: f"no word in {', '.join(each.empty_clusters)}"
            for each in study.left_out
        },
    )


def left_out_of_survey(sample: Sample) -> LeftOut:
    """Return what a survey leaves out of its word list."""
    return _left_out(
        sample.wordlist,
        sample.survey.dataset,
        {language.id for language in sample.languages},
        {concept.id for concept in sample.concepts},
        language_reasons={each.language.id: each.reason for each in sample.left_out},
        concept_reasons={
            concept.id: "words in fewer than two languages" for concept in sample.concepts_left_out
        },
    )


def _left_out(
    wordlist: Wordlist,
    dataset: str,
    used_languages: Collection[str],
    used_concepts: Collection[str],
    language_reasons: Mapping[str, str],
    concept_reasons: Mapping[str, str],
) -> LeftOut:
    """Sort the unused languages and concepts by reason. The arguments name them by ID."""
    with_words = set(Words.of(wordlist.words).languages.distinct().values)
    reasons = {each.id: _NO_WORDS for each in wordlist.languages if each.id not in with_words}
    reasons |= {**language_reasons, **dict.fromkeys(unreadable_languages(wordlist), _UNREADABLE)}
    languages: dict[str, list[str]] = {}
    for language in wordlist.languages:
        if language.id not in used_languages:
            languages.setdefault(reasons.get(language.id, _NOT_CHOSEN), []).append(language.name)
    concepts: dict[str, list[str]] = {}
    for concept in wordlist.concepts:
        if concept.id not in used_concepts:
            reason = concept_reasons.get(concept.id, _NOT_CHOSEN)
            concepts.setdefault(reason, []).append(concept.name)
    unread = sum(
        word.language in used_languages and word.reason != NO_PRONUNCIATION
        for word in wordlist.omitted
    )
    return LeftOut(
        all_languages=len(wordlist.languages),
        languages=languages,
        all_concepts=len(wordlist.concepts),
        concepts=concepts,
        unread_words=unread,
        dataset=addresses.dataset_page(dataset),
    )
