"""What a memo knows words by: their sounds and owners, never their place in a study."""

from lexreport.analysis.study import Study
from lexreport.arrays import Ints


def key_of(study: Study, words: Ints) -> bytes:
    return study.owned_keys[words].tobytes()
