import json
import zipfile
from pathlib import Path

import pytest

import lexreport
from lexreport.geography.sheet import map_sheet
from lexreport.problems import InputError, Notice
from lexreport.wordlists import limits
from lexreport.wordlists.model import Language
from lexreport.wordlists.places.locating import places_beside
from tests.wordlists.writers import write_xlsx, write_zip

pytestmark = pytest.mark.filterwarnings("ignore::lexreport.InputWarning")

# Model-compiled, and roughly where these towns are.
TOWNS = {
    "Assen": (53.0, 6.6),
    "Breda": (51.6, 4.8),
    "Delft": (52.0, 4.4),
    "Ede": (52.1, 5.7),
    "Liège": (50.6, 5.6),
    "Venlo": (51.4, 6.2),
}
OUTLINE = "3,50,0 8,50,0 8,54,0 3,54,0 3,50,0"


def pin(name, coordinates):
    point = f"<Point><coordinates>{coordinates}</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{point}</Placemark>\n"


def area(corners, hole=""):
    ring = "<{0}><LinearRing><coordinates>{1}</coordinates></LinearRing></{0}>".format
    inner = ring("innerBoundaryIs", hole) if hole else ""
    return f"<Placemark><Polygon>{ring('outerBoundaryIs', corners)}{inner}</Polygon></Placemark>"


def kml(places=TOWNS, more="", encoding="UTF-8"):
    pins = "".join(pin(name, f"{east},{north},0") for name, (north, east) in places.items())
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\n'
        f'<kml xmlns="http://earth.google.com/kml/2.2"><Folder>\n{pins}{more}</Folder></kml>'
    )


def table(places=TOWNS, header="name,latitude,longitude"):
    return header + "".join(f"\n{name},{north},{east}" for name, (north, east) in places.items())


@pytest.fixture
def read(save):
    def with_places(content, name="places.csv", languages=TOWNS):
        rows = "".join(f"{language},sun,zon\n" for language in languages)
        words = save(f"language,concept,ipa\n{rows}")
        places = content if hasattr(content, "suffix") else save(content, name)
        return lexreport.read_wordlist(words, settings={"places": str(places)})

    return with_places


def said(wordlist):
    return "\n".join(map(str, wordlist.warnings))


@pytest.mark.parametrize(
    "content",
    [
        kml(),
        kml(encoding="ISO-8859-1").encode("latin-1"),
        kml().encode("utf-16"),
        "\n " + kml().replace(",", ", "),
        kml().replace("earth.google.com", "www.opengis.net"),
        kml()
        .replace("<Point>", "<MultiGeometry><Point>")
        .replace("t></P", "t></MultiGeometry></P"),
        kml()
        .replace("<name>", '<ExtendedData><SimpleData name="n">')
        .replace("</name>", "</SimpleData></ExtendedData>"),
        table(),
        table().upper(),
        table().replace("è", "e"),
        "Our villages\n\n" + table(header="Dorp,Lat. (°N),Long. (°E)"),
        table().replace(",", ";").replace(".", ","),
        table().replace(",", "\t").encode("utf-16"),
        table({name: point[::-1] for name, point in TOWNS.items()}, "name,X,Y"),
        "no,region,town,coordinates\n"
        + "".join(f'1,Breda,{name},"{north}, {east}"\n' for name, (north, east) in TOWNS.items()),
    ],
)
def test_every_form_gives_the_same_points(read, content):
    wordlist = read(content)
    assert wordlist.geography.points == TOWNS
    assert wordlist.warnings == ()
    assert "places.csv" in wordlist.checksums


def test_reads_every_kml_of_a_kmz(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "map.kmz", "w") as archive:
        archive.writestr("doc.kml", kml())
        archive.writestr("files/outline.kml", kml({}, area(OUTLINE)))
        archive.writestr("files/pin.png", b"\x89PNG")
    geography = read(tmp_path / "map.kmz").geography
    assert geography.points == TOWNS
    assert len(geography.outline) == 1


def test_finds_the_sheet_of_places(read, tmp_path):
    words = [["language", "concept", "ipa"], ["Ede", "sun", "zon"]]
    places = [["name", "lat", "lon"], *([name, *point] for name, point in TOWNS.items())]
    write_xlsx(tmp_path / "all.xlsx", words=words, places=places)
    assert read(tmp_path / "all.xlsx").geography.points == TOWNS


def test_keeps_outlines_holes_and_lines(read):
    line = (
        "<Placemark><LineString><coordinates>3,50 4,5!\n 1</coordinates></LineString></Placemark>"
    )
    geography = read(kml(more=area(OUTLINE, "4,51 5,51 5,52") + line)).geography
    assert [(len(each.boundary), len(each.holes)) for each in geography.outline] == [(5, 1)]
    assert geography.lines == (((50, 3), (51, 4)),)


