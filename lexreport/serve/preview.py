"""A planned site whose files are made only when the browser asks for them."""

import threading
from collections.abc import Sequence

from lexreport.report.files import Part, as_bytes

# Browsers ask for an icon unbidden.
_WITHOUT_SURVEYS = ("experiments/", "languages/", "assets/", "favicon.ico")


class Preview:
    """A site's files, each made when it is first asked for."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts = parts
        self._made: dict[str, bytes] = {}
        self._one_at_a_time = threading.Lock()

    def get(self, address: str) -> bytes | None:
        """Return a file's bytes, or None if absent. A user's template may raise InputError."""
        with self._one_at_a_time:
            if address not in self._made:
                parts = (part for part in self._parts if part.may_hold(address))
                found = (content for p in parts for name, content in p.files() if name == address)
                if (content := next(found, None)) is None:
                    return None
                self._made[address] = as_bytes(content)
            return self._made[address]


class EarlyPreview(Preview):
    """The experiments' pages, while the surveys are still those of the last build.

    Those pages show nothing of a survey but its title. Any other file waits for `complete`.
    """

    def __init__(self, parts: Sequence[Part]) -> None:
        super().__init__(parts)
        self.is_awaited = threading.Event()
        self._is_complete = threading.Event()
        self._whole: Preview | None = None

    def get(self, address: str) -> bytes | None:
        """Return a file's bytes, waiting for the complete site if it may show a survey."""
        if not address.startswith(_WITHOUT_SURVEYS):
            self.is_awaited.set()
            self._is_complete.wait()
        return self._whole.get(address) if self._whole else super().get(address)

    def complete(self, whole: Preview | None) -> None:
        """Answer from `whole` from now on. With None, the last good surveys stay."""
        self._whole = whole
        self._is_complete.set()
