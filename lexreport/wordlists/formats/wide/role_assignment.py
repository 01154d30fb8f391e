"""A frame's lines with their roles, gathered into languages and concepts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from lexreport.wordlists.faults import Faults, quoted
from lexreport.wordlists.formats.common.naming import Places
from lexreport.wordlists.formats.wide.companions import pair_spellings
from lexreport.wordlists.formats.wide.glosses import set_glosses_apart
from lexreport.wordlists.formats.wide.lines import Cast, Frame
from lexreport.wordlists.formats.wide.roles import among_concepts, among_languages
from lexreport.wordlists.formats.wide.series import Gathered, gather
from lexreport.wordlists.listing import is_blank
from lexreport.wordlists.reading import Role
from lexreport.wordlists.settings import Source
from lexreport.wordlists.vocabulary import IPA_LETTER


@dataclass(frozen=True)
class Casting:
    """`set_apart` has, by label, the roles of lines that only their look kept from being words."""

    in_rows: bool
    languages: Gathered
    concepts: Gathered
    set_apart: dict[str, str]


def cast_lines(
    frame: Frame,
    in_rows: bool,
    given: Mapping[Places, Role],
    mentioned: Collection[str],
    source: Source,
    file: str,
    faults: Faults,
) -> Casting:
    """`given` are the roles that the settings give."""
    language_lines, concept_lines = (frame.rows, frame.columns)[:: 1 if in_rows else -1]
    languages = judged = pair_spellings(
        among_languages(language_lines, given, mentioned), mentioned
    )
    words_at = [at for at, cast in enumerate(languages) if cast.role is Role.WORDS]
    concepts = among_concepts(concept_lines, given, words_at)
    if not source.reads_spellings:
        families = [cast.spread() for cast in concepts if cast.role is Role.GROUP]
        named = {
            cast.line.places
            for at, cast in enumerate(languages)
            if cast.name in mentioned or any(not is_blank(cells[at]) for cells in families)
        }
        judged = set_glosses_apart(languages, frame.corner, given, named, file, faults)
    for kind, casts in (("language", judged), ("concept", concepts)):
        _check_labels(casts, given, kind, file, faults)
    return Casting(
        in_rows,
        gather("language", judged, concepts, source, file, faults),
        gather("concept", concepts, judged, source, file, faults),
        {
            new.line.label: new.role.value
            for old, new in zip(languages, judged, strict=True)
            if old is not new
        },
    )


def _check_labels(
    casts: Sequence[Cast], given: Collection[Places], kind: str, file: str, faults: Faults
) -> None:
    lines = [cast.line for cast in casts if cast.role is Role.WORDS]
    transcribed = [line for line in lines if IPA_LETTER.search(line.label)]
    if 2 * len(transcribed) > len(lines):
        faults.warn(
            file,
            transcribed[0].row,
            f"The names of the {kind}s, such as {quoted(transcribed[0].label)}, look like words.",
            "Say which lines hold the names, with `label_row` and `label_column`.",
        )
    for line in (cast.line for cast in casts if cast.role is Role.IGNORED):
        if line.label.startswith("#") and line.places not in given:
            cause = f"The row {quoted(line.label)} begins with #, and is skipped as a comment."
            fix = f'Remove the # to have it read, or confirm it with ignore = ["{line.places[0]}"].'
            faults.warn(file, line.row, cause, fix, kind="comment")
