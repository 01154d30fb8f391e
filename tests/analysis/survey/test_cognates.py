import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.stats import binomtest

from benchmarks.cognates import CodedWord, b_cubed_f, percentages, points_off
from benchmarks.surveys import sample_of
from lexreport.analysis.survey.cognates import set_detection
from lexreport.analysis.survey.cognates.percentages import margin_of_error
from lexreport.analysis.survey.result import analyse_survey
from lexreport.wordlists.model import Judgement
from tests.analysis.survey.dialects import dialects, surveyed
from tests.support import wordlist_of

SMALL = {
    "A": {"hand": "lima", "eye": "mata", "fish": "ikan"},
    "B": {"hand": "rima", "eye": "mada", "fish": "sorbu"},
    "C": {"hand": "tokus", "eye": "mata pilun", "fish": "ika"},
}


def judged(table, code_of, **settings):
    """Survey a table in which `code_of(word)` gives a word's codes, with & between several."""
    wordlist = wordlist_of(table)
    words = []
    for word in wordlist.words:
        first, *further = code_of(word).split("&")
        words.append(word._replace(judgement=Judgement(first, further_sets=tuple(further))))
    return analyse_survey(sample_of(replace(wordlist, words=tuple(words)), **settings))


def sets_of(result):
    names = result.cognates.sets_as_text(result.cognates.names)
    entries = zip(result.sample.entries, names, strict=True)
    return {(word.language, word.concept, word.form): name for word, name in entries}


def test_like_words_share_a_set_and_one_synonym_is_enough():
    result = surveyed(SMALL)
    assert list(sets_of(result).values()) == [
        *("eye_1", "eye_1", "eye_1", "eye_2"),
        *("fish_1", "fish_2", "fish_1"),
        *("hand_1", "hand_1", "hand_2"),
    ]
    assert result.cognates.percentages[np.triu_indices(3, 1)] * 3 == pytest.approx([200, 200, 100])
    assert (result.cognates.source, result.cognates.agreement) == ("automatic", None)


def shifted_family():
    """Four languages, each with its own regular shift of the consonants, and a fifth replaced."""
    rng, consonants = random.Random(1), "ptkbdɡmnslrf"
    shifts = [dict(zip(consonants, consonants, strict=True)) for _ in range(4)]
    for shift in shifts[1:]:
        moved = rng.sample(consonants, 6)
        shift.update(zip(moved, moved[1:] + moved[:1], strict=True))

    def root():
        return "".join(rng.choice(pool) for pool in (consonants, "aiu", consonants, "aiu"))

    words = []
    for concept in range(150):
        inherited = root()
        for language, shift in enumerate(shifts):
            form, code = (root(), f"new {language}") if rng.random() < 0.2 else (inherited, "old")
            form = form.translate(str.maketrans(shift))
            words.append(CodedWord(f"L{language}", f"c{concept}", form, code))
    return words


def test_a_pairs_own_correspondences_find_what_the_distance_misses(monkeypatch):
    words, table = shifted_family(), {}
    for word in words:
        table.setdefault(word.language, {})[word.concept] = word.segments

    def score():
        found = sets_of(surveyed(table))
        return b_cubed_f(words, [found[word[:3]] for word in words])

    both_passes = score()
    monkeypatch.setattr(set_detection, "_MOST_PAIRS", 0)
    assert 1 - both_passes < (1 - score()) / 2


def test_sets_depend_neither_on_the_order_of_rows_nor_on_the_surveys_distance():
    table = dialects(gaps=0.1, synonyms=0.2)
    backwards = {place: dict(reversed(table[place].items())) for place in reversed(table)}
    expected = sets_of(surveyed(table))
    assert sets_of(surveyed(backwards)) == expected
    assert sets_of(surveyed(table, distance="levenshtein")) == expected


