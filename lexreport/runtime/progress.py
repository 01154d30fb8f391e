"""How long work reports its progress without printing."""

from collections.abc import Callable

# Called with a label, the steps done, and the steps in all (0 where that is unknown).
Progress = Callable[[str, int, int], None]


def no_progress(label: str, done: int, total: int) -> None:
    """Show nothing."""
