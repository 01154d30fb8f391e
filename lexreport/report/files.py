"""A site as parts that can each be made alone, in any order and in any process."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

# A file's address in the site, and its text in pieces, its bytes, or a file to copy.
Content = Iterable[str] | bytes | Path
SiteFile = tuple[str, Content]


class Part(NamedTuple):
    """A piece of the site that can be made alone.

    `files` makes the file at `address`, or some files under it if it ends in a slash.
    """

    address: str
    files: Callable[[], Iterable[SiteFile]]

    def may_hold(self, address: str) -> bool:
        is_folder = self.address.endswith("/")
        return address.startswith(self.address) if is_folder else address == self.address


def one_file(address: str, content: Callable[[], Content]) -> Part:
    """Return a part with a single file, whose content is made only when it is needed."""
    return Part(address, lambda: [(address, content())])


def write(files: Iterable[SiteFile], folder: Path) -> None:
    """Write each file at its address under `folder`."""
    for address, content in files:
        path = folder / address
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            file.writelines(encoded(content))


def encoded(content: Content) -> Iterable[bytes]:
    """Return a file's content as pieces of bytes, with text in UTF-8."""
    if isinstance(content, Path):
        return [content.read_bytes()]
    return [content] if isinstance(content, bytes) else map(str.encode, content)


def as_bytes(content: Content) -> bytes:
    return b"".join(encoded(content))
