import random
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.studies import study_of
from lexreport.analysis.chance import measure_chance
from lexreport.analysis.loans.forms import NOTHING, distinct_forms
from lexreport.analysis.loans.patterns import Patterns
from lexreport.analysis.nearest import find_nearest
from lexreport.analysis.origins.counterparts import NO_WORD
from lexreport.analysis.origins.tracing import trace_origins
from lexreport.phonetics.costs import PAPER_COSTS
from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.runtime.cache import NO_CACHE, Cache
from lexreport.runtime.core import Runtime
from lexreport.wordlists.model import Concept, Language, Word, Wordlist

read = Tokeniser().read


def invented(seed, count=60):
    pick = random.Random(seed).choice
    return [
        "".join(pick("ptkbdmnslrfx") + pick("aeiou") for _ in range(pick((3, 4))))
        for _ in range(count)
    ]


def wordlist_of(table):
    """A list of cells for each language, with synonyms split by commas."""
    words = [
        Word("", language, f"c{concept:03}", form, read(form), 0)
        for language, cells in table.items()
        for concept, cell in enumerate(cells)
        for form in cell.split(",")
        if form
    ]
    concepts = sorted({word.concept for word in words})
    return Wordlist(
        tuple(Language(name, name) for name in table),
        tuple(Concept(name, name) for name in concepts),
        tuple(words),
    )


def origins_of(study, threads=1, cache=NO_CACHE):
    nearest = find_nearest(study, PAPER_COSTS)
    chance = measure_chance(study, PAPER_COSTS, nearest)
    return trace_origins(study, nearest, chance, Runtime(threads, cache))[0]


def languages_of(study):
    return origins_of(study).languages


def loans_of(study, threads=1, cache=NO_CACHE):
    """Each classified word's record. `clusters` are the names of those with a counterpart."""
    origins = origins_of(study, threads, cache)
    record = origins.words
    return [
        SimpleNamespace(
            word=word,
            source=record.source[row],
            cluster=record.cluster[row],
            clusters=[study.clusters[k] for k in record.clusters_of(row)],
            probability=record.probability[row].tolist(),
            relation=record.relation[row],
            candidate=record.relation[row] == "loan",
            score=record.score[row],
            by_pattern=record.by_pattern[row],
            widespread=record.widespread[row],
            side=origins.sides.get(word),
        )
        for row, word in enumerate(np.flatnonzero(study.word_cluster < 0).tolist())
    ]


def study_from(table, own=None, **settings):
    """X against a cluster for every other language."""
    clusters = {name: [name] for name in table if name != "X"}
    return study_of(wordlist_of(table), ["X"], clusters, own_cluster=own and {"X": own}, **settings)


NO_KIN = {"X": ()}


def found(table, own=None, kin=NO_KIN):
    """X's words, each with its source's language. By default no cluster is related to it."""
    study = study_from(table, own, kin=None if own else kin)
    return [
        (loan, "" if loan.source == NO_WORD else study.words[loan.source].language)
        for loan in loans_of(study)
    ]


def flagged(table, **settings):
    return {
        index: source
        for index, (loan, source) in enumerate(found(table, **settings))
        if loan.candidate
    }


def test_each_loan_is_traced_to_its_own_donor():
    first, second = invented(1), invented(2)
    table = {"X": first[:10] + second[10:20] + invented(3, 40), "A": first, "B": second}
    loans = found(table)
    assert [source for loan, source in loans[:20] if loan.candidate] == list("A" * 10 + "B" * 10)
    assert min(loan.score for loan, _ in loans[:20]) > max(loan.score for loan, _ in loans[20:])


@pytest.mark.parametrize("clusters", [1, 4, 40])
def test_many_unrelated_references_give_few_candidates(clusters):
    references = {f"R{seed}": invented(seed) for seed in range(40)}
    classified = {f"X{seed}": invented(seed) for seed in range(80, 88)}
    grouped = {str(first): list(references)[first::clusters] for first in range(clusters)}
    study = study_of(
        wordlist_of(classified | references), classified, grouped, kin=dict.fromkeys(classified, ())
    )
    assert np.mean([loan.candidate for loan in loans_of(study)]) < 0.005


def test_one_long_loan_needs_no_others():
    table = {"X": ["kompjuter", *invented(1)], "A": ["kompjuter", *invented(2)]}
    assert flagged(table) == {0: "A"}


