"""Lines that look like languages, but hold the spellings or the plurals of one."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

from lexreport.wordlists import vocabulary
from lexreport.wordlists.formats.wide.lines import Line
from lexreport.wordlists.reading import Role
from lexreport.wordlists.vocabulary import PART_WORDS, says

_FIRST_WORD = re.compile(r"([^\W\d_]+)[\s_:(\[-]+(.+?)[)\]]?")
_LAST_WORD = re.compile(r"(.*?)[\s_:(\[-]*([^\W\d_]+)[)\].]?")


def pair_spellings(lines: Sequence[Line], mentioned: Collection[str]) -> list[Line]:
    """Label neighbours such as "Czech" and "Czech IPA" as one language's spellings and sounds.

    Of a singular and a plural, only the singular is read. `mentioned` labels are whole names.
    """
    named = _languages_and_parts(lines, mentioned)
    paired = list(lines)
    for language, group in groupby(named, key=lambda at: named[at][0]):
        parts = {at: named[at][1] for at in group}
        if language:
            roles = _roles_of_parts(parts, lines)
        else:  # a second header row may name them, with no language above
            roles = dict.fromkeys(parts, Role.IGNORED) if any(parts.values()) else {}
        for at, role in roles.items():
            line = lines[at]
            is_ipa = Role.SPELLING in roles.values() or says(parts[at], vocabulary.IPA_WORDS)
            if not line.is_set or role is line.role or line.subheader:
                part = line.subheader or line.label
                paired[at] = replace(line, label=language, subheader=part, role=role, is_ipa=is_ipa)
    return paired


def _languages_and_parts(
    lines: Sequence[Line], mentioned: Collection[str]
) -> dict[int, tuple[str, str]]:
    """Return, by index, each line's language and what it is called within it, such as "IPA"."""
    usable = {at: line for at, line in enumerate(lines) if line.role in (Role.WORDS, Role.SPELLING)}
    labels = [line.label for line in usable.values()]
    named, language = {}, ""
    for at, line in usable.items():
        name, part = line.label, line.subheader
        if line.role is Role.SPELLING:
            # The settings made it so. Unless it is named after the last, it goes with the next.
            following = next((x.label for x in lines[at:] if x.role is Role.WORDS), language)
            name = language if language and name.startswith(language) else _split(following)[0]
            part = "spelling"
        elif not (part or name in mentioned or line.is_set):
            name, part = _split(name)
            # One "Phon" or "PL" among several languages is one too, unless it follows spellings.
            is_single = part and not name and labels.count(line.label) == 1 and len(labels) > 2
            if is_single and not (
                language and lines[at - 1].stats.is_plain and line.stats.ipa > 0.3
            ):
                name, part = line.label, ""
        language = name or language
        named[at] = language, part
    return named


def _roles_of_parts(parts: dict[int, str], lines: Sequence[Line]) -> dict[int, Role]:
    """Return roles for one language's lines, or none if they are not parts of one entry.

    `parts` has, by index, what each is called: "IPA", "spelling", "pl." or nothing.
    """
    kept = [at for at in parts if not says(parts[at], vocabulary.PLURAL_WORDS)] or list(parts)
    spelt = [at for at in kept if says(parts[at], vocabulary.SPELLING_WORDS)]
    heard = [at for at in kept if says(parts[at], vocabulary.IPA_WORDS)]
    if len(kept) == 2 and not (spelt or heard):
        first, second = (lines[at].stats for at in kept)
        is_pair = first.is_plain and second.ipa > 0.3 and second.filled > 0.7 * first.filled
        spelt = kept[:1] if is_pair else []
    heard = heard or [at for at in kept if spelt and at not in spelt]
    ignored = dict.fromkeys(parts, Role.IGNORED)
    if len(kept) < 2 or not heard:
        return ignored | dict.fromkeys(kept, Role.WORDS) if len(kept) < len(parts) else {}
    spelt = spelt or [at for at in kept if at not in heard]
    return ignored | dict.fromkeys(spelt[:1], Role.SPELLING) | {heard[0]: Role.WORDS}


def _split(label: str) -> tuple[str, str]:
    """Return the language and the part that a label names, as in "Czech IPA" or "ipa_Czech"."""
    if (match := _LAST_WORD.fullmatch(label[-100:])) and match[2].casefold() in PART_WORDS:
        return label[: len(label) - len(match[0])] + match[1], match[2]
    if (match := _FIRST_WORD.fullmatch(label)) and match[1].casefold() in PART_WORDS:
        return match[2], match[1]
    return label, ""
