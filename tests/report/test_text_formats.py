import csv
import re

import numpy as np
from commonnexus import Nexus
from hypothesis import example, given
from hypothesis import strategies as st

from lexreport.report.csv_text import csv_text
from lexreport.report.nexus import nexus_text


@given(st.lists(st.floats() | st.integers(0, 10**8).map(lambda n: n / 2e6), min_size=1))
@example([0.0000005, 0.0000015, 2.5e-6, -1e-9, -0.0, 998.9999999, 0.9999995])
def test_numbers_are_written_as_python_rounds_them(numbers):
    lines = "".join(csv_text({"x": np.array(numbers)})).split("\n")[1:-1]
    assert lines == [f"{number:z.6f}" if number == number else "" for number in numbers]


@given(st.lists(st.text("aʃÿ ,;\"\n'", max_size=6), min_size=1))
def test_text_reads_back(names):
    table = {"name": np.array(names, dtype=object), "n": np.array([True] * len(names), object)}
    rows = list(csv.reader("".join(csv_text(table)).splitlines(keepends=True)))
    assert rows[1:] == [[name, "true"] for name in names]


def test_whole_numbers_and_flags_get_no_decimals():
    table = {"n": np.array([3, -1]), "is": np.array([True, False]), "x": np.array([3.0, np.nan])}
    assert "".join(csv_text(table)) == "n,is,x\n3,true,3.000000\n-1,false,\n"


def test_nexus_labels_hold_nothing_that_splitstree_or_phangorn_end_at():
    text = "".join(nexus_text(["Q'eqchi'", "Q’eqchi’", "A; [b]", "12"], np.ones((4, 4))))
    labels = list(Nexus(text).TAXA.TAXLABELS.labels.values())
    assert labels == ["Q’eqchi’′", "Q’eqchi’", "A, (b)", "#12"]
    assert re.findall("'([^']*)'", text) == labels * 2
