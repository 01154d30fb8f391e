"""Write the guides' example word lists: python -m docs.scripts.examples

Two are extracts of the model-compiled tools list. The third is an invented dialect atlas, in which
sound changes and new words spread from three towns.
"""

import csv
import math
import random
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "docs" / "guides" / "examples"

NEIGHBOURS = {
    "": "Romanian",
    "Slavic": "Bulgarian Russian Serbian Ukrainian",
    "Romance": "French Italian Portuguese Spanish",
    "Germanic": "Dutch English German Swedish",
}
SLAVIC = "Belarusian Bulgarian Czech Macedonian Polish Russian Serbian Slovak Ukrainian"

CONCEPTS = """hand foot eye ear nose mouth tooth tongue head hair heart blood bone skin water fire
stone sand sun moon star cloud rain wind night tree leaf root seed fish bird dog egg house boat net
rope salt road hill eat drink sleep walk swim see hear give big small"""
SOUND_CHANGES = (
    "k>tʃ p>f t>θ s>ʃ b>v d>ð ɡ>ɣ r>ʁ l>w m>mb n>ŋ a>ɔ e>ɛ i>ei o>ou u>y a>æ s>h t>ts k>x o>ø"
)
# Positions are east and north of the island's centre, whose coast lies at about 1.
TOWNS = [(-0.7, 0.3), (0.6, 0.5), (0.1, -0.7)]


def read_tools(table):
    with (ROOT / "datasets" / "tools" / table).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def tool_rows(languages):
    """Return a row for each tool, with a cell of `spelling [ipa]` for each language."""
    cells = {}
    for form in read_tools("forms.csv"):
        ipa = form["Segments"].replace(" ", "").replace("+", " ")
        words = cells.setdefault((form["Parameter_ID"], form["Language_ID"]), [])
        words.append(f"{form['Form']} [{ipa}]")
    return [
        [concept["Name"], *(" / ".join(cells.get((concept["ID"], name), [])) for name in languages)]
        for concept in read_tools("parameters.csv")
    ]


def invent_word(rng, syllables):
    return [rng.choice(sounds) for _ in range(syllables) for sounds in ("ptkbdɡsmnlr", "aeiou")]


def coast(angle):
    """Return the distance from the island's centre to its coast in that direction."""
    return 1 + 0.13 * math.sin(3 * angle + 1) + 0.07 * math.sin(5 * angle)


def invent_villages(rng, count):
    """Return each village's position by its name. No two lie close together."""
    villages = {}
    while len(villages) < count:
        x, y = rng.uniform(-1.2, 1.2), rng.uniform(-1.2, 1.2)
        is_inland = math.hypot(x, y) < coast(math.atan2(y, x)) - 0.08
        if is_inland and all(math.dist((x, y), other) > 0.2 for other in villages.values()):
            villages["".join(invent_word(rng, 3)).replace("ɡ", "g").title()] = (x, y)
    return villages


def reached(rng, villages):
    """Return the villages that one innovation reaches from one of the towns."""
    town, radius = rng.choice(TOWNS), rng.uniform(0.55, 1.0)
    return {
        name for name, at in villages.items() if math.dist(at, town) < radius + rng.gauss(0, 0.06)
    }


def atlas_rows(rng, villages):
    """Return a row for each village, with its word for each concept."""
    changes = [(*change.split(">"), reached(rng, villages)) for change in SOUND_CHANGES.split()]
    rows = {name: [name] for name in villages}
    for _ in CONCEPTS.split():
        old, new = invent_word(rng, 2), invent_word(rng, 2)
        innovators = reached(rng, villages) if rng.random() < 0.4 else set()
        for name, row in rows.items():
            sounds = new if name in innovators else old
            for before, after, area in changes:
                sounds = [after if name in area and s == before else s for s in sounds]
            row.append("".join(sounds))
    return list(rows.values())


def coordinates(x, y):
    """Return KML's longitude and latitude for a position. The island lies in open ocean."""
    return f"{-30 + 0.5 * x:.3f},{-35 + 0.3 * y:.3f}"


def island_kml(villages):
    angles = [math.tau * (step % 60) / 60 for step in range(61)]
    ring = " ".join(coordinates(coast(a) * math.cos(a), coast(a) * math.sin(a)) for a in angles)
    points = "".join(
        f"<Placemark><name>{name}</name>"
        f"<Point><coordinates>{coordinates(*at)}</coordinates></Point></Placemark>\n"
        for name, at in villages.items()
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n{points}'
        "<Placemark><name>Coast</name><Polygon><outerBoundaryIs><LinearRing>"
        f"<coordinates>{ring}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>\n"
        "</Document></kml>\n"
    )


def write_table(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def write_examples(folder):
    families = {name: family for family, names in NEIGHBOURS.items() for name in names.split()}
    write_table(
        folder / "romanian.csv",
        [["concept", *families], ["family", *families.values()], *tool_rows(families)],
    )
    write_table(folder / "slavic.csv", [["concept", *SLAVIC.split()], *tool_rows(SLAVIC.split())])

    rng = random.Random(0)
    villages = invent_villages(rng, 45)
    write_table(folder / "island.csv", [["village", *CONCEPTS.split()], *atlas_rows(rng, villages)])
    (folder / "island.kml").write_text(island_kml(villages), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_examples(EXAMPLES)
