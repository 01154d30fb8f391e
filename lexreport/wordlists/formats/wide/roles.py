"""What each line of a wide table holds, from its label and from how it differs from words."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.common.signature import LineStats
from lexreport.wordlists.formats.wide.lines import Line, typical_words
from lexreport.wordlists.reading import Role
from lexreport.wordlists.vocabulary import header_key, header_words, says

_FILE_OR_LINK = re.compile(r"(?i)\.(?:wav|mp3|mp4|ogg|flac|m4a|jpe?g|png|eaf)$|^https?://")
_DETAIL_WORDS = vocabulary.LANGUAGE_DETAILS | vocabulary.LANGUAGE_WORDS | vocabulary.NOTE_WORDS


def assign_among_languages(lines: Sequence[Line], mentioned: Collection[str]) -> list[Line]:
    """Give roles to the lines that run like languages. `mentioned` labels are known languages."""
    words = typical_words([line.cells for line in lines])
    assigned: list[Line] = []
    seen: set[str] = set()
    for line in lines:
        is_named = line.label in mentioned and line.label not in seen and not line.subheader
        role = line.role
        if not (line.is_set or is_named):
            role = _codes_or_notes(line, line.stats, words, seen) or _about_concepts(line, seen)
        seen.update([line.label] if role is Role.WORDS else [])
        assigned.append(replace(line, role=role))
    return assigned


def assign_among_concepts(lines: Sequence[Line], languages: Sequence[Line]) -> list[Line]:
    """Give roles to the lines that run like concepts, by their cells in the `languages`' words."""
    words_at = [at for at, line in enumerate(languages) if line.role is Role.WORDS]
    measured = [LineStats([line.cells[at] for at in words_at]) for line in lines]
    words = typical_words([stats.cells for stats in measured])
    assigned: list[Line] = []
    seen: set[str] = set()
    for line, stats in zip(lines, measured, strict=True):
        role = line.role if line.is_set else _about_languages(line, stats, words, leads=not seen)
        role = role or _codes_or_notes(line, stats, words, seen) or Role.WORDS
        seen.update([line.label] if role is Role.WORDS else [])
        assigned.append(replace(line, role=role))
    return assigned


def _codes_or_notes(line: Line, stats: LineStats, words: LineStats, seen: set[str]) -> Role | None:
    """Return the role of a line of codes or notes. `seen` are the earlier lines of words."""
    label = line.subheader or line.label
    if vocabulary.is_commented(line.label):
        return Role.IGNORED
    # "Aari", "Aari #" or no label at all, after Aari's words.
    follows_words = bool(seen) and (not label or label in seen or _stem(label) in seen)
    says_cognates = says(label, vocabulary.COGNATE_WORDS)
    # A stray "u" in a line of further synonyms is a word.
    has_codes = stats.codes >= 0.8 or (stats.codes_or_letters >= 0.9 and stats.filled > 0.3)
    if stats.is_numeric or (has_codes and (follows_words or says_cognates)):
        # A noun class is no cognate class.
        is_cognates = (follows_words or says_cognates) and header_words(label)[-1:] != ["class"]
        return Role.COGNATES if is_cognates or "cognate" in header_words(label) else Role.NUMBERS
    # A lower-case "id" may be Indonesian.
    if label == "ID":
        return Role.NUMBERS
    is_heading = len(stats.cells) > 1 and not label.islower() and {*stats.cells} == {label} - {""}
    is_notes = (
        vocabulary.SURE_NOTE_WORDS.intersection(header_words(label)[-1:])
        or says(line.subheader, vocabulary.NOTE_WORDS)
        or stats.share(_FILE_OR_LINK.search) > 0.8
        or stats.prose > max(0.5, 2 * words.prose)
    )
    return Role.NOTES if is_notes or is_heading else None


def _stem(label: str) -> str:
    """Return a label without its last word or mark: "Aari" for "Aari source" or "Aari_#"."""
    return re.sub(r"[\s_:-]*(?:#|NUM|[\s_][^\s_]+)$", "", label[:200])


