from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexreport.analysis.projection import PrincipalComponents, separating_pair
from lexreport.analysis.study import CLASSIFIED
from lexreport.report.figures.axes import ticks
from lexreport.report.figures.figure import Drawing
from lexreport.report.figures.labels import LabelRequest, place_labels
from lexreport.report.figures.points import PointCloud, merge_points
from lexreport.report.figures.polygon import polygon
from lexreport.report.figures.svg import hover, link, shortened, tag, text_width

texts = st.text(st.sampled_from("<>&\"'ab /="), min_size=1) | st.just('<a href="x">')


@given(texts)
def test_text_stays_text_in_elements_attributes_and_links(text):
    body = link("page.html", hover(text), tag("text", text, data_name=text))
    anchor = ElementTree.fromstring(Drawing(body, 10).linked_from("../"))
    assert anchor.get("href") == "../page.html"
    assert [(child.text, len(child)) for child in anchor] == [(text, 0), (text, 0)]
    assert anchor[1].get("data-name") == text


@given(st.text(), st.integers(20, 200))
def test_shortened_text_fits(text, width):
    short = shortened(text, width)
    assert text_width(short) <= width + 1e-9
    assert text.startswith(short.removesuffix("…"))


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (0, 1, [0, 0.2, 0.4, 0.6, 0.8, 1]),
        (0, 17.7, [0, 5, 10, 15]),
        (-0.03, 0.03, [-0.02, 0, 0.02]),
    ],
)
def test_ticks_are_round(low, high, expected):
    assert ticks(low, high) == expected


@given(
    st.lists(
        st.builds(
            LabelRequest, st.floats(0, 1), st.floats(0, 200), st.floats(5, 120), st.booleans()
        ),
        min_size=1,
        max_size=30,
    )
)
def test_labels_stay_inside_and_apart_at_every_width(labels):
    widths = (300, 500)
    spots = place_labels(labels, [(label.x, label.y) for label in labels], widths, 200)
    assert len(labels) > 1 or spots[0]
    for width in widths:
        boxes = [
            (
                label.x * width + spot.dx + spot.side * label.width / 2,
                label.y + spot.baseline - 4.2,
                label.width,
            )
            for label, spot in zip(labels, spots, strict=True)
            if spot
        ]
        assert all(w / 2 - 1e-6 <= x <= width - w / 2 + 1e-6 and 6 <= y <= 194 for x, y, w in boxes)
        for (x1, y1, w1), (x2, y2, w2) in combinations(boxes, 2):
            assert abs(x1 - x2) >= (w1 + w2) / 2 or abs(y1 - y2) >= 12


def test_a_crowd_is_merged_within_each_cluster_and_no_language_is_lost():
    places = np.random.default_rng(1).normal((0.5, 150), (0.02, 8), (600, 2))
    numbers = np.arange(600)
    labels, clusters, weights = [f"w{n}" for n in numbers], numbers % 3 - 1, 1 + (numbers == 7)

    def points(count):
        crowd = PointCloud(labels, "Place {}".format, clusters[:count], weights[:count], places)
        return [mark.point for mark in merge_points(crowd, places[:count], 400, 48)]

    assert 3 < len(points(600)) <= 48
    for cluster in (-1, 0, 1):
        drawn = sum(point.weight for point in points(600) if point.cluster == cluster)
        assert drawn == weights[clusters == cluster].sum()
    assert "w7" in [point.label for point in points(600)]
    assert points(5) == [(f"w{n}", f"Place {n}", n % 3 - 1, "", 1) for n in range(5)]


def test_the_view_opens_where_no_cluster_hides_the_classified():
    # On the first two components the fourth cluster lies on top of the classified language.
    corners = np.array([(2, 0, -0.3), (-1, 1.7, -0.3), (-1, -1.7, -0.3), (0, 0, 1)])
    scores, variance = np.vstack([(0, 0, 0), corners, corners]), np.array([0.45, 0.45, 0.1])
    clusters = np.array([CLASSIFIED, 0, 1, 2, 3])
    assert 2 in separating_pair(PrincipalComponents(scores, variance), clusters)
    assert separating_pair(PrincipalComponents(scores[1:], variance), clusters[1:]) == [0, 1]


@pytest.mark.parametrize("count", [2, 3, 4, 7, 12])
@pytest.mark.parametrize("evenness", [0, 0.9])
def test_a_point_that_leans_to_a_cluster_is_nearest_its_corner(count, evenness):
    positions = evenness / count + (1 - evenness) * np.eye(count)
    shape = polygon(positions, [CLASSIFIED] * count)
    distances = np.linalg.norm(shape.places[:, None] - shape.corners, axis=2)
    assert distances.argmin(axis=1).tolist() == list(range(count))
    assert (shape.side < 1) == (evenness > 0)
    assert (shape.at_corners >= positions.max(axis=0)).all()


def test_clusters_that_share_words_get_neighbouring_corners():
    positions = np.vstack([np.eye(6), (0.5, 0, 0, 0.5, 0, 0)])
    corners = polygon(positions, [*range(6), CLASSIFIED]).corners
    assert np.linalg.norm(corners[1:] - corners[0], axis=1)[2] == pytest.approx(150)
