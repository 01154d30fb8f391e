"""The [[surveys]] part of a configuration."""

from collections import Counter
from collections.abc import Mapping
from numbers import Integral
from typing import Literal

from lexreport.config.sections import (
    concept_names,
    listed_names,
    parse_id,
    parse_selector,
)
from lexreport.config.settings import SURVEY_DISTANCES, SURVEY_TREES, Selector, Survey
from lexreport.config.table import TomlTable, normalised

MAX_GROUPS = 50

_KEYS = (
    *("id", "dataset", "title", "description", "languages", "concepts"),
    *("distance", "tones", "groups", "cognates", "tree", "names"),
)


def parse_survey(table: TomlTable) -> Survey:
    """Check a survey's form. Its names are checked later, against its data set."""
    identifier, table = parse_id(table, "survey")
    table.allow(_KEYS)
    return Survey(
        id=identifier,
        place=table.place,
        dataset=table.text("dataset"),
        title=table.text("title") or identifier,
        description=table.text("description"),
        languages=_languages(table),
        concepts=concept_names(table),
        distance=table.choice("distance", SURVEY_DISTANCES, SURVEY_DISTANCES[0]),
        tones="tones" not in table.values or table.flag("tones"),
        groups=_groups(table),
        cognates=_cognates(table),
        tree=table.choice("tree", SURVEY_TREES, SURVEY_TREES[0]),
        names=_group_names(table.table("names")),
    )


def _languages(table: TomlTable) -> tuple[str, ...] | Selector | None:
    """Return the languages that the survey lists or selects, or None for all."""
    if isinstance(table.values.get("languages"), Mapping):
        return parse_selector(table.table("languages"), needs_column=False)
    if table.values.get("languages") == []:
        table.report("languages", "The list is empty.", "Remove the key to use all languages.")
    names = Counter(listed_names(table, "languages"))
    for name, count in names.items():
        if count > 1:
            table.report("languages", f'"{name}" is listed twice.', "Remove one.")
    return tuple(names) or None


def _groups(table: TomlTable) -> int | None:
    """Return the number of groups that the survey asks for, or None to have one suggested."""
    value = table.values.get("groups")
    if isinstance(value, Integral) and 2 <= int(value) <= MAX_GROUPS:
        return int(value)
    if value is not None:
        table.wrong("groups", f"a whole number from 2 to {MAX_GROUPS}", "6, without quotes")
    return None


def _cognates(table: TomlTable) -> Literal["given", "automatic", "off"]:
    """Return where the cognate sets come from. `true` is the default, "given"."""
    value = table.values.get("cognates", True)
    word = value.strip().lower() if isinstance(value, str) else None
    if value is False:
        return "off"
    if word == "automatic":
        return "automatic"
    if value is not True and word != "given":
        table.wrong("cognates", 'true, false or "automatic"', "false, without quotes")
    return "given"


def _group_names(table: TomlTable) -> dict[str, str]:
    """Return, by the name of a language, the user's name for the group that holds it."""
    names = {}
    for language, name in table.values.items():
        if isinstance(name, str) and name.strip():
            names[normalised(str(language))] = normalised(name)
        else:
            table.wrong(language, "a group's name in quotes", '{ "Koekange Dr" = "Low Saxon" }')
    return names
