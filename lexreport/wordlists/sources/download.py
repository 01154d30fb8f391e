"""One request to a server."""

import http.client
import io
import ssl
import sys
import time
import urllib.error
import urllib.request
import zipfile
from collections.abc import Mapping
from email.message import Message
from typing import Any, NamedTuple
from urllib.parse import quote

from lexreport._version import __version__
from lexreport.runtime.progress import Progress
from lexreport.wordlists import limits
from lexreport.wordlists.sources.folders import check_bytes, is_zip
from lexreport.wordlists.sources.foreign import is_web_page
from lexreport.wordlists.sources.urls import address_fault, file_name, is_loopback

_USE_A_COPY = (
    "Check the address and the connection, or download the data yourself "
    "and pass --dataset NAME=PATH."
)


class DownloadError(Exception):
    """No file came. `absent` tells a server that has none to give from one that is failing."""

    def __init__(
        self, address: str, cause: str, fix: str = _USE_A_COPY, *, absent: bool = False
    ) -> None:
        super().__init__(cause)
        self.address, self.cause, self.fix, self.absent = address, cause, fix, absent


class Answer(NamedTuple):
    """A server's reply. `data` is None if the file is unchanged; `address` ends any redirects.

    `validators` are the request headers that ask, next time, whether it has changed.
    """

    data: bytes | None
    address: str
    name: str
    validators: Mapping[str, str]


class _CarefulRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, req: urllib.request.Request, *args: Any, **kwargs: Any) -> Any:
        request = super().redirect_request(req, *args, **kwargs)
        if request is not None and (fault := redirect_fault(req.full_url, request.full_url)):
            raise urllib.error.URLError(f"it redirects to {request.full_url}. {fault}")
        return request


def redirect_fault(origin: str, target: str) -> str:
    """Return why a redirect may not be followed, or nothing if it may."""
    if fault := address_fault(target):
        return fault
    if is_loopback(target) and not is_loopback(origin):
        return "A server may not redirect to this computer."
    return ""


def fetch(address: str, validators: Mapping[str, str], progress: Progress) -> Answer:
    """Return the file at an address unless `validators` show it unchanged."""
    opener = urllib.request.build_opener(
        urllib.request.ProxyHandler({} if is_loopback(address) else None),
        urllib.request.HTTPSHandler(context=trusted_certificates()),
        _CarefulRedirects,
    )
    opener.addheaders = [("User-Agent", f"lexreport/{__version__}"), *validators.items()]
    try:
        escaped = quote(address, safe="%/:=&?~#+!$,;'@()*[]")
        with opener.open(escaped, timeout=limits.DOWNLOAD_SILENCE_SECONDS) as response:
            data = _receive(response, address, progress)
    except urllib.error.HTTPError as error:
        error.close()
        if error.code == 304 and validators:
            return Answer(None, error.filename, "", validators)
        cause = f"The server answers {error.code} ({' '.join(str(error.reason).split())[:100]})."
        if error.code == 404:
            cause = "The server has no such file (404)."
        # Object stores answer 400 or 403 for a name that they do not hold.
        absent = error.code in (400, 401, 403, 404, 410)
        raise DownloadError(address, cause, absent=absent) from None
    except (OSError, http.client.HTTPException, ValueError) as error:
        reason = str(getattr(error, "reason", error)).rstrip(".")
        raise DownloadError(address, f"The download failed: {reason}.") from None
    if is_web_page(data):
        cause = "The address gives a web page, not a word list."
        fix = "Use the address of the raw file or of a zip, which must open without signing in."
        raise DownloadError(address, cause, fix, absent=True)
    if not data or (is_zip(data) and not zipfile.is_zipfile(io.BytesIO(data))):
        raise DownloadError(address, "The download failed: the file is incomplete.")
    name = file_name(quote(response.headers.get_filename() or response.url, safe="%/:?=&#"))
    return Answer(data, response.url, name, _validators(response.headers))


def trusted_certificates() -> ssl.SSLContext:
    """Return the system's certificates, or certifi's on a Mac whose Python has none."""
    context = ssl.create_default_context()
    if sys.platform.startswith("darwin") and not context.get_ca_certs():
        import certifi

        context.load_verify_locations(certifi.where())
    return context


def _validators(headers: Message) -> dict[str, str]:
    """Return the request headers that will ask whether this response has changed."""
    if tag := headers["ETag"]:
        return {"If-None-Match": tag}
    # Dates count whole seconds, so a file saved in the second of its download could change unseen.
    if (modified := headers["Last-Modified"]) and modified != headers["Date"]:
        return {"If-Modified-Since": modified}
    return {}


def _receive(response: http.client.HTTPResponse, address: str, progress: Progress) -> bytes:
    """Return a response's whole body, within the limits of size and time."""
    expected = response.length or 0
    check_bytes(expected, address)
    deadline = time.monotonic() + limits.DOWNLOAD_TOTAL_SECONDS
    label = f"Downloading {file_name(address)}"
    received = bytearray()
    progress(label, 0, expected)
    while chunk := response.read1(1 << 18):
        received += chunk
        check_bytes(len(received), address)
        if time.monotonic() > deadline:
            raise TimeoutError(f"it took over {limits.DOWNLOAD_TOTAL_SECONDS} seconds")
        progress(label, len(received), expected)
    if len(received) < expected:
        raise ConnectionError(f"it ended after {len(received):,} of {expected:,} bytes")
    return bytes(received)
