"""Word lists and projects for tests."""

import csv
import json
from pathlib import Path

import lexreport
from lexreport.phonetics.tokeniser import Tokeniser
from lexreport.wordlists.model import Concept, Language, Word, Wordlist

ROOT = Path(__file__).parent.parent

SMALL_WORDS = """\
language,concept,form,ipa
Border,water,wota,vota
Border,fire,fogo,foɡo
Border,fire,ogon,oɡon
Border,stone,kamen,kamen
East A,water,вода,voda
East A,fire,огонь,oɡonʲ
East A,stone,камень,kamenʲ
East B,water,woda,voda
East B,fire,ogień,oɡjɛɲ
East B,stone,kamień,kamjɛɲ
South A,water,agua,aɡwa
South A,fire,fuego,fweɡo
South A,stone,piedra,pjedɾa
South A,sun,sol,sol
South B,water,acqua,akkwa
South B,fire,fuoco,fwɔko
North,water,vann,van
North,fire,ild,il
North,stone,stein,stæin
"""
SMALL_CONFIG = """\
title = "Small"

[datasets.words]
path = "words.csv"
note = "Model-compiled for tests."

[clusters]
East = ["East A", "East B"]
South = ["South A", "South B"]

[[experiments]]
id = "border"
classify = ["Border"]
clusters = ["East", "South", "North"]
"""

SCRIPT = "<script>alert(1)</script>"
HOSTILE_LANGUAGES = [SCRIPT, "Czech", "czech", "Czéch", "Q'eqchi', old", "=1+1", "1", "%{x} <s>"]
HOSTILE_CONCEPTS = ["../x", "CON", "Eau", "eau", "eaü", "index", "1", "2", "the", "<a href=x>y</a>"]
HOSTILE_FORMS = ["</td>", "-ka", "=SUM(A1)", "<img src=x onerror=alert(1)>", '"&amp;', "</script>"]
HOSTILE_MARKDOWN = (
    f"{SCRIPT} <img src=x onerror=alert(1)> [a](javascript:alert(1)) [b](JaVa&#115;cript:alert(1)) "
    "![c](https://example.invalid/c.png) **bold**"
)


def wordlist_of(table):
    """From {language: {concept: "synonym synonym"}}."""
    read = Tokeniser().read
    entries = [
        (language, concept, ipa)
        for language, cells in table.items()
        for concept, cell in cells.items()
        for ipa in cell.split()
    ]
    return Wordlist(
        tuple(Language(name, name) for name in table),
        tuple(Concept(name, name) for name in dict.fromkeys(entry[1] for entry in entries)),
        tuple(Word(str(row), *entry, read(entry[2]), row) for row, entry in enumerate(entries, 1)),
    )


def shares(frame, language, column="similarity"):
    return frame[frame.language == language][column].tolist()


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")


def built(config, out, **options):
    lexreport.build_site(config, out, strict=True, **options)
    return out


def write_small_project(folder):
    folder.mkdir(parents=True)
    (folder / "words.csv").write_text(SMALL_WORDS, encoding="utf-8")
    (folder / "lexreport.toml").write_text(SMALL_CONFIG, encoding="utf-8")
    return folder / "lexreport.toml"


def write_hostile_project(folder):
    with (folder / "words.csv").open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["language", "concept", "form", "ipa", "group"])
        for i, language in enumerate(HOSTILE_LANGUAGES):
            for j, concept in enumerate(HOSTILE_CONCEPTS):
                form = HOSTILE_FORMS[(i + j) % len(HOSTILE_FORMS)]
                ipa = "ptkmnslrbd"[j] + "aeiou"[i % 5] + "tkmsl"[i * j % 5]
                rows.writerow([language, concept, form, ipa, "<b>group"])
    (folder / "intro.md").write_text(HOSTILE_MARKDOWN, encoding="utf-8")
    names = [json.dumps(name) for name in HOSTILE_LANGUAGES]
    (folder / "lexreport.toml").write_text(
        f"""
        title = "</title>{SCRIPT}"
        intro = "intro.md"
        [datasets."../d"]
        path = "words.csv"
        note = "{SCRIPT}"
        url = "javascript:alert(1)"
        [clusters]
        "<b>&" = [{", ".join(names[2:5])}]
        "@all" = [{", ".join(names[5:7])}]
        [[experiments]]
        id = "odd"
        title = "{SCRIPT}"
        description = {json.dumps(HOSTILE_MARKDOWN)}
        classify = [{", ".join(names[:2])}]
        clusters = ["<b>&", "@all", {names[7]}]
        leave_one_out = true
        """,
        encoding="utf-8",
    )
    return folder / "lexreport.toml"