def test_given_codes_give_exactly_their_percentages_and_the_agreement_is_b_cubed():
    table, rng, codes = dialects(gaps=0.2, synonyms=0.3), random.Random(2), {}
    result = judged(table, lambda word: codes.setdefault(word[:4], rng.choice("abc")))
    words = [CodedWord(*key[1:], code) for key, code in codes.items()]
    given = [word.code for word in words]
    assert result.cognates.source == "given"
    assert result.cognates.percentages[np.triu_indices(15, 1)].tolist() == percentages(words, given)

    automatic = judged(table, lambda word: codes[word[:4]], cognates="automatic")
    assert sets_of(automatic) == sets_of(surveyed(table))
    found = [sets_of(automatic)[word[:3]] for word in words]
    assert result.cognates.agreement.f_score == pytest.approx(b_cubed_f(words, found))
    assert result.cognates.agreement.points_off == pytest.approx(points_off(words, found))


def test_synonyms_that_sound_alike_keep_their_own_codes():
    table = {"A": {"x": "ˈpata pata"}, "B": {"x": "kilu"}, "C": {"x": "somo"}}
    codes = {"ˈpata": "1", "pata": "2", "kilu": "1", "somo": "2"}
    result = judged(table, lambda word: codes[word.form])
    assert result.cognates.percentages.tolist() == [[100, 100, 100], [100, 100, 0], [100, 0, 100]]


def test_a_word_in_two_sets_is_cognate_with_both():
    table = {"A": {"x": "pata"}, "B": {"x": "patakilu"}, "C": {"x": "kilu"}}
    codes = {"pata": "a", "patakilu": "a&b&c", "kilu": "b"}
    result = judged(table, lambda word: codes[word.form])
    assert list(sets_of(result).values()) == list(codes.values())
    assert result.cognates.percentages.tolist() == [[100, 100, 0], [100, 100, 100], [0, 100, 100]]


def test_an_unjudged_word_joins_the_nearest_given_set_or_gets_a_free_name():
    forms = ["matali", "matalo", "madaru", "madarun", "sik"]
    table = {name: {"eye": form} for name, form in zip("ABCDE", forms, strict=True)}
    codes = {"matali": "eye_1", "matalo": "eye_1", "madaru": "7"}
    result = judged(table, lambda word: codes.get(word.form, ""))
    assert list(sets_of(result).values()) == ["eye_1", "eye_1", "7", "7", "eye_2"]
    assert result.cognates.is_given.tolist() == [True, True, True, False, False]
    assert result.cognates.source == "mixed"


def test_a_slip_in_the_coding_is_the_first_dispute():
    slip = ("Place 1-2", "item 7")
    result = judged(dialects(), lambda word: "2" if word[1:3] == slip else "1")
    first = result.cognates.agreement.disputes[0]
    assert result.sample.entries[first.entry][1:3] == slip
    assert len(first.only_automatic) > 3
    assert not len(first.only_given)


def test_a_sets_rows_are_equally_long_and_spell_their_words():
    result = surveyed(dialects(synonyms=0.2) | {"Short": {f"item {n}": "pa" for n in range(30)}})
    rows = [row.split() for row in result.cognates.alignments]
    assert ["".join(row).replace("-", "") for row in rows] == list(result.sample.entries.forms)
    for one, other in combinations(range(0, len(rows), 3), 2):
        if result.cognates.of_entry[one] == result.cognates.of_entry[other]:
            assert len(rows[one]) == len(rows[other])


def test_words_are_aligned_sound_under_sound():
    forms = ["stela", "estela", "stel", "tela", "strela"]
    table = {name: {"star": form} for name, form in zip("ABCDE", forms, strict=True)}
    assert list(judged(table, lambda word: "1").cognates.alignments) == [
        "- s t - e l a",
        "e s t - e l a",
        "- s t - e l -",
        "- - t - e l a",
        "- s t r e l a",
    ]


def test_the_margin_is_half_of_wilsons_interval():
    for cognate, compared in ((60, 100), (0, 12), (200, 200)):
        low, high = binomtest(cognate, compared).proportion_ci(method="wilson")
        margin = margin_of_error(np.array(100 * cognate / compared), np.array(compared))
        assert margin == pytest.approx(50 * (high - low), rel=1e-3)
