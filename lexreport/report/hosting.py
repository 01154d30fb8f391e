"""Whether a site fits on GitHub Pages, and making it fit."""

import gzip
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path

from lexreport.problems import Notice
from lexreport.report.files import Content, Part, SiteFile, as_bytes, encoded

_MAX_FILE_BYTES = 100 * 2**20
_MAX_SITE_BYTES = 10**9
_LARGE_EXPORT = r"data/[^/\"]+/(?:concepts\.csv|distances\.csv|distances\.nex)"
_LINK = re.compile(rf'(<a [^>]*?href="(?:\.\./)*{_LARGE_EXPORT})("[^>]*>)(.*?)</a>')


def hosting_notices(sizes: Mapping[str, int], out: Path) -> Iterator[Notice]:
    """Yield a note for each file too large for GitHub, and for a site too large for its Pages."""
    fix = 'To publish it there, set large_exports = "gzip", or if that is not enough, "omit".'
    for address, size in sorted(sizes.items()):
        if size > _MAX_FILE_BYTES:
            cause = f"The file has {size / 2**20:,.0f} MiB, and GitHub refuses one over 100 MiB."
            yield Notice(str(out / address), "", cause, fix)
    if (total := sum(sizes.values())) > _MAX_SITE_BYTES:
        cause = f"The site has {total / 10**9:.1f} GB, and GitHub Pages takes 1 GB."
        yield Notice(str(out), "", cause, fix)


def with_large_exports(part: Part, large_exports: str) -> Part:
    """Return the part with its large exports as the setting asks: "plain", "gzip" or "omit".

    Links are mended in the finished pages, since users' templates and Markdown have them too.
    """
    if large_exports == "plain":
        return part
    compress = large_exports == "gzip"
    suffix = ".gz" if compress and re.fullmatch(_LARGE_EXPORT, part.address) else ""
    return Part(part.address + suffix, partial(_lightened_files, part, compress))


def _lightened_files(part: Part, compress: bool) -> Iterable[SiteFile]:
    """Yield a part's files with the large exports gzipped or left out, and their links to match."""
    for address, content in part.files():
        if address.endswith(".html"):
            link = r"\1.gz\2\3</a>" if compress else r"\3 (left out of this site)"
            yield address, [_LINK.sub(link, as_bytes(content).decode())]
        elif not re.fullmatch(_LARGE_EXPORT, address):
            yield address, content
        elif compress:
            yield f"{address}.gz", _gzipped(content)


def _gzipped(content: Content) -> bytes:
    """Return a file's content in gzip, without a date, so that builds are identical."""
    packed = io.BytesIO()
    with gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as file:
        file.writelines(encoded(content))
    return packed.getvalue()
