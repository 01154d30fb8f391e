"""The text that `lexreport check` gives about sound data: its reading, coverage and duplicates."""

from collections.abc import Iterable, Iterator

from lexreport.analysis.inventory import THIN, coverage, duplicates
from lexreport.commands.reading_text import describe_reading
from lexreport.project import Project
from lexreport.wordlists.model import Wordlist

# An atlas has too many languages to list, so only the thinnest are.
_MOST_LANGUAGES = 200
_MOST_NOTES = 10


def describe(project: Project) -> Iterator[str]:
    """Yield lines on each data set, survey and experiment."""
    for name, wordlist in project.wordlists.items():
        yield from _describe_wordlist(name, wordlist)
        yield ""
    for sample in project.samples:
        yield (
            f'Survey "{sample.survey.id}": languages {len(sample.languages)}, '
            f"concepts {len(sample.concepts)}."
        )
    for study in project.studies:
        yield (
            f'Experiment "{study.experiment.id}": classified {study.classified}, '
            f"references {len(study.members) - study.classified}, clusters {len(study.clusters)}, "
            f"concepts {len(study.concepts)}."
        )
        yield from _first_few(
            f'  "{concept.name}" is left out: no word in {", ".join(clusters)}.'
            for concept, clusters in study.left_out
        )


def _first_few(lines: Iterable[str]) -> list[str]:
    """Return the first lines, and a count of the rest."""
    found = list(lines)
    more = len(found) - _MOST_NOTES
    return [*found[:_MOST_NOTES], f"  And {more:,} more of the kind."] if more > 1 else found


def _describe_wordlist(name: str, wordlist: Wordlist) -> Iterator[str]:
    """Yield a list's reading and coverage, and notes on thin languages and duplicates."""
    yield (
        f'Data set "{name}": {len(wordlist.languages)} languages, '
        f"{len(wordlist.concepts)} concepts, {len(wordlist.words)} words."
    )
    yield from describe_reading(wordlist)
    yield ""
    rows = shown = coverage(wordlist)
    if len(rows) > _MOST_LANGUAGES:
        shown = sorted(rows, key=lambda row: row.share)[:_MOST_NOTES]
        yield f"  The {len(shown)} languages with the fewest concepts; the site lists them all."
    width = max(len("Language"), *(len(row.language.name) for row in shown))
    yield f"  {'Language':{width}}  Concepts  Coverage  Words  Left out"
    for row in shown:
        yield (
            f"  {row.language.name:{width}}  {row.concepts:8}  {row.share:8.0%}  {row.words:5}"
            f"  {row.omitted:8}"
        )
    places = {word.language: f":{word.row}" for word in reversed(wordlist.omitted)}
    places |= {word.language: f":{word.row}" for word in reversed(wordlist.words)}
    yield from _first_few(
        f'{wordlist.file}{places.get(row.language.id, "")}: note: "{row.language.name}" is thin, '
        f"with {row.concepts} of {len(wordlist.concepts)} concepts. "
        "Add words, or do not rest a cluster on it alone."
        for row in rows
        if row.share < THIN
    )
    yield from _first_few(
        f'{wordlist.file}:{word.row}: note: "{word.form}" is a duplicate: it sounds like '
        f'its synonym "{earlier.form}" in row {earlier.row}. The model counts it once.'
        for word, earlier in duplicates(wordlist)
    )
