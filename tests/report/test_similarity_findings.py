from dataclasses import replace

import numpy as np
import pytest

from lexreport.analysis.prepare import prepare
from lexreport.analysis.result import analyse
from lexreport.config.experiments import parse_experiment
from lexreport.config.model import Model
from lexreport.config.table import TomlTable
from lexreport.report.similarity_findings import similarity_caveat, similarity_finding
from tests.analysis.families import Families
from tests.support import wordlist_of


def result_of(*shares, kinship=0.0):
    world = Families({"A": 3, "B": 3}, 200, kinship=kinship)
    settings = {"id": "e", "classify": ["L"], "clusters": world.clusters}
    experiment = parse_experiment(TomlTable(settings, "", "", []), Model(), {})
    return analyse(prepare(experiment, wordlist_of(world.table | {"L": world.mix(*shares)})))


@pytest.mark.parametrize(
    ("shares", "caveat"),
    [((0, 0, 1), "match no cluster"), ((0.16, 0, 0.84), "mostly rest on words that match nothing")],
)
def test_bars_without_matches_are_said_to_mislead(shares, caveat):
    assert caveat in similarity_caveat(result_of(*shares), 0)


def test_bars_get_a_caveat_only_where_they_disagree_with_the_matches():
    result = result_of(0.7, 0.3, 0)
    assert similarity_caveat(result, 0) == ""
    assert similarity_finding(result, 0).startswith("The similarity of L is highest to A (0.")
    swapped = replace(result.coordinates, overall=np.flip(result.coordinates.overall, axis=1))
    caveat = similarity_caveat(replace(result, coordinates=swapped), 0)
    assert caveat.startswith("The longest bar is B, but more concepts have a counterpart in A")


def test_a_close_second_is_not_called_second():
    assert "but not clearly above" in similarity_finding(result_of(0.5, 0.5, 0), 0)


def test_bars_among_dialects_are_said_to_understate():
    assert "too alike for this K" in similarity_caveat(result_of(1, 0, 0, kinship=0.9), 0)
