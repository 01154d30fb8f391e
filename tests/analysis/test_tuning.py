import tomllib

import pytest

from lexreport.cli import main
from tests.support import append, edit


def tuned(project, capsys):
    assert main(["tune", str(project), "--only", "border"]) == 0
    output = capsys.readouterr().out
    return tomllib.loads(output)["model"], output


@pytest.mark.parametrize(("own", "expected"), [("East", (1, 0)), ("South", (0, 1))])
def test_weight_goes_to_what_points_at_the_own_cluster(project, capsys, own, expected):
    words = {"Border": "pati", "East A": "potu", "East B": "potu", "South A": "mari"}
    words |= {"South B": "mari"}
    rows = "".join(f"{language},x,{ipa}\n" for language, ipa in words.items())
    project.with_name("words.csv").write_text("language,concept,ipa\n" + rows, encoding="utf-8")
    edit(project, ', "North"]', "]")
    append(project, f'own_cluster = {{ Border = "{own}" }}\n')
    model, _ = tuned(project, capsys)
    assert (model["w_con"], model["w_vow"]) == pytest.approx(expected, abs=0.02)


def test_without_own_clusters_the_references_are_fitted_against_each_other(project, capsys):
    _, output = tuned(project, capsys)
    assert "mean of 24 fits" in output
    assert "North" not in output
    assert tuned(project, capsys)[1] == output


def test_nothing_to_fit_is_an_error(project, capsys):
    edit(project, '["East", "South", "North"]', '["East A", "North"]')
    assert main(["tune", str(project), "--only", "border"]) == 1
    assert "own_cluster" in capsys.readouterr().err
