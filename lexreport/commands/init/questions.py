"""Asks a person in a terminal about the doubtful points of a word list."""

from collections.abc import Iterator

from lexreport.analysis.inventory import cells_typed_as, sample_cells
from lexreport.commands.init.inference import Preview
from lexreport.commands.reading_text import describe_cell
from lexreport.commands.terminal import say
from lexreport.problems import InputError
from lexreport.wordlists.doubts import Doubt, Option
from lexreport.wordlists.faults import listed

# Each preview is another reading of the whole list.
_MOST_PREVIEWS = 2
_SKIP = "s"


def take_default(doubt: Doubt, preview: Preview) -> None:
    """Answer nothing, so that the default is taken as a guess."""


def ask_in_terminal(doubt: Doubt, preview: Preview) -> Option | None:
    """Return the option that the person chooses, or None if they leave the point open."""
    lines = ["", doubt.question]
    for number, option in enumerate(doubt.options, 1):
        lines.append(f"  {number}. {option.label}")
        # A preview must not download anything.
        if number <= _MOST_PREVIEWS and not any("places" in o.settings for o in doubt.options):
            lines += (f"       {line}" for line in _effect(doubt, option, preview))
    say("\n".join(lines))
    by_answer = {str(number): option for number, option in enumerate(doubt.options, 1)}
    while True:
        try:
            answer = input(f"Number, or {_SKIP} if you are not sure [1]: ").strip().lower() or "1"
        except EOFError:
            say("")
            return None
        if answer in by_answer or answer == _SKIP:
            return by_answer.get(answer)


def _effect(doubt: Doubt, option: Option, preview: Preview) -> Iterator[str]:
    """Yield lines that show three cells as an option reads them, and for a table its labels."""
    try:
        wordlist = preview(option)
    except InputError as error:
        yield f"Not enough to read the list: {error.problems[-1].cause}"
        return
    if not doubt.cells:
        for kind, items in (("languages", wordlist.languages), ("concepts", wordlist.concepts)):
            yield f"{len(items):,} {kind}: {listed([each.name for each in items], 5)}"
    cells = cells_typed_as(wordlist, doubt.cells) or sample_cells(wordlist, 3)
    yield from map(describe_cell, cells)
