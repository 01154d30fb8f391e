"""Reading a hundred thousand words at once, as far as they are plain."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from lexreport.arrays import Ints, ints, run_indices, starts_of
from lexreport.categorical import Categorical
from lexreport.phonetics.pronunciations import Details, Pronunciations
from lexreport.phonetics.tokeniser import MAX_CHARACTERS, MAX_SEGMENTS, Tokeniser


def read_plain(tokeniser: Tokeniser, texts: Sequence[str]) -> tuple[Ints, Pronunciations]:
    """Return the indices of the plain words, and what `Tokeniser.read` would give for those.

    A plain word is just the segments of its pieces. The rest, and all errors, are left to `read`.
    """
    lines = [text if len(text) <= MAX_CHARACTERS and "\n" not in text else "" for text in texts]
    cut = Categorical.of(tokeniser.cut_lines("\n".join([*lines, ""])))
    known = cut.map(tokeniser.plain_piece)
    own = [piece.segments or () for piece in known.values]
    sizes, ends_word = ints(list(map(len, own))), cut.where("\n".__eq__)
    word = ends_word.cumsum() - ends_word
    lengths = ints(np.bincount(word, sizes[cut.codes], len(texts)))
    is_plain = (lengths > 0) & (lengths <= MAX_SEGMENTS)
    is_plain[word[known.where(lambda piece: piece.segments is None) & ~ends_word]] = False

    # Two sounds of one family may be one long sound.
    sounding = np.flatnonzero(sizes[cut.codes])
    piece, word = cut.codes[sounding], word[sounding]
    families = [name for each in known.values for name in (each.first_family, each.last_family)]
    first, last = Categorical.of(families).codes.reshape(-1, 2).T
    is_plain[word[1:][(first[piece[1:]] == last[piece[:-1]]) & (word[1:] == word[:-1])]] = False

    positions, _ = run_indices(starts_of(sizes), piece[is_plain[word]])
    segments = Categorical.of_objects(list(chain.from_iterable(own)))[positions]
    plain = np.flatnonzero(is_plain)
    details = Categorical.filled(Details(), len(plain))
    return plain, Pronunciations(segments, starts_of(lengths[plain]), details)
