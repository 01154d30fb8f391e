import pytest

import lexreport
from tests.report.pages import Page
from tests.support import append


def test_the_home_and_experiment_pages_name_what_is_left_out_and_why(project, tmp_path):
    append(project.with_name("words.csv"), "Odd,water,x,w$t\nOdd,fire,x,f$r\nOdd,stone,x,stan\n")
    append(project.with_name("words.csv"), "Spare,water,x,wat\nSpare,fire,x,fir\n")
    append(project, '[[surveys]]\nid = "all"\nlanguages = { exclude = ["Odd"] }\n')
    with pytest.warns(lexreport.InputWarning):
        lexreport.build_site(project, tmp_path / "site")
    home, experiment = (
        Page(tmp_path / "site" / address).prose
        for address in ("index.html", "experiments/border/index.html")
    )
    assert "Left out: 1 of the data set’s 8 languages and 1 of its 4 concepts" in home
    assert "1 concept (words in fewer than two languages): sun." in home
    for text in (home, experiment):
        assert "Left out: 2 of the data set’s 8 languages and 1 of its 4 concepts" in text
        assert "1 language (over a tenth of the words cannot be read): Odd." in text
        assert "1 language (not chosen in the configuration): Spare." in text
        assert "1 concept (no word in East, North): sun." in text
