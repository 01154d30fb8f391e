import json

import pytest

from tests.support import append, built, rows_of

CLAIM = '[[experiments.reported]]\nlanguage = "Border"\nsource = "Test"\n'
# Border's words are mostly East's, and the rest of its share is nearly even.
CASES = {
    'ranking = ["East", "North", "South"]': True,
    'ranking = [["North", "East"]]': True,
    'ranking = ["South"]': False,
    'ranking = ["East", "South"]': False,
    "values = { East = 0.6 }\ntolerance = 0.2": True,
    "values = { East = 0.6, North = 0.5 }\ntolerance = 0.2": False,
    'about_equal = ["South", "North"]\ntolerance = 0.25': True,
    'about_equal = ["East", "North"]': False,
    "lead_factor = 1.5": True,
    "lead_factor = 9": False,
    "median_nmwd_below = 0.1": True,
    "median_nmwd_above = 0.1": False,
    'ranking = ["East"]\nlead_factor = 9': False,
    'more_even_than = ["East A"]': True,
    "values = { East = 0.3333 }\ntolerance = 0.001\nmodel = { w_con = 0, w_vow = 0 }": True,
    "above_chance = true": None,
    'statement = "In words only."': None,
}


def test_claims_are_judged_whether_they_agree_or_not(project, tmp_path):
    append(project, "".join(f"{CLAIM}{case}\n" for case in CASES))
    data = built(project, tmp_path / "site") / "data" / "border"
    reported = json.loads((data / "results.json").read_text(encoding="utf-8"))["reported"]
    assert dict(zip(CASES, (each["agrees"] for each in reported), strict=True)) == CASES
    headline = float(rows_of(data / "similarity.csv")[0]["similarity"])
    assert headline != pytest.approx(1 / 3, abs=0.1)
