"""Cache keys for words: their sounds and owners, never their place in a study."""

from lexreport.analysis.study import Study
from lexreport.arrays import Ints


def key_of(study: Study, words: Ints) -> bytes:
    """Return a cache key for these words: their sounds, languages and clusters, in order."""
    return study.owned_keys[words].tobytes()
