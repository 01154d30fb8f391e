import re
from functools import reduce
from operator import xor

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from lexreport.geography.earth import Area, Geography, Point, kilometres
from lexreport.geography.equal_area import Azimuthal, EqualEarth
from lexreport.geography.sheet import map_sheet, plane_sheet


def sheet_of(points, keys=None, **drawn):
    geography = Geography({str(n): Point(*point) for n, point in enumerate(points)}, **drawn)
    return map_sheet(geography, [str(key) for key in keys or range(len(points))])


def villages(south, west, step=0.2, side=6):
    return [(south + step * row, west + step * col) for row in range(side) for col in range(side)]


def box(south, west, north, east):
    corners = [(south, west), (south, east), (north, east), (north, west)]
    return Area(tuple(Point(*corner) for corner in corners))


def rings(path):
    steps = (np.array(re.findall(r"-?\d+", ring), dtype=float) for ring in path.split("z")[:-1])
    return [shapely.Polygon(each.reshape(-1, 2).cumsum(axis=0)).buffer(0) for each in steps]


def filled(path):
    """Path data as the area that the even-odd rule fills."""
    return reduce(xor, rings(path), shapely.Polygon())


def square_km(sheet):
    return sum(filled(cell).area for cell in sheet.cells) * sheet.km_per_unit**2


def test_a_quarter_of_the_equator():
    assert kilometres([Point(0, 135), Point(0, -135)])[0, 1] == pytest.approx(10007.6, abs=0.1)


@pytest.mark.parametrize("projection", [Azimuthal(10, 50), EqualEarth(10)])
@pytest.mark.parametrize(("east", "north"), [(10, 50), (40, 20), (-20, 70)])
def test_projections_keep_areas(projection, east, north):
    corners = np.array([[0, 0], [0.1, 0], [0.1, 0.1], [0, 0.1]]) + np.array([east, north])
    true = 11.1195**2 * np.cos(np.radians(north + 0.05))
    assert shapely.Polygon(projection(corners)).area == pytest.approx(true, rel=1e-3)


def test_north_is_up_and_the_scale_is_true():
    points = [(48, 2), (52, 2), (48, 10)]
    sheet = sheet_of(points)
    origin, north, east = sheet.xy
    assert north[1] < origin[1] and east[0] > origin[0]
    drawn = np.hypot(*(east - origin)) * sheet.km_per_unit
    assert drawn == pytest.approx(kilometres(points)[0, 2], rel=0.005)


def test_cities_are_on_land_and_seas_and_lakes_are_not():
    madrid, prague, biscay, ladoga = (40.4, -3.7), (50.1, 14.4), (45.5, -4.5), (61, 31.5)
    sheet = sheet_of([madrid, prague, biscay, ladoga])
    depth = sum(
        shapely.contains_xy(ring, sheet.xy).astype(int) for ring in rings(sheet.below["land"])
    )
    assert depth.tolist() == [1, 1, 0, 2]


def test_a_map_crosses_the_180th_meridian():
    sheet = sheet_of([(66, 176), (67, 180), (66.5, -176.5)])
    assert sheet.xy[0, 0] < sheet.xy[1, 0] < sheet.xy[2, 0]
    assert sheet.km_per_unit * sheet.width < 600
    land = filled(sheet.below["land"])
    # The meridian itself is no coast.
    assert land.contains(shapely.Point(sheet.xy[1]).buffer(30))


def test_cells_and_an_outline_cross_it_too():
    points = [(north, (east + 180) % 360 - 180) for north, east in villages(66.5, 179.5)]
    sheet = sheet_of(points, outline=(box(66.4, 179.4, 67.6, -179.4),))
    assert square_km(sheet) == pytest.approx(1.2**2 * 111.2**2 * np.cos(np.radians(67)), rel=0.02)


def test_dense_places_get_cells_and_scattered_ones_points():
    dense = sheet_of(villages(49, 10))
    assert all(
        filled(c).contains(shapely.Point(xy)) for c, xy in zip(dense.cells, dense.xy, strict=True)
    )
    assert len(dense.neighbours) == len(dense.edges) >= 60
    assert not sheet_of(villages(40, 0, step=3)).cells
    assert not sheet_of(villages(49, 10, side=3)).cells


def test_cells_stop_at_the_coast():
    sheet = sheet_of(villages(44, -1.1))
    cells = shapely.union_all([filled(cell) for cell in sheet.cells])
    assert cells.difference(filled(sheet.below["land"])).area < 0.01 * cells.area


def test_a_polygon_within_the_outline_is_a_lake_unless_it_has_places():
    country, empty = box(48.9, 9.9, 50.1, 11.1), box(49.02, 10.02, 49.18, 10.18)
    province = box(49.5, 10.5, 50.05, 11.05)
    whole, with_province, with_lake = (
        square_km(sheet_of(villages(49, 10), outline=(country, *more)))
        for more in ((), (province,), (empty,))
    )
    assert with_province == pytest.approx(whole, rel=1e-3)
    assert whole - with_lake == pytest.approx(
        0.16**2 * 111.2**2 * np.cos(np.radians(49.1)), rel=0.05
    )


def test_speakers_of_one_village_and_a_place_off_the_outline_each_get_a_cell():
    points = [*villages(49, 10), (49, 10), (49, 10), (50.3, 10.4)]
    sheet = sheet_of(points, outline=(box(48.9, 9.9, 50.1, 11.1),))
    assert len(sheet.cells) == len(points)
    assert all(filled(cell).area > 0 for cell in sheet.cells)


def test_chosen_villages_do_not_paint_the_ground_of_the_others():
    outline = (box(48.9, 9.9, 50.1, 11.1),)
    part, whole = (sheet_of(villages(49, 10), range(n), outline=outline) for n in (24, 36))
    assert square_km(part) / square_km(whole) == pytest.approx(24 / 36, rel=0.03)


def test_a_stray_and_a_place_without_coordinates_are_left_off():
    sheet = sheet_of([*villages(49, 10), (-33, 18)], ["nowhere", *range(37)])
    assert sheet.shown.tolist() == list(range(1, 37))
    assert sheet_of([(49, 10)], [0, "nowhere"]) is None


def test_identical_points_on_a_plane_are_set_apart():
    assert len(np.unique(plane_sheet(np.zeros((9, 2))).xy, axis=0)) == 9


anywhere = st.tuples(st.floats(-90, 90), st.floats(-180, 180))


@settings(max_examples=12)
@given(st.lists(anywhere, min_size=2, max_size=5).filter(lambda each: len(set(each)) > 1))
def test_any_places_lie_on_their_sheet(points):
    sheet = sheet_of(points)
    assert ((sheet.xy >= 0) & (sheet.xy <= (sheet.width, sheet.height))).all()


@settings(max_examples=15)
@given(
    anywhere,
    st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=25, max_size=40).filter(
        lambda steps: len(set(steps)) > 1
    ),
)
def test_any_dense_places_can_be_drawn(corner, steps):
    points = [(min(corner[0], 89) + north / 10, corner[1] + east / 10) for north, east in steps]
    sheet = sheet_of(points)
    assert len(sheet.xy) == len(points)
    assert all(sheet.cells)
