"""Which addresses may be fetched, and where the file behind a pasted link is."""

import re
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import parse_qs, quote, unquote, urljoin, urlsplit

# Zenodo and other InvenioRDM repositories serve a file at NAME/content.
_CONTENT = re.compile(r"(?<=/files/)(.+)/content$")


class Target(NamedTuple):
    """What to fetch, and for a repository's archive, the folder in it that was meant."""

    address: str
    folder: str = ""


def is_address(text: str) -> bool:
    return re.match(r"[A-Za-z][A-Za-z0-9+.-]+://", text) is not None


def is_loopback(address: str) -> bool:
    host = urlsplit(address).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def address_fault(address: str) -> str:
    """Return why an address may not be fetched, or nothing if it may."""
    try:
        parts = urlsplit(address)
        if not parts.hostname or parts.port == 0:
            return "The address names no server."
    except ValueError:
        return "The address is malformed."
    if parts.username is not None:
        return "The address holds a user name or password, which messages would show."
    if parts.scheme == "https" or (parts.scheme == "http" and is_loopback(address)):
        return ""
    return f"Only https addresses are fetched, not {parts.scheme}."


def file_name(address: str) -> str:
    """Return the name of the file that an address ends in."""
    path = _CONTENT.sub(r"\1", urlsplit(address).path)
    return unquote(path.rpartition("/")[2]) or "download"


def beside(address: str, name: str) -> str:
    """Return the address of a file in the same folder, with the same query (?raw=true)."""
    parts = urlsplit(address)
    plain = parts._replace(path=_CONTENT.sub(r"\1", parts.path), query="", fragment="")
    suffix = "/content" if plain.path != parts.path else ""
    return urljoin(plain.geturl(), quote(name)) + suffix + ("?" + parts.query) * bool(parts.query)


def target_of(address: str, *, is_pinned: bool = False) -> Target:
    """Return what to fetch for a pasted link, which may name a page about the file."""
    parts = urlsplit(address)
    host = (parts.hostname or "").removeprefix("www.")
    if host == "github.com":
        return _on_github(parts.path) or Target(address)
    if host == "docs.google.com":
        return _on_google_sheets(parts.path, sheet_in_link(address), is_pinned) or Target(address)
    return Target(address)


def sheet_in_link(address: str) -> str:
    """Return the `gid` by which a Google Sheets link names one sheet, or ""."""
    parts = urlsplit(address)
    found = parse_qs(f"{parts.query}&{parts.fragment}").get("gid", [""])[-1]
    return found if parts.hostname == "docs.google.com" else ""


def _on_github(path: str) -> Target | None:
    """Return the raw file or the archive that a GitHub page shows, or None."""
    found = re.fullmatch(r"/([^/]+/[^/]+?)(?:\.git)?(?:/(blob|tree)/([^/]+)(?:/(.*?))?)?/?", path)
    if not found:
        return None
    repository, kind, revision, inner = found.groups("")
    if kind == "blob":
        return Target(f"https://raw.githubusercontent.com/{repository}/{revision}/{inner}")
    archive = f"https://github.com/{repository}/archive/{revision or 'HEAD'}.zip"
    return Target(archive, unquote(inner))


def _on_google_sheets(path: str, sheet: str, is_pinned: bool) -> Target | None:
    """Return the export of the workbook or sheet that a Google page shows, or None."""
    pattern = r"/spreadsheets(?:/u/\d+)?/d/(e/)?([\w-]+)(?:/(?:edit|view|htmlview|pubhtml))?/?"
    if not (found := re.fullmatch(pattern, path)):
        return None
    published, key = found.groups("")
    # Only xlsx keeps raised and struck letters, but only CSV has the same checksum each time.
    kind = "csv" if sheet and is_pinned else "xlsx"
    kind += f"&gid={quote(sheet)}{'&single=true' * bool(published)}" if sheet else ""
    action = "pub?output" if published else "export?format"
    return Target(f"https://docs.google.com/spreadsheets/d/{published}{key}/{action}={kind}")
