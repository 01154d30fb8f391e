"""How a word list was read, in the few lines that `init` and `check` print."""

from collections.abc import Iterator

from lexreport.analysis.inventory import SampleCell, sample_cells
from lexreport.wordlists.faults import listed, quoted
from lexreport.wordlists.model import Word, Wordlist

_MOST_GENERATED = 12


def describe_reading(wordlist: Wordlist) -> Iterator[str]:
    """Yield a labelled line for each part of the reading, and a few cells as examples."""
    lines = wordlist.reading.lines()
    names = {language.id: language.name for language in wordlist.languages}
    generated = [f"{names[key]}: {g}" for key, g in wordlist.reading.notation.generated.items()]
    lines += [("", text) for text in generated[:_MOST_GENERATED]]
    if (more := len(generated) - _MOST_GENERATED) > 0:
        lines.append(("", f"The data set's page lists {more} more."))
    if wordlist.geography.points or wordlist.geography.remarks:
        located = (
            f"{len(wordlist.geography.points):,} of {len(names):,} languages have coordinates."
        )
        lines += [("Places", located), *(("", remark) for remark in wordlist.geography.remarks)]
    for number, cell in enumerate(sample_cells(wordlist)):
        lines.append(("Cells" * (not number), describe_cell(cell)))
    width = max((len(label) for label, _ in lines), default=0)
    for label, sentence in lines:
        yield f"  {label:{width}}  {sentence}"


def describe_cell(cell: SampleCell) -> str:
    """Return a line with a cell as typed and as read."""
    sounds = listed([*map(_sounds, cell.words)], 4)
    made = ", generated" * cell.words[0].generated
    return f"{quoted(cell.typed)} → {sounds}  ({cell.language}, {quoted(cell.concept, 30)}{made})"


def _sounds(word: Word) -> str:
    """Return a word's segments in brackets, with any tone numbers, and then any cognate set."""
    symbols = [segment.symbol for segment in word.pronunciation.segments]
    for tone in word.pronunciation.tones:
        symbols[tone.after] += "" if tone.is_accent else tone.contour
    cognate_set = word.judgement.cognate_set
    return f"[{' '.join(symbols)}]" + f" in set {cognate_set}" * bool(cognate_set)
