"""How `lexreport init --yes` reads word lists as their authors kept them.

python -m benchmarks.authors NAME...

Each name is a folder of `authors/` in the public data, with the file in `raw/` and Lexibank's
edition in `curated.csv`. The edition spells names in its own way and may cover more or less, so
its languages and concepts are matched to those read by the words that they share.
"""

import re
import subprocess
import sys
import tempfile
import tomllib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from python_calamine import CalamineWorkbook

from benchmarks.public_data import public_data, rows_of
from lexreport.config.datasets import parse_source
from lexreport.wordlists.model import NO_PRONUNCIATION, Wordlist
from lexreport.wordlists.reader import read

WORDS_NEEDED = 0.98
# A language of the edition is in the file if this share of its words are.
IN_FILE = 0.8


class Form(NamedTuple):
    language: str
    concept: str
    letters: str


def letters(text: str) -> str:
    """Return the letters of a word, without the marks that an edition adds or drops."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", text).casefold()))


def pieces(cell: str) -> set[str]:
    """Return the letters of a cell and of each synonym in it."""
    return set(map(letters, [cell, *re.split(r"[,;/~\n]", cell)])) - {""}


def words_in(path: Path) -> set[str]:
    """Return the pieces of every cell of a file, found without lexreport's readers."""
    if path.suffix in (".xls", ".xlsx", ".ods"):
        book = CalamineWorkbook.from_path(path)
        sheets = (book.get_sheet_by_name(name).to_python() for name in book.sheet_names)
        cells = [str(cell) for sheet in sheets for row in sheet for cell in row]
    else:
        data = path.read_bytes()
        text = data.decode(
            "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace"
        )
        cells = re.split(r'[\t\n"]', text)
    return {piece for cell in cells for piece in pieces(cell)}


def best_matches(votes: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Pair names of the edition with names that were read, the most often seen together first."""
    matches: dict[str, str] = {}
    for (curated, name), _ in Counter(votes).most_common():
        if curated not in matches and name not in matches.values():
            matches[curated] = name
    return matches


def compare(wordlist: Wordlist, edition: list[Form]) -> tuple[bool, list[str]]:
    """Return whether the list has the edition's languages, concepts and words, and the figures."""
    places = defaultdict(set)
    for word in wordlist.words:
        for piece in pieces(word.typed) | pieces(word.form):
            places[piece].add((word.language, word.concept))
    seen = [(form, place) for form in edition for place in sorted(places[form.letters])]
    concepts = best_matches((form.concept, concept) for form, (_, concept) in seen)
    languages = best_matches(
        (form.language, language)
        for form, (language, concept) in seen
        if concepts.get(form.concept) == concept
    )
    right = sum(
        (languages.get(form.language), concepts.get(form.concept)) in places[form.letters]
        for form in edition
    )
    lines = [f"edition's words in the file, read in their place: {right} of {len(edition)}"]
    is_right = right >= WORDS_NEEDED * len(edition)
    for kind, matches in (("language", languages), ("concept", concepts)):
        wanted, found = ({getattr(x, kind) for x in own} for own in (edition, wordlist.words))
        missing, others = sorted(wanted - set(matches)), sorted(found - set(matches.values()))
        lines.append(f"edition's {kind}s in the file: {len(matches)} of {len(wanted)}")
        lines += [f"  missing: {missing[:20]}"] * bool(missing)
        lines += [f"  {len(others)} others read, to check by eye: {others[:20]}"] * bool(others)
        is_right = is_right and not missing
    return is_right, lines


def edition_in(raw: Path, curated: Path) -> list[Form]:
    """Return the edition's words that the file has, for the languages that it has."""
    in_file = words_in(raw)
    by_language: dict[str, list[Form]] = defaultdict(list)
    for row in rows_of(curated):
        form = Form(row["language"], row["concept"], letters(row["value"]))
        by_language[form.language] += [form] * bool(form.letters)
    kept = []
    for forms in by_language.values():
        found = [form for form in forms if form.letters in in_file]
        kept += found if len(found) >= IN_FILE * len(forms) else []
    return kept


def report(raw: Path, curated: Path) -> list[str]:
    """Run `init --yes` on a file, and return the verdict and then the figures behind it."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "lexreport", "init", folder, "--yes", "--from", str(raw)]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode:
            return ["refused", *run.stderr.splitlines()[-1:]]
        config = tomllib.loads(Path(folder, "lexreport.toml").read_text("utf-8"))
        (settings,) = config["datasets"].values()
        source = parse_source(settings, folder=Path(folder), file="lexreport.toml", place="")
        wordlist = read(source, tolerate_losses=True)
    words = len(wordlist.words)
    lost = sum(word.reason != NO_PRONUNCIATION for word in wordlist.omitted)
    lines = [
        f"read: {len(wordlist.languages)} languages, {len(wordlist.concepts)} concepts, "
        f"{words} words; {lost} more left out",
        f"unconfirmed: {settings.get('unconfirmed', [])}; warnings: {len(wordlist.warnings)}",
    ]
    edition = edition_in(raw, curated) if curated.exists() else []
    if not edition:
        return ["not compared with an edition: check by eye", *lines, *reading_of(wordlist)]
    is_right, figures = compare(wordlist, edition)
    if is_right and words >= WORDS_NEEDED * (words + lost):
        return ["right", *lines, *figures]
    # Whether a warning is about what went wrong takes a reader to tell.
    warnings = [f"warning: {each.cause[:150]}" for each in wordlist.warnings]
    verdict = "wrong, with the warnings below" if warnings else "wrong in silence"
    return [verdict, *lines, *figures, *reading_of(wordlist), *warnings]


def reading_of(wordlist: Wordlist) -> list[str]:
    """Return the first languages and concepts, and how the table was read."""
    return [
        f"languages: {[each.name for each in wordlist.languages[:30]]}",
        f"concepts: {[each.name for each in wordlist.concepts[:10]]}",
        *(f"{label}: {sentence}" for label, sentence in wordlist.reading.table.lines()),
    ]


def main() -> None:
    if not (names := sys.argv[1:]):
        sys.exit(__doc__)
    for folder in (public_data().resolve() / "authors" / name for name in names):
        for raw in sorted((folder / "raw").iterdir()):
            verdict, *lines = report(raw, folder / "curated.csv")
            print(f"{folder.name}/{raw.name}: {verdict}", *lines, sep="\n    ", flush=True)


if __name__ == "__main__":
    main()
