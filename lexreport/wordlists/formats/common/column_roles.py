"""Which column of a table with a row for each word holds what."""

from collections.abc import Mapping, Sequence

from lexreport.problems import Problem, raise_if_errors, suggest
from lexreport.wordlists import vocabulary
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.formats.common.column_scores import column_stats, rank_columns
from lexreport.wordlists.formats.common.decisions import as_toml
from lexreport.wordlists.formats.common.rows import Rows
from lexreport.wordlists.reading import Unsettled
from lexreport.wordlists.vocabulary import ALIASES, header_key, says

# Each role's column indices, in order of preference.
Columns = dict[str, list[int]]


def choose_columns(
    header: Sequence[str],
    rows: Rows,
    named: Mapping[str, Sequence[str]],
    declared: Mapping[str, Sequence[int]],
    *,
    file: str,
    row: int,
) -> Columns:
    """Return each role's columns: as the settings name them, else as declared, else by alias.

    `row` is the header's number. Raises Unsettled if languages, concepts or words have no column.
    """
    problems: list[Problem] = []
    keys = [header_key(name) for name in header]

    def find(name: str, role: str) -> list[int]:
        """Return a list of the one column with this header, and report none or several."""
        exact = [at for at, text in enumerate(header) if text == name and role in named]
        found = exact or [at for at, key in enumerate(keys) if key == header_key(name)]
        if not found:
            cause = f"There is no column {quoted(name)}, which columns.{role} names."
            problems.append(Problem(file, str(row), cause, suggest(name, filter(None, header))))
        # Two columns of judgements are no reason to refuse the words.
        elif len(found) > 1 and role not in vocabulary.JUDGEMENT_ROLES:
            cause = f"{len(found)} columns are headed {quoted(name)}."
            problems.append(Problem(file, str(row), cause, "Rename all but one of them."))
        return found[:1]

    chosen = {
        role: [at for name in named.get(role, ()) for at in find(name, role)] for role in ALIASES
    }
    taken = {at for found in (*chosen.values(), *declared.values()) for at in found}
    for role, aliases in ALIASES.items():
        # Whoever names an IPA column wants it read, though segments would otherwise come first.
        if role in named or (role == "segments" and named.get("ipa")):
            continue
        free = (alias for alias in aliases if alias in keys and keys.index(alias) not in taken)
        if role in declared:
            chosen[role] = list(declared[role])
        elif alias := next(free, None):
            chosen[role] = find(alias, role)
    raise_if_errors(problems)

    has_labels = chosen["language"] and chosen["concept"]
    has_words = chosen["segments"] or chosen["ipa"] or chosen["form"]
    if has_labels and not has_words and (unread := unread_pronunciations(header, rows, chosen)):
        chosen[unread[0][1]] = [unread[0][0]]
    elif not (has_labels and has_words):
        raise _unsettled(header, rows, chosen, named, file, row)
    return chosen


def unread_pronunciations(
    header: Sequence[str], rows: Rows, chosen: Columns
) -> list[tuple[int, str]]:
    """Return the index and role of unused columns headed as transcriptions, the likeliest first."""
    used = {at for indices in chosen.values() for at in indices}
    found = []
    for at, name in enumerate(header):
        if (
            at not in used
            and says(name, vocabulary.IPA_WORDS)
            and not says(name, vocabulary.NOTE_WORDS)
        ):
            is_filled = rows.column(at).where(str.strip)
            if is_filled.any() and not column_stats(rows, at).is_numeric:
                role = "segments" if says(name, frozenset(ALIASES["segments"])) else "ipa"
                found.append((role == "ipa", -int(is_filled.sum()), at, role))
    return [(at, role) for *_, at, role in sorted(found)]


def _unsettled(
    header: Sequence[str],
    rows: Rows,
    chosen: Columns,
    named: Mapping[str, Sequence[str]],
    file: str,
    row: int,
) -> Unsettled:
    """Return the error for a missing column, with the `columns` setting that scores best."""
    # Beside missing concepts, "Word" may head the glosses, so a form is not taken as known.
    words = chosen["segments"] or chosen["ipa"] or (chosen["concept"] and chosen["form"])
    known = {"language": chosen["language"], "concept": chosen["concept"], "words": words}
    fixed = {role: indices[0] for role, indices in known.items() if indices}
    columns = {at: column_stats(rows, at) for at, name in enumerate(header[:100]) if name}
    columns |= {at: column_stats(rows, at) for at in fixed.values()}
    ranked = rank_columns(header, columns, fixed)
    missing = [role.replace("words", "ipa") for role in known if role not in fixed]
    options = []
    for choice in (each for each in ranked[:2] if ranked[0].score - each.score < 0.5):
        language, concept, word = (header[at] for at in choice[1:4])
        is_ipa = says(word, vocabulary.IPA_WORDS) or columns[choice.words].ipa
        guess = {"language": language, "concept": concept, "ipa": word}
        guess = {role if role != "ipa" or is_ipa else "form": guess[role] for role in missing}
        label = "languages in {}, concepts in {}, words in {}".format(
            *map(quoted, (language, concept, word))
        )
        # A column without a telling header must prove itself, by crossing the other.
        if choice.is_grid or says(language, vocabulary.LANGUAGE_WORDS) or "language" in fixed:
            options.append(Option(label, {"columns": {**named, **guess}}))
    headers = listed([quoted(name) for name in header if name], 12)
    cause = f"There is no {' and no '.join(missing)} column among {headers}."
    offer = (
        options[0].settings if options else {"columns": {**named, **dict.fromkeys(missing, "…")}}
    )
    cause = cause if row else "The table has no header, since its first row recurs below."
    problem = Problem(file, str(row or ""), cause, f"Say which holds what: {as_toml(offer)}.")
    doubt = Doubt("Which columns are read?", tuple(options), is_applied=False)
    return Unsettled(problem, offer if options else {}, doubt if len(options) > 1 else None)
