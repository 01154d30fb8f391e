"""Lists and numbers, as a sentence has them."""

from collections.abc import Sequence


def joined(names: Sequence[str]) -> str:
    """Return the names as "A, B and C"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def decimal_text(value: float, places: int = 2) -> str:
    """Return a number with so many decimals, or a dash for NaN."""
    # Costs often sum to exactly half a last digit, where noise in the last bits must not decide.
    return f"{round(float(value), 9):z.{places}f}" if value == value else "–"


def p_text(p: float) -> str:
    """Return a p-value with two to four decimals, more as it gets smaller, or a dash for NaN."""
    if p != p:
        return "–"
    return f"{p:.2f}" if p >= 0.1 else f"{p:.3f}" if p >= 0.01 else f"{p:.4f}"


def joined_or_counted(names: Sequence[str], most: int = 0, plural: str = "") -> str:
    """Return the names as in a sentence, or only their number where there are over `most`."""
    return f"{len(names):,} {plural}" if 0 < most < len(names) else joined(names)
