"""Readable names for groups."""

import re
from collections.abc import Mapping, Sequence

from lexreport.arrays import Ints
from lexreport.wordlists.model import Language

_CLASSIFICATION = re.compile("family|clade|group|branch|genus|classification", re.IGNORECASE)


def group_names(
    languages: Sequence[Language],
    groups: Sequence[Ints],
    centres: Sequence[int],
    given: Mapping[int, str],
) -> list[str]:
    """Return a distinct name for each group.

    It is the name or names `given` to its members, or else what the word list calls exactly these
    languages, or else one made from its central member's.
    """
    classes = _classes(languages)
    names: list[str] = []
    for members, centre in zip(groups, centres, strict=True):
        name = languages[centre].name
        if len(members) > 1:
            name = classes.get(frozenset(members.tolist()), f"{name} group")
        own = dict.fromkeys(name for index, name in given.items() if index in members)
        name = " / ".join(own) or name
        while name in names:
            name += "′"
        names.append(name)
    return names


def _classes(languages: Sequence[Language]) -> dict[frozenset[int], str]:
    """Return the name of each set of languages that a column marks; of nested names the widest."""
    members: dict[tuple[str, int, str], set[int]] = {}
    for index, language in enumerate(languages):
        for column, cell in language.attributes.items():
            if _CLASSIFICATION.search(column):
                for depth, part in enumerate(map(str.strip, cell.split(";"))):
                    if any(map(str.isalpha, part)):
                        members.setdefault((column, depth, part), set()).add(index)
    return {frozenset(members[key]): key[2] for key in sorted(members, reverse=True)}
