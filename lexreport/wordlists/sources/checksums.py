"""The SHA-256 of each file that a data set was read from."""

import hashlib
import re
from itertools import takewhile


class Checksums:
    """Collects checksums, and names them without the folders of the user's machine."""

    def __init__(self) -> None:
        # By a file's name, and then by the folders that it is in.
        self._found: dict[str, dict[tuple[str, ...], str]] = {}

    def add(self, name: str, path: str, data: bytes) -> None:
        """Record the file called `name`, which lies at the path or address `path`."""
        folders = tuple(re.split(r"[/\\]", path)[:-1])
        self._found.setdefault(name, {})[folders] = hashlib.sha256(data).hexdigest()

    def by_name(self) -> dict[str, str]:
        """Return each checksum under its file's name, in order of name.

        Files of one name and different contents get the folders that tell them apart.
        """
        named = {}
        for name, checksums in self._found.items():
            differ, levels = len(set(checksums.values())) > 1, zip(*checksums, strict=False)
            shared = len(list(takewhile(lambda level: len(set(level)) == 1, levels)))
            for folders, checksum in checksums.items():
                named["/".join([*folders[shared:], name]) if differ else name] = checksum
        return dict(sorted(named.items()))
