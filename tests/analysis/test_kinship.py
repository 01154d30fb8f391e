"""What makes a cluster kin, or a donor, or neither."""

from dataclasses import replace

import pytest

from benchmarks.studies import study_of
from lexreport import InputError, run_experiment
from lexreport.analysis.loans.meanings import _table
from tests.analysis.test_loans import invented, languages_of, loans_of, study_from, wordlist_of

THEIRS, OURS = invented(1, 120), invented(2, 120)
BASIC, CULTURAL = ([name for name, grade in _table().items() if grade == it][:60] for it in (1, 5))


def sharing(places):
    return {"X": [(THEIRS if k in places else OURS)[k] for k in range(120)], "A": THEIRS}


def described(table, glosses=None, families=None, **settings):
    """With the first 60 concepts basic if `glosses`, and each language's family."""
    wordlist = wordlist_of(table)
    if glosses:
        pairs = zip(wordlist.concepts, BASIC + CULTURAL, strict=True)
        wordlist = replace(wordlist, concepts=tuple(replace(it, gloss=g) for it, g in pairs))
    if families:
        pairs = zip(wordlist.languages, families, strict=True)
        languages = tuple(replace(it, attributes={"Family": name}) for it, name in pairs)
        wordlist = replace(wordlist, languages=languages)
    return study_of(wordlist, ["X"], {"A": ["A"]}, **settings)


def relations(study, places):
    return {loan.relation for k, loan in enumerate(loans_of(study)) if k in places}


@pytest.mark.parametrize(
    ("places", "settings", "grounds", "relation"),
    [
        (range(60, 100), {}, "", "shared"),
        (range(60, 100), {"glosses": True}, "meanings", "loan"),
        (range(60, 100), {"glosses": True, "example": True}, "meanings", "loan"),
        (range(40, 80), {"glosses": True}, "", "shared"),
        (range(55), {"glosses": True}, "", "inherited"),
        (range(12), {"families": "PQ"}, "family", "loan"),
        (range(12), {"families": "PP"}, "", "shared"),
        (range(12), {"families": ["P", ""]}, "", "shared"),
        # So much basic vocabulary suggests that the column holds branches of one family.
        (range(40), {"families": "PQ"}, "", "shared"),
        (range(100), {"kin": {"X": ()}}, "kin", "loan"),
        (range(30), {"kin": {"X": ()}, "example": True}, "", "shared"),
        (range(60, 100), {"kin": {"X": ("A",)}, "glosses": True}, "", "inherited"),
    ],
)
def test_a_loan_needs_grounds(places, settings, grounds, relation):
    study = described(sharing(places), **settings)
    assert languages_of(study)[0].contacts[0].grounds == grounds
    assert relations(study, places) == {relation}


def test_a_relative_that_lent_cultural_words_did_not_lend_the_basic_ones():
    study = described(sharing({0, 1, 2, *range(60, 100)}), glosses=True, families="PP")
    assert (relations(study, range(3)), relations(study, range(60, 100))) == ({"shared"}, {"loan"})


def test_a_word_that_a_possible_relative_has_too_is_no_loan():
    kin = [THEIRS[k] if k == 60 else OURS[k] if k % 3 == 0 else "ʃ" for k in range(120)]
    wordlist = wordlist_of(sharing(range(60, 80)) | {"B": kin})
    pairs = zip(wordlist.concepts, BASIC + CULTURAL, strict=True)
    wordlist = replace(wordlist, concepts=tuple(replace(it, gloss=g) for it, g in pairs))
    study = study_of(wordlist, ["X"], {"A": ["A"], "B": ["B"]})
    assert (relations(study, [60]), relations(study, range(61, 80))) == ({"shared"}, {"loan"})


def test_a_language_can_have_two_distant_kin_and_a_donor():
    first, second, donor = invented(1), invented(2), invented(3)
    words = first[:10] + second[10:20] + donor[20:30] + invented(4, 30)
    study = study_from({"X": words, "A": first, "B": second, "C": donor}, kin={"X": ("A", "B")})
    assert [loan.relation for loan in loans_of(study)[:30]] == ["inherited"] * 20 + ["loan"] * 10


@pytest.mark.parametrize(("example", "relation"), [(False, "loan"), (True, "shared")])
def test_an_own_cluster_is_no_evidence_in_an_example(example, relation):
    table = {"X": THEIRS[:20] + OURS[20:], "Own": OURS, "A": THEIRS}
    assert relations(study_from(table, "Own", example=example), range(20)) == {relation}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"kin": {"Y": []}}, 'Unknown classified language "Y"'),
        ({"kin": {"X": ["B"]}}, 'Unknown cluster "B"'),
        ({"kin": {"X": [3]}}, "a list of names"),
        ({"kin": {"X": []}, "own_cluster": {"X": "A"}}, "related to no cluster, but to belong"),
    ],
)
def test_a_wrong_kin_is_an_error(settings, message):
    with pytest.raises(InputError, match=message):
        run_experiment(wordlist_of(sharing(())), classify=["X"], clusters={"A": ["A"]}, **settings)