def test_a_stem_is_found_inside_affixes_and_in_a_phrase():
    donor = ["ventana", "la karta de papel", *invented(1)]
    table = {"X": ["uventanaki", "papel", *donor[2:12], *invented(2, 50)], "A": donor}
    assert {0, 1} <= flagged(table).keys()


def test_the_source_is_the_right_word_of_a_large_cluster():
    references = {f"R{seed}": invented(seed) for seed in range(20)}
    table = {"X": references["R13"][:15] + invented(99, 45), **references}
    study = study_of(wordlist_of(table), ["X"], {"all": references}, kin=NO_KIN)
    for loan in loans_of(study)[:15]:
        assert loan.candidate
        assert study.words[loan.source].language == "R13"


def test_a_regular_correspondence_counts_for_more_than_a_stray_one():
    donor = ["fafo", *invented(1, 120)]

    def score(rendering):
        borrowed = [word.replace("f", rendering) for word in donor[1:50]]
        return found({"X": ["xaxo", *borrowed, *invented(2, 71)], "A": donor})[0][0].score

    assert score("x") > 0.5 > score("p")


def test_the_own_cluster_explains_a_word_unless_another_does_clearly_better():
    kin, donor = invented(1), invented(2)
    donor[0] = kin[0]
    donor[1], kin[1] = "mastelarino", "mistal"
    table = {"X": [kin[0], *donor[1:12], *kin[12:]], "Donor": donor, "Kin": kin}
    loans = found(table, own="Kin")
    verdicts = [(loan.relation, source) for loan, source in loans]
    inherited, borrowed = ("inherited", "Kin"), ("loan", "Donor")
    assert verdicts == [inherited, *[borrowed] * 11, *[inherited] * 48]


def test_with_only_the_own_cluster_nothing_is_a_candidate():
    kin = invented(1)
    loans = [loan for loan, _ in found({"X": kin[:30] + invented(2, 30), "A": kin}, own="A")]
    assert all(loan.relation == "inherited" for loan in loans[:30])
    assert sum(loan.relation == "unmatched" for loan in loans[30:]) >= 28
    assert not any(loan.candidate for loan in loans)


def test_evident_kin_give_no_candidates_and_a_donor_beside_them_still_does():
    kin, donor = invented(1), invented(2)
    table = {"X": donor[:8] + kin[8:], "Kin": kin, "Donor": donor}
    (language,) = languages_of(study_from(table))
    assert [contact.relation for contact in language.contacts] == ["kin", "foreign"]
    assert language.contacts[1].grounds == "gaps"
    assert flagged(table, kin=None) == dict.fromkeys(range(8), "Donor")


def test_a_heavy_borrower_is_not_kin():
    donor = invented(1, 200)
    loans = found({"X": donor[:100] + invented(2, 100), "A": donor}, kin=None)
    assert {loan.relation for loan, _ in loans[:100]} == {"shared"}


def test_a_named_own_cluster_that_is_far_keeps_a_close_one_foreign():
    kin, donor = invented(1), invented(2)
    table = {"X": donor[:50] + kin[50:], "Kin": kin, "Donor": donor}
    study = study_from(table, own="Kin")
    assert languages_of(study)[0].kin == (0,)
    assert sum(loan.candidate for loan in loans_of(study)) == 50


@pytest.mark.parametrize("own", [None, "North"])
def test_among_kin_alone_words_side_with_a_cluster_and_none_is_a_loan(own):
    north, apart = invented(1), invented(2)
    south = apart[:12] + north[12:]
    study = study_from({"X": south[:3] + north[3:], "South": south, "North": north}, own)
    (language,) = languages_of(study)
    assert (language.all_kin, language.home) == (True, 1)
    assert {loan.relation for loan in loans_of(study)} == {"inherited"}
    sides = {
        study.words[loan.word].form: [study.words[word].form for word in loan.side[:2]]
        for loan in loans_of(study)
        if loan.side
    }
    assert sides == {south[k]: [south[k], north[k]] for k in range(3)}


def test_sides_that_are_kept_follow_their_words_when_an_earlier_concept_grows():
    north, apart, cache = invented(1), invented(2), Cache(10**8)
    south = apart[:12] + north[12:]
    table = {"X": south[:3] + north[3:], "South": south, "North": north}
    loans_of(study_from(table), cache=cache)
    study = study_from(table | {"South": [south[0] + ",tomi", *south[1:]]})
    kept = loans_of(study, cache=cache)
    assert kept == loans_of(study)
    assert sum(loan.side is not None for loan in kept) == 3


