"""Whether a language's brackets hold notes, or the pronunciation of a spelling."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from lexreport.phonetics.symbol_map import decomposed
from lexreport.wordlists.listing import is_blank
from lexreport.wordlists.notation import notes
from lexreport.wordlists.notation.letters import IPA_ONLY, LATIN, count_letters

_ENCLOSED = {
    "[": re.compile(r"([^\[\],;\n]{0,200}[^\s\[\],;/])\s{0,9}\[([^\[\]\n]{0,200})\](?!\w)"),
    "(": re.compile(r"([^(),;\n]{0,200}[^\s(),;/])\s{1,9}\(([^()\n]{0,200})\)(?!\w)"),
}
_SAMPLE = 200


def bracket_votes(cells: Sequence[str], bracket: str) -> tuple[int, float]:
    """Return the votes for pronunciations less those for notes, and the share with `bracket`."""
    sample = cells[:: 1 + len(cells) // _SAMPLE]
    matches = [
        _ENCLOSED[bracket].search(cell[:500]) if bracket in cell else None for cell in sample
    ]
    share = sum(map(bool, matches)) / len(sample)
    votes = [_vote(match[1], match[2], is_usual=share >= 0.5) for match in matches if match]
    if votes.count(1) > 10 * votes.count(-1):
        return sum(votes), share
    # Where the brackets leave doubt, bare IPA says that IPA belongs outside them.
    bare = sum(bracket not in cell and IPA_ONLY.search(cell) is not None for cell in sample)
    return sum(votes) - bare, share


def _vote(outside: str, inside: str, *, is_usual: bool) -> int:
    """Return 1 if a bracket seems to hold a pronunciation, -1 if a note, and 0 if unclear."""
    if is_blank(inside) or not count_letters(outside):
        return 0
    if notes.is_note(inside):
        return -1
    similarity = SequenceMatcher(None, decomposed(outside.lower()), decomposed(inside)).ratio
    if is_usual and similarity() > 0.6:
        return 1
    if IPA_ONLY.search(outside):
        return -1
    return 1 if IPA_ONLY.search(inside) or not LATIN.search(outside) else 0
