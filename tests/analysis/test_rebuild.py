"""An analysis that reuses an earlier one's work gives the bytes of a fresh one."""

from dataclasses import replace

import pytest

from benchmarks.studies import study_of
from lexreport import Model
from lexreport.analysis import coordinates
from lexreport.analysis.composition import sampling
from lexreport.analysis.result import analyse
from lexreport.report.exports import experiment_exports
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime
from tests.analysis.families import Families
from tests.support import wordlist_of

EDITS = {
    "reference word": lambda table: table["A0"].update(c003="pilaka"),
    "classified word": lambda table: table["L"].update(c003="pilaka"),
    "synonym": lambda table: table["B1"].update(c000=table["B1"]["c000"] + " tomi"),
    "classified synonym": lambda table: table["L"].update(c002=table["L"]["c002"] + " tomi"),
    "classified gap": lambda table: table["L"].pop("c010"),
    "swap of concepts": lambda table: table["A0"].update(
        c003=table["A0"]["c004"], c004=table["A0"]["c003"]
    ),
    "gap": lambda table: table["A1"].pop("c010"),
    "new sound": lambda table: table["L"].update(c000="ʃyŋ"),
    "lost concept": lambda table: [cells.pop("c001") for cells in table.values()],
}


def study(edit=None, **model):
    world = Families({"A": 4, "B": 3}, 24)
    table = world.table | {"L": world.mix(0.5, 0.25, 0.25)}
    if edit:
        edit(table)
    found = study_of(wordlist_of(table), ["L"], world.clusters)
    experiment = replace(found.experiment, model=Model(**model), leave_one_out=True)
    return replace(found, experiment=experiment)


def exported(result):
    return {each.name: "".join(each.text()) for each in experiment_exports(result)}


@pytest.mark.parametrize(
    "edited",
    [*({"edit": edit} for edit in EDITS.values()), {"w_vow": 0.2}, {"K": "auto"}],
    ids=[*EDITS, "weights", "K"],
)
def test_a_cache_changes_nothing(edited, monkeypatch):
    monkeypatch.setattr(sampling, "WORDS_COMPARED", 3)
    cached = Runtime(cache=Cache(10**8))
    before = exported(analyse(study(), cached))
    assert (
        exported(analyse(study(**edited), cached)) == exported(analyse(study(**edited))) != before
    )


def test_only_the_edited_concept_is_solved_again(monkeypatch):
    cached, solved, solve = Runtime(cache=Cache(10**8)), [], coordinates._solve
    analyse(study(), cached)
    monkeypatch.setattr(
        coordinates, "_solve", lambda *given: solved.append(given[-1]) or solve(*given)
    )
    analyse(study(EDITS["reference word"]), cached)
    assert solved == [3]


def test_a_change_that_only_loans_can_hear_is_not_missed():
    def marked(mark):
        return lambda table: table["L"].update(c003=table["A0"]["c003"] + mark)

    cached = Runtime(cache=Cache(10**8))
    seen = [exported(analyse(study(marked(mark)), cached)) for mark in ("", "⁵⁵")]
    fresh = exported(analyse(study(marked("⁵⁵"))))
    scores = [
        [
            row.split(",")[7]
            for row in next(
                text for name, text in each.items() if name.endswith("loans.csv")
            ).splitlines()
        ]
        for each in seen
    ]
    assert seen[1] == fresh
    assert scores[0] != scores[1]


def test_threads_change_nothing():
    runtime = Runtime(3, Cache(10**8))
    for edit in (None, *EDITS.values()):
        assert exported(analyse(study(edit), runtime)) == exported(analyse(study(edit)))