def test_one_odd_form_does_not_make_a_word_side_with_a_large_cluster():
    usual = invented(1)
    odd = ["kompjuter", *usual[1:]]
    table = {"X": odd, "Own": usual, "S0": odd} | {f"S{k}": usual for k in range(1, 8)}
    clusters = {"Own": ["Own"], "South": [f"S{k}" for k in range(8)]}
    study = study_of(wordlist_of(table), ["X"], clusters, own_cluster={"X": "Own"})
    assert not origins_of(study).sides


def test_every_cluster_with_a_close_counterpart_is_shown():
    a, b, c = invented(1), invented(2), invented(3)
    a[0] = b[0] = "dulapi"
    a[1] = b[1] = c[1] = "tomatero"
    study = study_from({"X": a[:15] + invented(4, 45), "A": a, "B": b, "C": c}, kin=NO_KIN)
    loans = loans_of(study)[:3]
    rivals = [(set(loan.clusters), loan.widespread) for loan in loans]
    assert [round(max(loan.probability), 1) for loan in loans] == [0.7, 0.7, 1]
    assert rivals == [({"A", "B"}, False), ({"A", "B", "C"}, True), ({"A"}, False)]


def test_correspondences_are_counted_with_their_examples():
    donor = invented(1, 120)
    borrowed = [word.replace("f", "p") for word in donor[:40]]
    study = study_from({"X": borrowed + invented(2, 80), "A": donor})
    ((contact,),) = [language.contacts for language in languages_of(study)]
    (change,) = [each for each in contact.correspondences if each.source_sound == "f"]
    assert (change.sound, change.times, change.share) == ("p", "".join(donor[:40]).count("f"), 1)
    assert len(change.examples) == 3
    for word, source in map(contact.examples.get, change.examples):
        assert study.words[word].form != study.words[source].form
        assert study.words[word].form == study.words[source].form.replace("f", "p")


def test_a_cluster_of_many_equally_near_words_still_teaches():
    donor = invented(1)
    references = {f"R{end}": [f"{word} {end}" for word in donor] for end in "ptkbdmnslrfx"}
    table = {"X": donor[:15] + invented(2, 45), **references}
    (language,) = languages_of(study_of(wordlist_of(table), ["X"], {"all": references}))
    counted = sum(each.times for each in language.contacts[0].correspondences if each.sound)
    assert counted == len("".join(donor[:15]))


def test_a_regular_tone_counts_for_more_than_a_stray_one():
    theirs, ours = ("⁵⁵", "³⁵", "²¹", "⁵¹"), ("¹¹", "⁴⁴", "⁵³", "²⁴")
    stems, native = [word[:4] for word in invented(1, 160)], invented(2, 160)
    donor = [stem + theirs[k % 4] for k, stem in enumerate(stems)]
    words = [(stems if k < 60 else native)[k][:4] + ours[k % 4] for k in range(160)]

    def score(tone):
        return found({"X": [stems[0] + tone, *words[1:]], "A": donor})[0][0].score

    assert score(ours[0]) > score(ours[1])


def test_a_form_is_traced_through_any_concept_that_it_stands_under():
    donor = invented(1)
    study = study_from({"X": [*donor[:15], donor[0], *invented(2, 44)], "A": donor}, kin=NO_KIN)
    loan = loans_of(study)[15]
    assert (loan.candidate, study.words[loan.source].form) == (True, donor[0])


def test_calques_do_not_teach_that_their_shared_part_is_a_loan():
    donor, native = invented(1, 100), invented(2, 100)
    ours = [f"nurok {word}" for word in native[:15]] + donor[15:40] + native[40:]
    theirs = [f"sefi {word}" for word in donor[:15]] + donor[15:]
    assert not flagged({"X": ours, "A": theirs}).keys() & set(range(15))


def test_a_repeated_row_changes_nothing():
    donor = invented(1)
    words = donor[:15] + invented(2, 45)
    synonyms = [f"{word},mana" for word in donor]
    scores = [
        {round(loan.score, 9) for loan, _ in found(table)}
        for table in (
            {"X": words, "A": synonyms},
            {"X": [f"{word},{word}" for word in words], "A": [f"{s},mana" for s in synonyms]},
        )
    ]
    assert scores[0] == scores[1]


