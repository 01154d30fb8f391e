"""Lines that look like languages and are none: a language's spellings or plurals, and glosses."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

from lexreport.wordlists import vocabulary
from lexreport.wordlists.doubts import Option
from lexreport.wordlists.faults import quoted
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.common.naming import Places
from lexreport.wordlists.formats.wide.lines import Line, has_relative, typical_words
from lexreport.wordlists.reading import Role
from lexreport.wordlists.vocabulary import PART_WORDS, is_major_language, says

_FIRST_WORD = re.compile(r"([^\W\d_]+)[\s_:(\[-]+(.+?)[)\]]?")
_LAST_WORD = re.compile(r"(.*?)[\s_:(\[-]*([^\W\d_]+)[)\].]?")
# Common in spellings, and rare in IPA.
_SPELT = re.compile("[cs]h|ck|qu|ng|ny|eau|ll[aeiou]|c[aou]")


def pair_spellings(
    lines: Sequence[Line], given: Collection[Places], mentioned: Collection[str]
) -> list[Line]:
    """Label neighbours such as "Czech" and "Czech IPA" as one language's spellings and sounds.

    Of a singular and a plural, only the singular is read. The roles of `given` lines stand.
    """
    usable = [at for at, line in enumerate(lines) if line.role in (Role.WORDS, Role.SPELLING)]
    labels = [lines[at].label for at in usable]
    owners, parts, owner = {}, {}, ""
    for at in usable:
        line = lines[at]
        name, parts[at] = line.label, line.subheader
        if line.role is Role.SPELLING:
            # The settings made it so. Unless it is named after the last, it goes with the next.
            following = (each.label for each in lines[at:] if each.role is Role.WORDS)
            name = owner if owner and name.startswith(owner) else _split(next(following, owner))[0]
            parts[at] = "spelling"
        elif not (line.subheader or name in mentioned or line.places in given):
            name, parts[at] = _split(name)
            # One "Phon" or "PL" among several transcribed languages is a language too.
            is_single = parts[at] and not name and labels.count(line.label) == 1 < len(labels) - 1
            if is_single and not (owner and lines[at - 1].stats.is_plain and line.stats.ipa > 0.3):
                name, parts[at] = line.label, ""
        owners[at] = owner = name or owner
    paired = list(lines)
    for name, group in groupby(usable, key=owners.__getitem__):
        for at, role, is_ipa in _roles_in_group(name, {at: parts[at] for at in group}, lines):
            if lines[at].places not in given or role is lines[at].role or lines[at].subheader:
                paired[at] = replace(lines[at], label=name, role=role, is_ipa=is_ipa)
                if role is not Role.WORDS:
                    paired[at] = replace(
                        paired[at], subheader=lines[at].subheader or lines[at].label
                    )
    return paired


def _roles_in_group(
    language: str, parts: dict[int, str], lines: Sequence[Line]
) -> list[tuple[int, Role, bool]]:
    """Return the index, role and whether it is IPA, for the lines that have a part in one language.

    `parts` has, by index, what each is called: "IPA", "spelling", "pl." or nothing.
    """
    if not language:  # a second header row names them, and no language stands above
        return [(at, Role.IGNORED, False) for at in parts if any(parts.values())]
    kept = [at for at in parts if not says(parts[at], vocabulary.PLURAL_WORDS)] or list(parts)
    roles = [(at, Role.IGNORED, False) for at in parts if at not in kept]
    spelt = [at for at in kept if says(parts[at], vocabulary.SPELLING_WORDS)]
    heard = [at for at in kept if says(parts[at], vocabulary.IPA_WORDS)]
    if len(kept) == 2 and not (spelt or heard):
        first, second = (lines[at].stats for at in kept)
        is_pair = first.is_plain and second.ipa > 0.3 and second.filled > 0.7 * first.filled
        spelt = kept[:1] if is_pair else []
    heard = heard or [at for at in kept if spelt and at not in spelt]
    if len(kept) < 2 or not heard:
        return roles + [(at, Role.WORDS, False) for at in kept if roles]
    spelt = spelt or [at for at in kept if at not in heard]
    chosen = dict.fromkeys(spelt[:1], Role.SPELLING) | {heard[0]: Role.WORDS}
    return roles + [(at, chosen.get(at, Role.IGNORED), at == heard[0]) for at in kept]


def _split(label: str) -> tuple[str, str]:
    """Return the language and the part that a label names, as in "Czech IPA" or "ipa_Czech"."""
    if (match := _LAST_WORD.fullmatch(label[-100:])) and match[2].casefold() in PART_WORDS:
        return label[: len(label) - len(match[0])] + match[1], match[2]
    if (match := _FIRST_WORD.fullmatch(label)) and match[1].casefold() in PART_WORDS:
        return match[2], match[1]
    return label, ""


def set_glosses_apart(
    lines: Sequence[Line],
    corner: str,
    given: Collection[Places],
    named: Collection[Places],
    decisions: Decisions,
) -> list[Line]:
    """Test each language that has no IPA letter: it may be a further gloss, or a category.

    The roles of `given` lines stand, and `named` lines are known to be meant as languages.
    """
    filled = [
        line for line in lines if line.role is Role.WORDS and line.label and line.stats.sample
    ]
    plain = [line for line in filled if line.stats.is_plain]
    transcribed = [line for line in filled if not line.stats.is_plain]
    if not transcribed and len(filled) < 3:
        return list(lines)
    others = transcribed or filled[1:]
    words = typical_words([line.cells for line in others])
    usual = sum(x.stats.ipa * len(x.stats.sample) for x in others) / (
        sum(len(x.stats.sample) for x in others) + 2
    )
    # In a comparison of French with German, neither is a gloss.
    compares_major = any(
        2 * sum(is_major_language(line.label) for line in group) > len(group)
        for group in (others, filled)
    )
    roles, leads = {}, True
    for line in (line for line in plain if line.places not in given):
        stats, label, is_named = line.stats, quoted(line.label), line.places in named
        # Old Saxon has "salt" and "sand" too, so two words prove nothing.
        is_english = stats.english >= max(0.3, 2.5 / len(stats.sample), 2 * words.english)
        is_related = has_relative(stats, [each.stats for each in others])
        is_gloss = is_english or stats.other_script > 0.5 > words.other_script
        if is_major := is_major_language(line.label):
            is_gloss = not compares_major
        if is_major and not transcribed:
            is_gloss = is_gloss and leads and (is_major_language(corner) or not is_related)
        # No language has so few words for so many concepts.
        is_category = len(stats.values) >= 10 and stats.distinct <= min(0.25, words.distinct / 2)
        role = Role.GLOSS if is_gloss else Role.GROUP if is_category else Role.WORDS
        leads = leads and role is not Role.WORDS
        language = Option("a language", {"roles": {line.label: "words"}})
        aside = "group" if role is Role.GROUP else "gloss"
        other = Option(f"a {aside} of each concept", {"roles": {line.label: aside}})
        if role is not Role.WORDS and not is_named:
            roles[line.places] = role
            example = quoted(stats.values[-1])
            cause = f"{label} holds plain text, such as {example}, and is read as a {aside}"
            decisions.warn(line.row, f"{cause} and not as a language.", other, language)
            if not is_english and stats.other_script < 0.5:
                decisions.doubt(f"What is {label}?", other, language)
        elif is_named and len(stats.values) < 20:
            continue
        elif is_english or (2 * len(plain) <= len(filled) and _lacks_ipa(line, usual)):
            cause = f"The words of {label} are read as IPA, but unlike the others have no IPA"
            cause += " letter. They may be spellings or glosses."
            # Hawaiian needs no IPA letter, so this is only a note if it seems to be a language.
            if (is_named or is_related) and not is_english and stats.share(_SPELT.search) < 0.1:
                decisions.faults.note(decisions.file, line.row, cause, "", kind="no IPA letter")
            else:
                decisions.warn(line.row, cause, language, other)
                decisions.doubt(f"What is {label}?", language, other)
        elif is_major and not (compares_major or is_named):
            decisions.doubt(f"What is {label}?", language, other)
    return [replace(line, role=roles.get(line.places, line.role)) for line in lines]


def _lacks_ipa(line: Line, usual: float) -> bool:
    """Return whether chance hardly explains a line without IPA, where a `usual` share has some."""
    return usual >= 0.3 and (1 - usual) ** len(line.stats.values) < 0.02