def test_an_unmatched_name_gets_the_nearest_spare_one(read):
    wordlist = read(table().replace("Venlo", "Venloo") + "\nUrk,52.7,5.6")
    assert "Venlo" not in wordlist.geography.points
    assert 'No place is named "Venlo"' in said(wordlist)
    assert 'Did you mean "Venloo"?' in said(wordlist)
    assert "Urk" not in said(wordlist)


def test_a_loose_spelling_that_fits_two_languages_goes_to_neither(read):
    wordlist = read(table({"Ede": (52, 5), "BREDA": (51, 4)}), languages=["Ede", "Breda", "breda"])
    assert list(wordlist.geography.points) == ["Ede"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Venlo,,", "has no coordinates"),
        ("Venlo,51.4,", "has no longitude"),
        ("Venlo,514,6.2", "not on Earth"),
        ("Venlo,51.4,200", "not on Earth"),
        ("Venlo,north,6.2", 'the latitude "north"'),
        ("Venlo,51.4,6.2\nVenlo,52,5", "is given 2 places"),
    ],
)
def test_a_faulty_place_is_left_out_and_named_with_its_row(read, row, message):
    wordlist = read(table().replace("Venlo,51.4,6.2", row))
    assert set(wordlist.geography.points) == set(TOWNS) - {"Venlo"}
    [warning] = wordlist.warnings
    assert (warning.place, message in warning.cause) == ("7", True)
    assert wordlist.geography.remarks == (warning.cause,)


ASIA = {name: (north - 25, east + 95) for name, (north, east) in TOWNS.items()}


def turned(places, *names):
    return {
        name: point[::-1] if name in (names or places) else point for name, point in places.items()
    }


@pytest.mark.parametrize(
    ("content", "expected", "whose"),
    [
        (table(turned(ASIA)), ASIA, "all places"),
        (table(turned(ASIA, "Ede")), ASIA, '"Ede"'),
        (table(turned(TOWNS, "Ede")), TOWNS, '"Ede"'),
        (kml(turned(TOWNS), area(OUTLINE)), TOWNS, "all places"),
    ],
)
def test_swapped_coordinates_are_put_right_where_that_is_certain(read, content, expected, whose):
    wordlist = read(content)
    assert wordlist.geography.points == expected
    assert f"swapped for {whose}" in said(wordlist)


def test_places_at_sea_are_queried_and_left_as_given(read):
    wordlist = read(table(turned(TOWNS)))
    assert wordlist.geography.points == turned(TOWNS)
    assert "lie in the sea" in said(wordlist)


def test_longitudes_may_run_on_past_180(read):
    wordlist = read(table({"Ede": (-17, 178), "Breda": (-14, 188)}), languages=["Ede", "Breda"])
    assert wordlist.geography.points == {"Ede": (-17, 178), "Breda": (-14, -172)}
    assert wordlist.warnings == ()


def test_a_lost_sign_gets_a_note(read):
    places = {f"P{n}": (40 + n / 20, -77 + n % 5 / 5) for n in range(30)} | {"P3": (40.2, 77.3)}
    [note] = read(table(places), languages=places).warnings
    assert isinstance(note, Notice)
    assert '"P3"' in note.cause


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table({"Urk": (52, 5)}), 'it has "Urk", and the list has "Assen"'),
        (table().replace(".", ","), "Write 52.1 for 52,1"),
        (table(header="a,b,c"), "no header with a latitude"),
        (kml().replace("Ede", "Ede & Epe"), "places.csv:6: error: This is not well-formed XML"),
        (kml(more=area("3,50 x,51 4,52")), '"x,51" is no longitude'),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml/>', "declares XML entities"),
        ("<html></html>", "not KML"),
        (table().encode("cp1252"), "Save the file as UTF-8"),
    ],
)
def test_an_unusable_file_is_refused(read, content, message):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert message in str(refusal.value)


def test_a_link_to_another_file_is_not_followed(read):
    link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"
    assert "NetworkLink" in said(read(kml(more=link)))


def test_the_lists_own_coordinates_never_warn(save):
    path = save('language,Latitude,Longitude,sun\nA,"48,1",17,pa\nB,480,17,ta\nC,,,ka\n')
    wordlist = lexreport.read_wordlist(path, languages=["A"])
    assert wordlist.geography.points == {"A": (48.1, 17)}
    assert wordlist.warnings == ()
    assert wordlist.geography.remarks == (
        '"B" is at latitude 480, longitude 17, which is not on Earth.',
    )


