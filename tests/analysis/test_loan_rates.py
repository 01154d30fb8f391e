"""What the loan finder learns of a language as a whole: meanings, unlisted loans and direction."""

import random
import tomllib
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest

from benchmarks.studies import study_of
from lexreport.analysis.loans.forms import CONSONANT, Sound, distinct_forms
from lexreport.analysis.loans.meanings import borrowability
from lexreport.analysis.loans.prior import rendering_prior
from lexreport.analysis.loans.rates import first_rates, learn_rates
from lexreport.runtime.cache import Cache
from lexreport.wordlists.model import Concept
from tests.analysis.test_loans import (
    NO_KIN,
    invented,
    languages_of,
    loans_of,
    read,
    study_from,
    wordlist_of,
)

FOREIGN = np.array([False])


def grades_of(*names):
    return borrowability([Concept(name, name) for name in names]).tolist()


def shaped(seed, count, consonants, vowels):
    pick = random.Random(seed).choice
    return ["".join(pick(consonants) + pick(vowels) for _ in range(4)) for _ in range(count)]


def borrower_and_donor():
    """The 40 loans stand out in the borrower, and are like any other word of the donor."""
    donor = shaped(1, 200, "bdɡzʃfvr", "aeo")
    return donor[:40] + shaped(2, 160, "ptkmnslh", "aiu"), donor


def glossed(table, glosses):
    wordlist = wordlist_of(table)
    concepts = [replace(it, gloss=g) for it, g in zip(wordlist.concepts, glosses, strict=True)]
    return study_of(replace(wordlist, concepts=tuple(concepts)), ["X"], {"A": ["A"]}, kin=NO_KIN)


@pytest.mark.parametrize(
    "gloss", ["EAT", "to eat", "To  eat (food)", "*eat", "12. eat", "dine or eat", "to_eat"]
)
def test_a_gloss_is_matched_loosely(gloss):
    assert grades_of(gloss, "the soap", "be hungry") == [1, 5, 2]


def test_a_note_in_brackets_tells_meanings_apart():
    assert grades_of("SINK (BASIN)", "sink (descend)", "lead (guide)") == [4, 2, 3]


def test_the_gloss_goes_before_the_name_which_serves_without_one():
    concepts = [Concept("1", "nose", "SOAP"), Concept("2", "nose", "ZZZ"), Concept("3", "zzz")]
    np.testing.assert_equal(borrowability(concepts), [5, 1, np.nan])


def test_a_list_in_another_language_is_not_graded_by_its_accidents():
    assert np.isnan(grades_of("pain", "eau", "chien", "feu", "main")).all()


def test_the_table_gives_each_meaning_one_grade_by_which_it_is_found():
    text = (files("lexreport.analysis.loans") / "meanings.toml").read_text(encoding="utf-8")
    graded = [
        (meaning.strip(), int(grade))
        for field in tomllib.loads(text).values()
        for grade, meanings in field.items()
        for meaning in meanings.split(",")
    ]
    meanings, grades = zip(*graded, strict=True)
    assert len(set(meanings)) == len(meanings)
    assert set(grades) == {1, 2, 3, 4, 5}
    assert grades_of(*meanings) == list(grades)


def test_the_same_match_scores_by_its_meaning_and_an_unknown_one_lies_between():
    donor = ["tama", *invented(1)]
    table = {"X": ["tami", *donor[1:9], *invented(2, 52)], "A": donor}
    scores = [
        loans_of(glossed(table, [gloss, *["village"] * 60]))[0].score
        for gloss in ("nose", "zzz", "soap")
    ]
    assert scores[0] + 0.03 < scores[1] < scores[2] - 0.03
    assert scores[1] == pytest.approx(loans_of(study_from(table, kin=NO_KIN))[0].score)


def test_a_corrected_gloss_is_not_answered_from_memory():
    donor, cache = invented(1), Cache(10**8)
    table = {"X": donor[:9] + invented(2, 51), "A": donor}
    for gloss in "nose", "soap":
        study = glossed(table, [gloss, *["village"] * 59])
        assert loans_of(study, cache=cache) == loans_of(study)


@pytest.mark.parametrize("borrowed", [-1, 1])
def test_a_language_learns_which_meanings_it_borrows(borrowed):
    meaning = np.tile([-1.0, 1.0], 200)
    matched, unknown = 0.5 * (meaning == borrowed)[:, None], np.full((400, 1), -np.inf)
    rates = learn_rates(first_rates(FOREIGN, meaning), FOREIGN, meaning, unknown, matched)
    assert (np.sign(rates.by_meaning[:, 0]) == meaning * borrowed).all()


@pytest.mark.parametrize("listed", [0.4, 0.8])
def test_the_share_of_loans_with_a_listed_source_is_estimated(listed):
    is_loan, meaning = (np.arange(2000) < 500)[:, None], np.zeros(2000)
    matched, pattern = listed * is_loan, np.where(is_loan, 5.0, -5.0)
    rates = learn_rates(first_rates(FOREIGN, meaning), FOREIGN, meaning, pattern, matched)
    assert rates.listed[0] == pytest.approx(listed, abs=0.01)
    assert rates.share.mean() == pytest.approx(0.25, abs=0.01)


def test_a_donor_that_is_classified_against_its_borrower_is_doubted():
    borrower, donor = borrower_and_donor()
    right = study_from({"X": borrower, "A": donor}, kin=NO_KIN)
    wrong = study_from({"X": donor, "A": borrower}, kin=NO_KIN)
    assert [languages_of(it)[0].contacts[0].doubted for it in (right, wrong)] == [False, True]
    assert (
        max(it.score for it in loans_of(wrong)) < 0.5 < min(it.score for it in loans_of(right)[:40])
    )


def test_a_uvular_r_is_first_guessed_to_become_a_liquid_rather_than_a_nasal_or_stop():
    forms, _ = distinct_forms([read("lakaŋa")], np.zeros(1, int))
    (segment,) = read("ʁ").segments
    guess = rendering_prior([forms.sounds[0], Sound(0, CONSONANT, "ʁ", segment.features)], forms)
    chance = {sound.symbol: guess[1, code] for code, sound in enumerate(forms.sounds)}
    assert sum(chance.values()) == pytest.approx(1)
    assert chance["l"] > max(chance["k"], chance["ŋ"])


def test_tones_and_boundaries_keep_their_places_in_a_form():
    words = [read(word) for word in ("ma⁵⁵ ta²¹", "ma ta", "mata", "ma ta")]
    forms, of_word = distinct_forms(words, np.zeros(4, int))

    def written(form):
        places = range(forms.starts[form], forms.starts[form + 1])
        return "".join(
            " " * int(forms.begins_part[at]) + forms.sounds[forms.codes[at]].symbol for at in places
        )

    assert list(map(written, of_word)) == ["ma⁵⁵ ta²¹", "ma ta", "mata", "ma ta"]
    assert forms.parts[of_word].tolist() == [2, 2, 1, 2]
    assert len(forms.length) == 3
