"""K = "auto", and bars that are flat for want of it."""

import json
from dataclasses import replace

import pytest

from benchmarks.studies import study_of
from lexreport import InputError, Model, run_experiment, word_distance
from lexreport.analysis.result import analyse
from lexreport.analysis.scale import scale_of, words_all_close
from lexreport.report.experiment_notes import scale_note
from tests.analysis.families import Families
from tests.support import append, built, shares, wordlist_of

AUTO = Model(K="auto")


def study(kinship):
    world = Families({"A": 4, "B": 4}, 40, change=0.04, kinship=kinship)
    return study_of(wordlist_of(world.table | {"L": world.mix(1, 0, 0)}), ["L"], world.clusters)


def test_k_is_four_over_the_gap_between_the_references():
    words = {"L": "mimimi", "A0": "pata", "A1": "pada", "B": "bada"}
    wordlist = wordlist_of({name: {"c": word} for name, word in words.items()})
    near, far = word_distance("pada", "bada"), word_distance("pata", "bada")
    gap = ((near + far) / 2 + near) / 2
    scale = scale_of(study_of(wordlist, ["L"], {"A": ["A0", "A1"], "B": ["B"]}), AUTO)
    assert (scale.gap, scale.K) == (pytest.approx(gap), float(f"{4 / gap:.2g}"))


def test_auto_equals_a_run_at_the_k_in_the_middle_of_its_sensitivity():
    dialects = study(kinship=0.95)
    clusters = {cluster.name: cluster.members for cluster in dialects.experiment.clusters}

    def run(model):
        return run_experiment(dialects.wordlist, classify=["L"], clusters=clusters, model=model)

    tables = run(AUTO)
    K = tables.sensitivity.K.unique()[3]
    assert K == scale_of(dialects, AUTO).K > 2
    assert tables.similarity.equals(run(Model(K=K)).similarity)


def test_auto_lifts_a_dialects_own_bar():
    table = {name: {"c": word} for name, word in {"L": "pata", "A": "pata", "B": "pada"}.items()}
    clusters = {"A": ["A"], "B": ["B"]}
    flat, spread = (
        run_experiment(
            wordlist_of(table), classify=["L"], clusters=clusters, model=model
        ).similarity
        for model in (Model(), AUTO)
    )
    assert shares(flat, "L")[0] < 0.55
    assert shares(spread, "L")[0] > 0.95


def test_close_words_are_noted_with_the_cure_until_it_is_taken():
    dialects, families = study(kinship=0.95), study(kinship=0)
    assert words_all_close(dialects)
    assert not words_all_close(families)
    assert 'K = "auto"' in scale_note(analyse(dialects))
    assert scale_note(analyse(families)) == ""
    cured = replace(dialects, experiment=replace(dialects.experiment, model=AUTO))
    assert "was chosen from the reference languages" in scale_note(analyse(cured))
    assert not scale_of(families, Model(K=0.1)).flat


@pytest.mark.parametrize("clusters", [{"A": ["A", "B"]}, {"A": ["A"], "B": ["B"]}])
def test_with_no_gap_to_measure_k_is_the_papers(clusters):
    wordlist = wordlist_of({name: {"c": "pata"} for name in "LAB"})
    assert scale_of(study_of(wordlist, ["L"], clusters), AUTO).K == 0.6


def test_results_json_has_the_chosen_number_also_for_a_claim(project, tmp_path):
    append(
        project, '[[experiments.reported]]\nlanguage = "Border"\nsource = "S"\nstatement = "T"\n'
    )
    append(project, '[model]\nK = "auto"\n')
    site = built(project, tmp_path / "site")
    results = json.loads((site / "data/border/results.json").read_text(encoding="utf-8"))
    assert results["K_chosen"] is True
    assert results["reported"][0]["parameters"]["K"] == results["parameters"]["K"] > 0.6


@pytest.mark.parametrize("K", ["Auto", "5", ""])
def test_other_text_for_k_is_refused(K):
    with pytest.raises(InputError, match='or "auto"'):
        word_distance("pa", "ba", model=Model(K=K))
