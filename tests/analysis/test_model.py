"""The paper's model, through the public API."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexreport
from lexreport import Model, run_experiment
from tests import oracle
from tests.support import ROOT, shares, wordlist_of

words = st.text("ptmsaiu", min_size=1, max_size=4)
cells = st.lists(words, min_size=1, max_size=3).map(" ".join)
cluster_cells = st.lists(st.lists(cells, min_size=1, max_size=3), min_size=1, max_size=3)
models = st.builds(
    Model,
    graph=st.sampled_from(["directed", "undirected", "pinned"]),
    K=st.floats(0.1, 3),
    nu0=st.floats(0.1, 20),
    w_vow=st.floats(0, 1),
)


def one_concept(classified, clusters):
    members = {f"C{k}": [f"R{k}.{i}" for i in range(len(c))] for k, c in enumerate(clusters)}
    table = {f"R{k}.{i}": {"x": cell} for k, c in enumerate(clusters) for i, cell in enumerate(c)}
    return wordlist_of({"L": {"x": classified}} | table), members


def translations(wordlist, names):
    return {name: [w.pronunciation for w in wordlist.words if w.language == name] for name in names}


@given(cells, cluster_cells, models)
def test_coordinates_equal_the_oracle_and_are_distributions(classified, clusters, model):
    wordlist, members = one_concept(classified, clusters)
    tables = run_experiment(wordlist, classify=["L"], clusters=members, model=model)
    groups = [translations(wordlist, names) for names in members.values()]
    for name, expected in oracle.solve(translations(wordlist, ["L"]), groups, model).items():
        found = shares(tables.similarity, name)
        assert found == pytest.approx(expected, abs=1e-9)
        assert sum(found) == pytest.approx(1)
        assert all(0 <= share <= 1 for share in found)
    pair = translations(wordlist, ["L", "R0.0"]).values()
    assert tables.distances.loc["L", "R0.0"] == pytest.approx(
        oracle.between_references(*pair, model)
    )


@given(cluster_cells, models)
def test_leave_one_out_equals_classifying_each_against_the_rest(clusters, model):
    wordlist, members = one_concept("a", clusters)
    table = run_experiment(wordlist, clusters=members, model=model, leave_one_out=True).validation
    assert len(table) == sum(map(len, clusters))
    for row in table.itertuples():
        if len(members[row.cluster]) == 1:
            assert (row.outcome, row.predicted) == ("untestable", "")
            continue
        rest = [translations(wordlist, set(names) - {row.language}) for names in members.values()]
        expected = oracle.solve(translations(wordlist, [row.language]), rest, model)[row.language]
        assert row.own_similarity == pytest.approx(expected[list(members).index(row.cluster)])
        assert expected[list(members).index(row.predicted)] == pytest.approx(expected.max())


@given(words, st.integers(1, 9), st.integers(1, 9), st.floats(0.1, 50))
def test_two_clusters_of_identical_words(word, n1, n2, nu0):
    wordlist, members = one_concept(word, [[word] * n1, [word] * n2])

    def own_share(model):
        tables = run_experiment(wordlist, classify=["L"], clusters=members, model=model)
        return shares(tables.similarity, "R0.0")[0]

    assert own_share(Model(nu0=nu0)) == pytest.approx((nu0 + 1) / (2 * nu0 + 1))
    assert own_share(Model(graph="undirected")) == pytest.approx((n1 + 1) / (n1 + n2 + 1))


def test_a_word_far_from_everything_gets_a_distribution():
    wordlist, members = one_concept("pa" * 45, [["ʔi"], ["ʔiʔi"]])
    tables = run_experiment(wordlist, classify=["L"], clusters=members, model=Model(K=1000))
    assert sorted(shares(tables.similarity, "L")) == pytest.approx([0, 1])


GAPPY = {
    "L": {"one": "pata mi pata", "two": "kusa", "lost": "tatatata"},
    "A1": {"one": "pada", "two": "kusa", "three": "lo", "lost": "ta"},
    "A2": {"one": "bata", "three": "lu"},
    "B": {"one": "nimu", "two": "ɡuza", "three": "ri"},
}
GAPPY_CLUSTERS = {"A": ["A1", "A2"], "B": ["B"]}


def test_gaps():
    wordlist = wordlist_of(GAPPY)
    tables = run_experiment(wordlist, classify=["L"], clusters=GAPPY_CLUSTERS)
    assert set(tables.concepts.concept) == {"one", "two", "three"}
    two = run_experiment(wordlist, classify=["L"], clusters={"A": ["A1"], "B": ["B"]}).concepts
    own = tables.concepts[tables.concepts.language == "L"]
    assert shares(own[own.concept == "two"], "L") == shares(two[two.concept == "two"], "L")
    assert shares(tables.similarity, "L") == pytest.approx(own.groupby("cluster").similarity.mean())
    assert shares(tables.similarity, "L", "concepts") == [2, 2]


def test_nmwd_divides_by_the_mean_length_of_distinct_words_in_the_experiment():
    tables = run_experiment(wordlist_of(GAPPY), classify=["L"], clusters=GAPPY_CLUSTERS)
    first = tables.words.iloc[0]
    assert (first.nearest_language, first.nearest_form) == ("A1", "pada")
    assert first.nmwd == pytest.approx(0.3 / (10 / 3))
    assert len(tables.words) == 4
    assert tables.nmwd.concepts.tolist()[:2] == [2, 0]


@pytest.mark.parametrize("concepts", [["one", "two", "three"], ["one", "two", "three", *"abcde"]])
def test_pca_is_the_svd_of_the_filled_coordinates(concepts):
    table = {name: {c: cells.get(c, "") for c in concepts[:3]} for name, cells in GAPPY.items()}
    for row, cells in enumerate(table.values()):
        cells |= {c: "ptkms"[(row * i) % 5] + "a" for i, c in enumerate(concepts[3:], 1)}
    tables = run_experiment(wordlist_of(table), classify=["L"], clusters=GAPPY_CLUSTERS)
    rows = [
        np.ravel(
            [
                shares(tables.concepts[tables.concepts.concept == concept], name)
                or shares(tables.similarity, name)
                for concept in concepts
            ]
        )
        for name in table
    ]
    matrix = np.vstack([rows, np.tile(np.eye(2), len(concepts))])
    left, values, _ = np.linalg.svd(matrix - matrix.mean(axis=0))
    points = tables.pca[["pc1", "pc2", "pc3"]].to_numpy()
    np.testing.assert_allclose(abs(points), abs(left[:, :3] * values[:3]), atol=1e-7)
    assert (points[abs(points).round(9).argmax(axis=0), range(3)] > 0).all()


def paper_example(concept, language, clusters, **model):
    wordlist = lexreport.read_wordlist(ROOT / "datasets" / "paper" / "words.csv")
    clusters = {names: names.split() for names in clusters}
    tables = run_experiment(
        wordlist, classify=[language], clusters=clusters, concepts=[concept], model=Model(**model)
    )
    return shares(tables.similarity, language)


FLOWER = (
    "Czech Polish Russian Serbian Slovak",
    "Catalan French Italian Portuguese Spanish",
    "Dutch English German Norwegian Swedish",
)
SCYTHE = (
    "Bulgarian Macedonian Russian Serbian Slovak Ukrainian",
    "Greek Hungarian Turkish",
    "Albanian",
)
FILE = (
    "Belarusian Polish Russian Serbian Slovak Ukrainian",
    "Danish Dutch English German Norwegian Swedish",
    "Finnish",
)


@pytest.mark.parametrize(
    ("K", "printed"),
    [
        (0.4, (0.040, 0.729, 0.231)),
        (0.5, (0.013, 0.802, 0.185)),
        (0.6, (0.004, 0.847, 0.149)),
        (0.7, (0.001, 0.881, 0.118)),
        (0.8, (0, 0.909, 0.091)),
        (1.0, (0, 0.949, 0.051)),
        (3.0, (0, 1, 0)),
    ],
)
def test_flower_table_follows_from_nu0_of_a_half(K, printed):
    assert paper_example("flower", "Scots", FLOWER, K=K, nu0=0.5) == pytest.approx(
        printed, abs=0.015
    )


def test_flower_table_does_not_follow_from_the_stated_nu0():
    assert paper_example("flower", "Scots", FLOWER) == pytest.approx(
        (0.029, 0.757, 0.215), abs=0.001
    )


@pytest.mark.parametrize(
    ("example", "graph", "printed", "tolerance"),
    [
        (("scythe", "Romanian", SCYTHE), "directed", (0.37, 0.25, 0.38), 0.01),
        (("scythe", "Romanian", SCYTHE), "undirected", (0.67, 0.22, 0.11), 0.01),
        (("file", "Estonian", FILE), "directed", (0.01, 0.46, 0.53), 0.05),
        (("file", "Estonian", FILE), "undirected", (0.03, 0.82, 0.15), 0.02),
    ],
)
def test_scythe_and_file(example, graph, printed, tolerance):
    assert paper_example(*example, graph=graph) == pytest.approx(printed, abs=tolerance)
