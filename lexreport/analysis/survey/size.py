"""The largest survey, and the memory that one needs."""

from lexreport.analysis.membership import Names
from lexreport.arrays import Flags
from lexreport.config.settings import Survey

# The page holds a distance for every pair of languages, and draws a leaf and a cell for each.
MAX_LANGUAGES = 2000
# How many resampled distances are held at once.
RESAMPLED_AT_ONCE = 20_000_000


def memory_needed_gb(has_word: Flags, largest: int) -> float:
    """Return an upper estimate of a survey's memory, which takes all the words to differ.

    `has_word` is (concepts, languages), and the largest concept has `largest` words.
    """
    kept = 2 * float((has_word.sum(axis=1) ** 2).sum())
    pairs = len(has_word.T) ** 2 / 2
    return (kept + 32 * largest**2 + 400 * pairs + 8 * min(100 * pairs, RESAMPLED_AT_ONCE)) / 1e9


def check_size(
    survey: Survey, has_word: Flags, largest: int, max_memory_gb: float, names: Names
) -> None:
    """Report to `names` a survey with too many languages, or that would need too much memory."""
    languages = has_word.shape[1]
    if languages > MAX_LANGUAGES:
        names.report(
            survey.place,
            f"The survey has {languages:,} languages, over the limit of {MAX_LANGUAGES:,}.",
            'Choose some, such as languages = { column = "Family", value = "Bantu" }.',
        )
    elif (needed := memory_needed_gb(has_word, largest)) > max_memory_gb:
        names.report(
            survey.place,
            f"The survey would need about {needed:.1f} GB of memory, "
            f"over the limit of {max_memory_gb:g} GB.",
            "Use fewer languages or concepts, or raise max_memory_gb if this machine has more.",
        )
