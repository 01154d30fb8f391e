"""Audit the tools word list against WikiPron's spellings and pronunciations."""

import argparse
import csv
import gzip
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from benchmarks.public_data import public_data
from lexreport.phonetics.distance import word_distance
from lexreport.phonetics.tokeniser import IpaError, Tokeniser

TOOLS = Path(__file__).parent.parent / "datasets" / "tools"
# More than the cost of one consonant inserted or deleted.
OUTLIER_DISTANCE = 1.0
# Finnish and Russian have no file.
WIKIPRON_FILES = {
    "Albanian": "sqi_latn_broad",
    "Arabic": "ara_arab_broad",
    "Aromanian": "rup_latn_narrow",
    "Belarusian": "bel_cyrl_narrow",
    "Breton": "bre_latn_broad",
    "Bulgarian": "bul_cyrl_narrow",
    "Catalan": "cat_latn_narrow",
    "Cornish": "cor_latn_narrow",
    "Czech": "ces_latn_narrow",
    "Danish": "dan_latn_broad",
    "Dutch": "nld_latn_broad",
    "English": "eng_latn_uk_broad",
    "Estonian": "est_latn_broad",
    "French": "fra_latn_broad",
    "German": "deu_latn_broad",
    "Greek": "ell_grek_broad",
    "Hungarian": "hun_latn_narrow",
    "Italian": "ita_latn_broad",
    "Latin": "lat_latn_clas_broad",
    "Latvian": "lav_latn_narrow",
    "Lithuanian": "lit_latn_narrow",
    "Macedonian": "mkd_cyrl_narrow",
    "Maltese": "mlt_latn_broad",
    "Norwegian": "nob_latn_broad",
    "Polish": "pol_latn_broad",
    "Portuguese": "por_latn_po_broad",
    "Romanian": "ron_latn_broad",
    "Serbian": "hbs_cyrl_broad",
    "Slovak": "slk_latn_broad",
    "Spanish": "spa_latn_ca_broad",
    "Swedish": "swe_latn_broad",
    "Turkish": "tur_latn_broad",
    "Ukrainian": "ukr_cyrl_narrow",
    "Welsh": "cym_latn_nw_broad",
}
# Marks that only dictionaries write: Arabic short vowels and doubling, Latin macron and breve.
# Elsewhere the same marks tell words apart, as the macron does in Latvian.
OPTIONAL_MARKS = {"Arabic": "".join(map(chr, range(0x064B, 0x0653))), "Latin": "\u0304\u0306"}


@dataclass(frozen=True)
class Word:
    """A row of the list, with what WikiPron says of it."""

    language: str
    concept: str
    form: str
    segments: str
    doubtful: bool
    attested: bool
    # The distance to WikiPron's nearest readable variant, and that variant.
    nearest: tuple[float, str] | None


def spelling_key(spelling: str, language: str) -> str:
    optional = OPTIONAL_MARKS.get(language, "")
    letters = unicodedata.normalize("NFD", spelling.lower())
    return "".join(letter for letter in letters if letter not in optional)


def read_wikipron(folder: Path, language: str) -> dict[str, list[str]]:
    """Each spelling's pronunciations; nothing for a language that has no file."""
    variants: dict[str, list[str]] = defaultdict(list)
    if language in WIKIPRON_FILES:
        path = folder / f"{WIKIPRON_FILES[language]}.tsv.gz"
        with gzip.open(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                spelling, segments = line.rstrip("\n").split("\t")
                variants[spelling_key(spelling, language)].append(segments)
    return dict(variants)


def nearest_variant(
    segments: str, variants: list[str], tokeniser: Tokeniser
) -> tuple[float, str] | None:
    ours = tokeniser.read(segments, segmented=True)
    distances = []
    for variant in variants:
        try:
            theirs = tokeniser.read(variant, segmented=True)
        except IpaError:
            # A word left with no readable variant is named in the output.
            continue
        distances.append((word_distance(ours, theirs), variant))
    return min(distances, default=None)


def audit(forms: Path, wikipron: Path) -> dict[str, list[Word]]:
    rows_by_language = defaultdict(list)
    with forms.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            rows_by_language[row["Language_ID"]].append(row)

    tokeniser = Tokeniser()
    words = defaultdict(list)
    for language, rows in rows_by_language.items():
        dictionary = read_wikipron(wikipron, language)
        for row in rows:
            variants = dictionary.get(spelling_key(row["Form"], language), [])
            words[language].append(
                Word(
                    language=language,
                    concept=row["Parameter_ID"],
                    form=row["Form"],
                    segments=row["Segments"],
                    doubtful=row["Doubtful"] == "true",
                    attested=bool(variants),
                    nearest=nearest_variant(row["Segments"], variants, tokeniser),
                )
            )
    return dict(words)


def table_row(label: str, words: list[Word]) -> str:
    cells = {(word.language, word.concept) for word in words}
    checked = [word for word in words if word.language in WIKIPRON_FILES]
    attested = sum(word.attested for word in checked)
    distances = [word.nearest[0] for word in words if word.nearest]
    columns = [
        label,
        len(cells),
        len(words),
        sum(word.doubtful for word in words),
        f"{attested} ({attested / len(checked):.0%})" if checked else "no file",
        f"{fmean(distances):.2f}" if distances else "–",
    ]
    return "| " + " | ".join(map(str, columns)) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--outliers", action="store_true", help=f"list words with d0 above {OUTLIER_DISTANCE}"
    )
    parser.add_argument("--unattested", action="store_true", help="list spellings not in WikiPron")
    options = parser.parse_args()

    by_language = audit(TOOLS / "forms.csv", public_data() / "wikipron")
    every_word = [word for words in by_language.values() for word in words]

    print("| Language | Cells filled | Words | Doubtful | Attested | Mean d₀ |")
    print("|---|--:|--:|--:|--:|--:|")
    for language, words in by_language.items():
        print(table_row(language, words))
    print(table_row("All", every_word))

    for word in every_word:
        name = f"{word.language} {word.concept}: {word.form}"
        if word.attested and not word.nearest:
            print(f"Not in the mean, as WikiPron's IPA is unreadable: {name}")
        if options.outliers and word.nearest and word.nearest[0] > OUTLIER_DISTANCE:
            distance, variant = word.nearest
            print(f"Outlier, d₀ {distance:.2f}: {name} [{word.segments}], WikiPron [{variant}]")
        if options.unattested and not word.attested and word.language in WIKIPRON_FILES:
            print(f"Unattested: {name}")


if __name__ == "__main__":
    main()