def test_what_is_remembered_gives_what_a_fresh_run_does():
    donor, cache = invented(1), Cache(10**8)
    words = donor[:15] + invented(2, 45)
    changes = [words, ["ʃuʃa", *words[1:]], ["", *words[1:]], ["ma⁵⁵,ta ni", *words[1:]]]
    for table in [{"X": each, "A": donor} for each in changes] + [
        {"X": words, "A": ["ʒuʒa", *donor[1:]]},
        # A word more in an earlier language shifts every index, and leaves X's lessons as they are.
        {"W": [*words[:-1], "ta,ni"], "X": words, "A": donor},
    ]:
        study = study_of(wordlist_of(table), list(table)[:-1], {"A": ["A"]})
        assert loans_of(study, cache=cache) == loans_of(study)
        contacts = (
            origins_of(study, cache=each).languages[-1].contacts for each in (cache, NO_CACHE)
        )
        assert len(set(map(repr, contacts))) == 1


WORDS = st.text("ptnswjaiu", min_size=1, max_size=6) | st.sampled_from(["ta ni", "tani", "ǃa"])
CELLS = st.lists(WORDS, min_size=1, max_size=3).map(",".join)
TABLES = st.integers(1, 4).flatmap(
    lambda concepts: st.fixed_dictionaries(
        {name: st.lists(CELLS, min_size=concepts, max_size=concepts) for name in "XYABCD"}
    )
)
CLUSTERS = {"three": "ABC", "one": "D"}


def by_sound(study, loans, language="X"):
    return {
        (word.concept, word.form): (
            loan.clusters,
            loan.source != NO_WORD and study.words[loan.source].pronunciation.segments,
            loan.relation,
            round(loan.score, 9),
        )
        for loan in loans
        if (word := study.words[loan.word]).language == language
    }


@given(TABLES, st.sampled_from([{}, {"X": "three"}]))
def test_every_word_gets_a_valid_verdict(table, own):
    study = study_of(wordlist_of(table), "XY", CLUSTERS, own_cluster=own)
    for loan in loans_of(study):
        own_cluster = study.members[study.word_member[loan.word]].own_cluster
        assert 0 <= loan.score <= 1
        assert sum(loan.probability) == pytest.approx(1)
        assert np.argmax(loan.probability) == loan.cluster % 3
        assert (loan.relation == "inherited") == (loan.cluster == own_cluster)
        assert (loan.source == NO_WORD) == (loan.relation == "unmatched" or loan.by_pattern)
        assert bool(loan.clusters) == (loan.source != NO_WORD)
        if loan.clusters:
            word = study.words[loan.word]
            same = [w for w in study.words if (w.language, w.form) == (word.language, word.form)]
            assert study.words[loan.source].concept in {each.concept for each in same}
            assert study.word_cluster[loan.source] == loan.cluster


@given(TABLES, st.randoms())
def test_order_names_threads_and_other_classified_languages_change_nothing(table, shuffler):
    study = study_of(wordlist_of(table), "XY", CLUSTERS)
    other = wordlist_of({name.lower(): cells for name, cells in table.items()})
    other = replace(other, words=tuple(shuffler.sample(other.words, len(other.words))))
    changed = study_of(other, "x", {"three": "cab", "one": "d"})
    assert by_sound(changed, loans_of(changed, threads=3), "x") == by_sound(study, loans_of(study))


@pytest.mark.parametrize("word", ["a", "pst", "ta" * 30, "ma⁵⁵"])
@pytest.mark.parametrize("source", ["a", "pst", "ta" * 30, "ma⁵⁵"])
def test_a_single_concept_of_any_shape(word, source):
    ((loan, _),) = found({"X": [word], "A": [source]})
    assert 0 <= loan.score <= 1
    if word != source:
        assert not loan.candidate


def test_a_form_is_not_scored_by_its_own_weight():
    forms, _ = distinct_forms([read(word) for word in invented(1, 10)], np.zeros(10, int))
    patterns, weight = Patterns(forms), np.ones(10)
    before = patterns.log_probabilities(weight)
    weight[0] = 50
    after, end = patterns.log_probabilities(weight), forms.starts[1]
    assert forms.codes[end - 1] == NOTHING
    assert after[:end] == pytest.approx(before[:end])
    assert after[end:] != pytest.approx(before[end:])
