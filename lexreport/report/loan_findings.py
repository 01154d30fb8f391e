"""Why a language's words are like the clusters', as far as can be told, in plain sentences."""

import json
from collections.abc import Sequence

import numpy as np

from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.analysis.origins.record import LanguageOrigins, WordOrigins
from lexreport.analysis.result import Result
from lexreport.analysis.study import Study
from lexreport.arrays import Flags, Ints
from lexreport.report.wording import joined

# The end of a sentence on why the words shared with some clusters are taken for loans.
REASONS = {
    "kin": "the settings name no kinship there",
    "meanings": "they gather in cultural rather than basic vocabulary",
    "family": "the data set gives another family there",
    "own_cluster": "the cluster named as its own does not explain them",
    "gaps": "they gather where its kin have no counterpart",
}
_NAMED = 3


def loans_finding(result: Result, member: int) -> str:
    """Return what the word list says of a language's loans, and then what its words show."""
    study, language = result.study, result.origins.languages[member]
    words = result.origins.words.take(language.rows)
    sentences = [_given(study, member, words), _kinship(study, member, language)]
    if not language.all_kin:
        sentences += _candidates(study, language, words), _shared(study, member, language, words)
    if len(language.kin) > 1:
        sentences.append(_sides(result, member))
    return " ".join(filter(None, sentences))


def _given(study: Study, member: int, words: WordOrigins) -> str:
    """Return how many words the list itself marks as loans, and how many of them were found."""
    is_marked = study.words.judgements[study.member_words(member)].where(lambda given: given.loan)
    if not is_marked.any():
        return ""
    marked, found = is_marked.sum(), (is_marked & words.is_traced_loan).sum()
    sentence = (
        f"The word list marks {marked:,} of its words as {'loans' if marked > 1 else 'a loan'}."
    )
    if not words.is_traced_loan.any():
        return f"{sentence} What follows does not use those marks."
    return f"{sentence} The candidates, found without those marks, include {found:,} of them."


def _kinship(study: Study, member: int, language: LanguageOrigins) -> str:
    """Return which clusters count as kin, other than one that is named as the language's own."""
    stated = study.members[member]
    found = [study.clusters[k] for k in language.kin if k != stated.own_cluster]
    how = "evidently" if stated.kin is None and found else "named as"
    if language.all_kin:
        subject = "All the clusters are" if study.clusters[1:] else f"{study.clusters[0]} is"
        return f"{subject} {how} its kin, so loans cannot be told here."
    if not found:
        return ""
    verb, them = ("is", "it") if len(found) == 1 else ("are", "them")
    return f"{joined(found)} {verb} {how} its kin, so words that go with {them} count as inherited."


def _candidates(study: Study, language: LanguageOrigins, words: WordOrigins) -> str:
    """Return how many words are loan candidates, from where, and on what grounds."""
    total, is_loan = len(words.score), words.is_traced_loan
    count, guessed = int(is_loan.sum()), int(words.by_pattern.sum())
    if not count:
        has_donor = any(contact.grounds for contact in language.contacts)
        if has_donor or not (words.relation == "shared").any():
            return "None of its words is a loan candidate with a source in the list."
        return ""
    are = "is a loan candidate" if count == 1 else "are loan candidates"
    opening = f"{count:,} of its {total:,} words {are}" if total > 1 else f"Its word {are}"
    sentences = [opening + _by_sole_cluster(study, language, words, is_loan, "from")]
    donors = np.unique(words.cluster[is_loan]).tolist()
    for grounds, reason in REASONS.items():
        if names := [study.clusters[k] for k in donors if language.contacts[k].grounds == grounds]:
            sentences.append(f"Words shared with {joined(names)} may be loans because {reason}.")
    if doubted := [study.clusters[k] for k in donors if language.contacts[k].doubted]:
        sentences.append(
            f"The words shared with {joined(doubted)} sound hardly more foreign in this language "
            "than there: many may have come from a third language, or gone the other way."
        )
    else:
        sentences.append("Likeness does not show which way a word went.")
    if guessed:
        ending = (
            "word has no counterpart, but sounds"
            if guessed == 1
            else "words have no counterpart, but sound"
        )
        sentences.append(f"Another {guessed:,} {ending} like its loans.")
    return " ".join(sentences)


