"""Lines of plain text among the languages: further glosses, or words that need no IPA letter."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from lexreport.wordlists.doubts import Option
from lexreport.wordlists.faults import quoted
from lexreport.wordlists.formats.common.decisions import Decisions
from lexreport.wordlists.formats.wide.lines import Line, has_relative, typical_words
from lexreport.wordlists.reading import Role
from lexreport.wordlists.vocabulary import is_major_language

# Common in spellings, and rare in IPA.
_SPELT = re.compile("[cs]h|ck|qu|ng|ny|eau|ll[aeiou]|c[aou]")


def set_glosses_apart(
    lines: Sequence[Line], corner: str, named: Collection[str], decisions: Decisions
) -> list[Line]:
    """Test each language that has no IPA letter: it may be a further gloss, or a category.

    `named` are the labels that are known to be meant as languages.
    """
    worded = [x for x in lines if x.role is Role.WORDS and x.label and x.stats.sample]
    transcribed = [line for line in worded if not line.stats.is_plain]
    if not transcribed and len(worded) < 3:
        return list(lines)
    others = transcribed or worded[1:]
    words = typical_words([line.cells for line in others])
    # In a comparison of French with German, neither is a gloss.
    headers = ([line.subheader or line.label for line in own] for own in (others, worded))
    compares_major = any(2 * sum(map(is_major_language, own)) > len(own) for own in headers)
    roles: dict[tuple[str, ...], Role] = {}
    for at, line in enumerate(worded):
        stats, is_named = line.stats, line.label in named
        if not stats.is_plain or line.is_set or (is_named and len(stats.values) < 20):
            continue
        # Old Saxon has "salt" and "sand" too, so two words prove nothing.
        is_english = stats.english >= max(0.3, 2.5 / len(stats.sample), 2 * words.english)
        is_related = has_relative(stats, [other.stats for other in others])
        is_gloss = is_english or stats.other_script > 0.5 > words.other_script
        leads = at == len(roles)
        if is_major := is_major_language(line.subheader or line.label):
            # Where nothing is in IPA, only "English, Spanish, …" shows that both are glosses.
            follows_gloss = leads and (is_english or is_major_language(corner))
            is_gloss = not compares_major and (bool(transcribed) or follows_gloss)
        # No language has so few words for so many concepts.
        is_group = len(stats.values) >= 10 and stats.distinct <= min(0.25, words.distinct / 2)
        if (is_gloss or is_group) and not is_named:
            roles[line.places] = Role.GLOSS if is_gloss else Role.GROUP
            _report_set_apart(line, roles[line.places], decisions)
        elif transcribed and (is_english or _lacks_ipa(line, transcribed, len(worded))):
            _report_plain(line, decisions, is_language=(is_named or is_related) and not is_english)
        elif is_major and not (compares_major or is_named):
            question, language, gloss = _question(line, Role.GLOSS)
            if leads and not is_related:
                decisions.ask(question, gloss, language, is_applied=False)
            else:
                decisions.ask(question, language, gloss)
    return [replace(line, role=roles.get(line.places, line.role)) for line in lines]


def _lacks_ipa(line: Line, transcribed: Sequence[Line], total: int) -> bool:
    """Return whether IPA letters are so usual in most of `total` lines that none is odd."""
    # Two cells more keep a handful of words from making them seem certain.
    count = sum(len(other.stats.sample) for other in transcribed) + 2
    usual = sum(other.stats.ipa * len(other.stats.sample) for other in transcribed) / count
    return (
        2 * len(transcribed) >= total
        and usual >= 0.3
        and (1 - usual) ** len(line.stats.values) < 0.02
    )


def _question(line: Line, role: Role) -> tuple[str, Option, Option]:
    """Return the question what a line is, and the answers: a language, or of this role."""
    language = Option("a language", {"roles": {line.label: "words"}})
    other = Option(f"a {role.value} for each concept", {"roles": {line.label: role.value}})
    return f"What is {quoted(line.label)}?", language, other


def _report_set_apart(line: Line, role: Role, decisions: Decisions) -> None:
    """Warn that a line is read as no language."""
    question, language, other = _question(line, role)
    cause = f"{quoted(line.label)} holds plain text, such as {quoted(line.stats.values[-1])}, "
    cause += f"and is read as a {role.value} and not as a language."
    decisions.warn(line.row, cause, question, other, language)


def _report_plain(line: Line, decisions: Decisions, *, is_language: bool) -> None:
    """Warn that a line without IPA letters is read as IPA, or only note it if it seems to be so."""
    cause = f"The words of {quoted(line.label)} are read as IPA, but unlike the others have no "
    cause += "IPA letter. They may be spellings or glosses."
    if is_language and line.stats.share(_SPELT.search) < 0.1:
        fix = "If they are spellings, give their IPA by `spelling` or a `profile`."
        decisions.faults.note(decisions.file, line.row, cause, fix, kind="no IPA letter")
    else:
        decisions.warn(line.row, cause, *_question(line, Role.GLOSS))