def _about_concepts(line: Line, seen: set[str]) -> Role:
    """Return the role of a line that runs like a language and holds no codes or prose."""
    stats, key = line.stats, header_key(line.label)
    last_word = " ".join(header_words(line.subheader or line.label)[-1:])
    # A village may be called Loan or Page, but then it has transcriptions.
    is_aside = stats.ipa < 0.2 or bool(line.subheader) or _stem(line.label) in seen
    if key in vocabulary.CONCEPT_GROUPS:
        return Role.GROUP
    if key in vocabulary.GLOSS_WORDS or (stats.ipa < 0.2 and says(key, vocabulary.GLOSS_WORDS)):
        return Role.GLOSS
    if key in vocabulary.CONCEPT_DETAILS or (is_aside and last_word in vocabulary.NOTE_WORDS):
        return Role.NOTES
    if last_word in vocabulary.COGNATE_WORDS and (line.subheader or _stem(line.label) in seen):
        return Role.NOTES if last_word == "class" else Role.COGNATES
    if not stats.sample and (says(key, vocabulary.COGNATE_WORDS) or key in vocabulary.NUMBER_WORDS):
        return Role.NOTES
    if len(stats.sample) > 2 and stats.share(vocabulary.is_tag) > 0.8 and stats.distinct < 1:
        return Role.NOTES
    # Upland-1, Upland-2: no language has one word with many numbers.
    stems = {re.sub(r"\d", "", cell) for cell in stats.sample if stats.is_plain}
    if 0 < 4 * len(stems) <= len(set(stats.sample)) and stats.digits > 0.9:
        return Role.NUMBERS
    # A row above the labels is never a language, though a column left of them may be.
    is_foreign = stats.is_plain and vocabulary.is_major_language(line.label)
    is_apart = line.places[0].startswith("row") or is_foreign or not key
    if line.is_before_labels and (is_apart or max(stats.distinct, stats.ipa) < 0.3):
        return Role.GROUP if stats.distinct < 1 or stats.filled < 0.8 else Role.GLOSS
    return Role.WORDS


def _about_languages(line: Line, stats: LineStats, words: LineStats, *, leads: bool) -> Role | None:
    """Return the role of a line that describes the languages. `leads`: no concept stands before.

    "Family" and "village" are also concepts, so the cells must stand out from the table's `words`.
    """
    label = line.label
    if vocabulary.is_coordinate(label) and stats.digits >= 0.8 > stats.share(str.islower):
        return Role.COORDINATES
    if vocabulary.is_classification(label):
        are_names = stats.share(lambda text: text[0].isupper()) > 0.5 > stats.ipa
        repeats = leads and not stats.ipa and stats.distinct < 1 and header_key(label) != "branch"
        if are_names or repeats or line.is_before_labels:
            return Role.GROUP
    if header_key(label) in vocabulary.LANGUAGE_CODES:
        return Role.DETAILS
    if stats.is_numeric:
        return None
    if line.is_before_labels:
        is_group = not label and (stats.distinct < 1 or stats.filled < 0.8)
        return Role.GROUP if is_group else Role.DETAILS
    is_headed = says(label, _DETAIL_WORDS | {"name"})
    if not (leads or is_headed):
        return None
    is_foreign = stats.other_script > 0.5 > words.other_script
    are_names = is_foreign or stats.capitalised > 0.5 > words.capitalised
    if leads and says(label, vocabulary.FIELDWORK_WORDS) and stats.values and stats.is_plain:
        return Role.DETAILS if are_names or words.ipa > 0.3 or stats.digits > 0.5 else None
    is_apart = leads and stats.is_plain and (not label or words.ipa > 0.2 or stats.distinct == 1)
    return Role.DETAILS if are_names and (is_apart or (is_headed and stats.ipa < 0.2)) else None