def test_places_outrank_the_lists_own_coordinates_which_fill_the_gaps(save):
    path = save("language,Latitude,Longitude,sun\nA,48,17,pa\nB,49,18,ta\n")
    settings = {"places": str(save(table({"A": (50, 14)}), "places.csv"))}
    wordlist = lexreport.read_wordlist(path, languages=["A"], settings=settings)
    assert wordlist.geography.points == {"A": (50, 14), "B": (49, 18)}
    assert wordlist.warnings == ()


def test_the_best_file_beside_a_list_is_found(save):
    words, languages = save("x"), [Language(name, name) for name in TOWNS]
    save(table({"Ede": (52, 5)}), "few.csv")
    save("<kml", "broken.kml")
    assert places_beside(words, languages) is None
    save(table(), "all.csv")
    outlined = save(kml(more=area(OUTLINE)), "map.kml")
    assert places_beside(words, languages) == outlined


def test_the_dutch_atlas_is_placed_whole(public_data):
    folder = public_data / "atlas"
    settings = {"places": str(folder / "Nederlands.kml")}
    path = folder / "Nederlands-ipa.txt"
    wordlist = lexreport.read_wordlist(path, languages=["Gent"], settings=settings)
    geography = wordlist.geography
    assert (len(geography.points), len(geography.outline), len(geography.lines)) == (347, 7, 4)
    assert geography.remarks == ()


def square(north, east, size=0.1):
    return [[east + x * size, north + y * size] for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def geojson(**geometries):
    features = [
        {"type": "Feature", "properties": {"fid": at, "NAAM": name}, "geometry": geometry}
        for at, (name, geometry) in enumerate(geometries.items())
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def test_geojson_has_points_regions_and_lines(read):
    shapes = {name: {"type": "Point", "coordinates": at[::-1]} for name, at in TOWNS.items()}
    shapes["Ede"] = {
        "type": "MultiPolygon",
        "coordinates": [[square(50, 4, 0.01)], [square(52, 5)]],
    }
    border = {"type": "LineString", "coordinates": [[3, 51], [7, 51]]}
    more = {"type": "GeometryCollection", "geometries": [border]}
    wordlist = read(geojson(**shapes, Border=more, Nowhere=None), "places.geojson")
    assert wordlist.geography.points == {**TOWNS, "Ede": pytest.approx((52, 5))}
    assert (len(wordlist.geography.outline), len(wordlist.geography.lines)) == (2, 1)
    assert not wordlist.warnings
    assert places_beside(Path(wordlist.file), wordlist.languages).name == "places.geojson"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"type": "Topology", "objects": {}}', "'geometry' is missing"),
        (geojson(Ede=None)[:-3], "not GeoJSON"),
        (geojson(Ede={"type": "Polygon", "coordinates": [square(450000, 170000)]}), "degrees"),
    ],
)
def test_other_json_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, "places.geojson")


def test_a_named_polygon_places_a_language_that_has_no_point(read):
    def region(name, north, east):
        corners = " ".join(f"{x},{y}" for x, y in square(north, east))
        return area(corners).replace("<Polygon>", f"<name>{name}</name><Polygon>")

    regions = "".join(region(name, *at) for name, at in TOWNS.items())
    wordlist = read(kml({"Ede": (52.15, 5.75)}, regions), "places.kml")
    expected = {name: pytest.approx(at) for name, at in TOWNS.items()}
    assert wordlist.geography.points == {**expected, "Ede": (52.15, 5.75)}
    assert not wordlist.warnings


@pytest.mark.parametrize(("href", "warnings"), [("layers/g.kml", 0), ("other.kml", 1)])
def test_a_link_within_a_kmz_is_no_fault(read, tmp_path, href, warnings):
    link = kml({}, f"<NetworkLink><Link><href>{href}</href></Link></NetworkLink>")
    wordlist = read(write_zip(tmp_path / "p.kmz", {"doc.kml": link, "layers/g.kml": kml()}))
    assert (wordlist.geography.points, len(wordlist.warnings)) == (TOWNS, warnings)


def test_a_small_kmz_of_very_many_tags_is_refused(read, tmp_path):
    half = kml(more="<a/>" * (limits.MAX_MAP_ITEMS // 2))
    with pytest.raises(InputError, match=r"p\.kmz: error: .* 5,000,000 tags"):
        read(write_zip(tmp_path / "p.kmz", {"a.kml": half, "b.kml": half}))


def test_places_on_one_spot_are_noted_and_get_no_map(read):
    wordlist = read(table(dict.fromkeys(TOWNS, (52, 5))))
    assert "All 6 places lie on one point" in said(wordlist)
    assert map_sheet(wordlist.geography, list(TOWNS)) is None