def _shared(study: Study, member: int, language: LanguageOrigins, words: WordOrigins) -> str:
    """Return how many words are alike for no known cause, and the setting that would settle it."""
    is_shared: Flags = words.relation == "shared"
    if not (count := int(is_shared.sum())):
        return ""
    opening = f"{count:,} {'word is' if count == 1 else 'words are'} shared, for no known cause"
    sentence = opening + _by_sole_cluster(study, language, words, is_shared, "with")
    untold = [
        cluster
        for cluster in np.unique(words.cluster[is_shared]).tolist()
        if not language.contacts[cluster].grounds and language.tally(cluster).is_beyond_chance
    ]
    if not language.tally_anywhere().is_beyond_chance and not untold:
        return f"{sentence} Chance could give as many."
    if not untold:
        return sentence
    names, name = joined([study.clusters[k] for k in untold]), study.members[member].name
    family = (
        ", though the data set puts them in one family" * language.same_family[untold].all().item()
    )
    setting = f"kin = {{ {json.dumps(name, ensure_ascii=False)} = [...] }}"
    return (
        f"{sentence} This list cannot tell whether what it shares with {names} is inherited or "
        f"borrowed{family}. To settle that, name its related clusters in the experiment, as "
        f"{setting}, or give [] for none."
    )


def _sides(result: Result, member: int) -> str:
    """Return how many words are nearer to another related cluster than to the language's own."""
    study, language = result.study, result.origins.languages[member]
    assert language.home is not None
    which = "its own" if language.contacts[language.home].relation == "own" else "its nearest"
    than = f"another {'' if language.all_kin else 'related '}cluster than {which}"
    than += f", {study.clusters[language.home]}"
    sides = list(filter(None, map(result.origins.sides.get, study.member_words(member).tolist())))
    if not sides:
        return f"No word sides with {than}."
    verb, clusters = "side" if sides[1:] else "sides", study.word_cluster[[it.word for it in sides]]
    opening = f"{len(sides):,} of its {len(language.rows):,} words {verb} with {than}"
    return opening + ":" + _shared_out(study, clusters, "with")[1:]


def _by_sole_cluster(
    study: Study, language: LanguageOrigins, words: WordOrigins, chosen: Flags, preposition: str
) -> str:
    """Return the end of a sentence: how the chosen words divide among the clusters.

    A word with counterparts in several foreign clusters is counted under none of them, since its
    sounds hardly tell its route.
    """
    foreign = np.delete(words.counterpart[chosen], language.kin, axis=1)
    is_sole = (foreign != NO_WORD).sum(axis=1) <= 1
    if is_sole.all():
        return _shared_out(study, words.cluster[chosen], preposition)
    several = int(np.count_nonzero(~is_sole))
    if not is_sole.any():
        return f", {'each ' * (several > 1)}with counterparts in several clusters."
    have, other = "has" if several == 1 else "have", is_sole.sum()
    return (
        f". Of these, {several:,} {have} counterparts in several clusters, and {other:,} in one"
        + _shared_out(study, words.cluster[chosen][is_sole], preposition)
    )


def _shared_out(study: Study, clusters: Ints, preposition: str) -> str:
    """Return the end of a sentence: how some words, given each one's cluster, divide among them."""
    counts: Sequence[int] = np.bincount(clusters).tolist()
    ranked = sorted((k for k, count in enumerate(counts) if count), key=lambda k: -counts[k])
    if len(ranked) == 1:
        every = {1: "", 2: "both "}.get(len(clusters), "all ")
        return f", {every}{preposition} {study.clusters[ranked[0]]}."
    named = ranked if len(ranked) == _NAMED + 1 else ranked[:_NAMED]
    parts = [f"{counts[k]:,} {preposition} {study.clusters[k]}" for k in named]
    if rest := sum(counts[k] for k in ranked[len(named) :]):
        parts.append(f"{rest:,} {preposition} others")
    return f": {joined(parts)}."
