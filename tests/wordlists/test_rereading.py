"""Reading again with the cache of `serve` gives what a first reading does."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexreport.problems import InputError
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source

WORDS = ["ruka", "noɡa", "ʃuba", '"ɔko, ɔtʃi"', "vɔda", '"sɛn\nsɔn"', "dɛɲ", "nɔts"]
CONCEPTS = ["hand", "foot", "coat", "eye", "water", "dream", "day", "night"]
PAIRS = [f"{concept},{word}" for concept, word in zip(CONCEPTS, WORDS, strict=True)]
TABLES = {
    "words.csv": ["language,concept,ipa", *(f"{name},{pair}" for name in "AB" for pair in PAIRS)],
    "wide.csv": ["concept,A,B", *(f"{pair},tɛka" for pair in PAIRS)],
    "forms.csv": [
        "Language_ID,Parameter_ID,Form,Segments",
        *(f"{name},{pair},t ɛ" for name in "AB" for pair in PAIRS),
    ],
}
# A place from the end of the text, how much to take out there, and what to put in.
edits = st.tuples(
    st.integers(0, 120),
    st.integers(0, 3),
    st.sampled_from(["", "a", "ŋ", "$", ",", '"', '""', "\n", " (x)", "\nA,sun,sɔ\n"]),
)


def outcome(path, cache):
    try:
        wordlist = read(Source(path), Runtime(cache=cache), tolerate_losses=True)
    except InputError as error:
        return error.problems
    return {**vars(wordlist), "words": list(wordlist.words), "geography": None}


@pytest.mark.parametrize("name", TABLES)
@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(edits, min_size=1, max_size=4))
def test_any_edits_are_read_as_a_new_file_would_be(save, name, changes):
    text, cache = "\n".join(TABLES[name]) + "\n", Cache(10**8)
    assert outcome(save(text, name), cache)["words"]
    for back, length, new in changes:
        at = len(text) - back
        text = text[:at] + new + text[at + length :]
        assert outcome(save(text, name), cache) == outcome(save(text, name), Cache())
