"""Languages that lose too many of their words in reading."""

from collections import Counter
from collections.abc import Collection

from lexreport.wordlists.faults import Faults, listed, quoted
from lexreport.wordlists.listing import Listing
from lexreport.wordlists.model import NO_PRONUNCIATION, Wordlist, Words
from lexreport.wordlists.notation.codes import other_notation
from lexreport.wordlists.notation.outcome import Failure, Interpretation


def _loses_too_much(lost: int, kept: int) -> bool:
    return 10 * lost > lost + kept


def unreadable_languages(wordlist: Wordlist) -> set[str]:
    """Return the IDs of the languages that lost over a tenth of their words in reading."""
    lost = Counter(word.language for word in wordlist.omitted if word.reason != NO_PRONUNCIATION)
    kept = Counter(Words.of(wordlist.words).languages) if lost else Counter()
    return {language for language in lost if _loses_too_much(lost[language], kept[language])}


def report_losses(
    result: Interpretation, listing: Listing, in_use: Collection[str], faults: Faults
) -> None:
    """Warn of each language that loses over a tenth of its words; if `in_use`, it is an error."""
    lost: dict[str, list[Failure]] = {}
    for failure in result.failures:
        if not failure.is_kept:
            lost.setdefault(failure.entry.language, []).append(failure)
    kept = Counter(result.words.languages) if lost else Counter()
    for language in listing.languages:
        losses = lost.get(language.id, [])
        total = len(losses) + kept[language.id]
        if not _loses_too_much(len(losses), kept[language.id]):
            continue
        symbols = Counter(error.symbol for each in losses for error in each.errors if error.symbol)
        blame = listed([quoted(symbol) for symbol, _ in symbols.most_common()])
        is_error = language.id in in_use
        (faults.error if is_error else faults.warn)(
            listing.file,
            min(each.entry.row for each in losses),
            f"{quoted(language.name)} loses {len(losses):,} of its {total:,} words, over a tenth"
            + (f", because of {blame}." if blame else "."),
            _cure(losses, is_generated=language.id in result.notation.generated),
            kind=f"loss {is_error}",
        )


def _cure(losses: list[Failure], *, is_generated: bool) -> str:
    """Return the advice for a language that loses these words."""
    if is_generated:
        return "Check that `spelling` names the right language, and that this is its usual script."
    mend = 'Mend the words, map the symbols with `symbols`, or set unknown_symbols = "keep".'
    spelt = 'If they are spellings, set spelling = "auto" or an orthography `profile`.'
    return f"{mend} {other_notation([each.text for each in losses], spelt)}"
