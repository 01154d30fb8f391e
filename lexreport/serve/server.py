"""The site over HTTP on loopback, with a script added to each page that follows the builds."""

import errno
import hashlib
import json
import socket
import sys
import threading
from dataclasses import dataclass, replace
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from types import MappingProxyType
from typing import Any
from urllib.parse import parse_qs, quote, unquote, urlsplit

from lexreport.problems import InputError
from lexreport.report.publish import published_files
from lexreport.serve.preview import Preview

_STATUS_PATH = "/__lexreport__/status"
_SCRIPT_PATH = "/__lexreport__/reload.js"
# A page that asks for news is answered when there is some, or else after this long.
_NEWS_SECONDS = 1.0
_ASSETS = (".css", ".js")
_EMPTY_PAGE = b'<!doctype html><html lang="en"><title>lexreport</title><p>There is no such page.'
# Windows takes types from its registry, where a script can be plain text.
_TYPES = MappingProxyType(
    {
        ".html": "text/html",
        ".js": "text/javascript",
        ".css": "text/css",
        ".json": "application/json",
    }
)


@dataclass(frozen=True)
class Status:
    """What the server shows.

    `build` names the last good build, and `error` tells why a later one failed.

    `preview` stands in for the output folder until that holds the build.
    """

    build: str = ""
    error: str = ""
    preview: Preview | None = None


class SiteServer(ThreadingHTTPServer):
    """Serves `folder` on 127.0.0.1. Setting `status` wakes the pages that wait for news."""

    # A browser opens several connections at once.
    request_queue_size = 64

    def __init__(self, folder: Path, port: int) -> None:
        self._status = Status()
        self._news = threading.Condition()
        self.folder = folder
        super().__init__(("127.0.0.1", port), partial(_Handler, directory=str(folder)))

    @property
    def status(self) -> Status:
        return self._status

    @status.setter
    def status(self, status: Status) -> None:
        with self._news:
            self._status = status
            self._news.notify_all()

    def await_news(self, shown: str) -> Status:
        """Return the status once it changes or a second passes; at once if `shown` is outdated."""
        with self._news:
            if self._status.build == shown:
                self._news.wait(_NEWS_SECONDS)
            return self._status

    def server_bind(self) -> None:
        """Bind the port unless it is in use, which Windows and macOS would not refuse."""
        port = self.server_address[1]
        with socket.socket() as probe:
            probe.settimeout(0.2)
            if port and probe.connect_ex(("127.0.0.1", port)) == 0:
                raise OSError(errno.EADDRINUSE, "another program listens on it")
        self.allow_reuse_address = not sys.platform.startswith("win")
        # HTTPServer's own version looks the host's name up, which can stall on macOS.
        TCPServer.server_bind(self)
        self.server_port = self.server_address[1]

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Print a handler's traceback, unless a reloading browser merely dropped its connection."""
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class _Handler(SimpleHTTPRequestHandler):
    server: SiteServer
    # Connections stay open, which spares a reload a new one for each asset.
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def parse_request(self) -> bool:
        """Parse the request, and refuse it if it names another host or a hidden file."""
        if not super().parse_request():
            return False
        # Another site's page could otherwise read this one, through a name that points here.
        local = self.headers.get("Host", "").rsplit(":", 1)[0] in ("127.0.0.1", "localhost")
        hidden = "/." in unquote(urlsplit(self.path).path)
        if hidden or not local:
            self.send_error(HTTPStatus.FORBIDDEN)
        return local and not hidden

    def do_GET(self) -> None:
        """Answer with the build's status, the reload script, or a file of the site."""
        status, path = self.server.status, unquote(urlsplit(self.path).path)
        path += "index.html" * path.endswith("/")
        if path == _STATUS_PATH:
            query = parse_qs(urlsplit(self.path).query, keep_blank_values=True)
            if "after" in query:
                status = self.server.await_news(query["after"][0])
            news = {"build": status.build, "error": status.error}
            self._send(path + ".json", json.dumps(news).encode())
        elif path == _SCRIPT_PATH:
            self._send(path, Path(__file__).with_name("reload.js").read_bytes())
        elif path.endswith(".html"):
            page = self._read_file(path, status)
            reload_script = f'<script src="{_SCRIPT_PATH}" data-build="{status.build}"></script>'
            code = HTTPStatus.NOT_FOUND if page is None else HTTPStatus.OK
            self._send(path, (page or _EMPTY_PAGE) + reload_script.encode(), code)
        elif (content := self._read_file(path, status)) is not None:
            self._send(path, content)
        elif Path(self.translate_path(self.path)).is_dir():
            super().do_GET()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _read_file(self, path: str, status: Status) -> bytes | None:
        """Return a file's bytes from the preview or else the output folder, or None if absent.

        A template's error goes into the status, and the folder's last good site is served.
        """
        if status.preview:
            try:
                made = status.preview.get(path[1:])
            except InputError as error:
                if self.server.status is status:
                    self.server.status = replace(status, error=str(error), preview=None)
            else:
                # What else the folder holds is either the user's own, or left from an older build.
                if made is not None or path[1:] in published_files(self.server.folder):
                    return made
        file = Path(self.translate_path(quote(path)))
        return file.read_bytes() if file.is_file() else None

    def _send(self, path: str, body: bytes, code: HTTPStatus = HTTPStatus.OK) -> None:
        """Send a response, or 304 for a script or style sheet that the browser already has."""
        # The browser asks about each asset again, and keeps what it has made of an unchanged one.
        tag = f'"{hashlib.sha256(body).hexdigest()[:32]}"' if path.endswith(_ASSETS) else ""
        is_known = bool(tag) and self.headers.get("If-None-Match") == tag
        text_type = _TYPES.get(Path(path).suffix)
        self.send_response(HTTPStatus.NOT_MODIFIED if is_known else code)
        self.send_header(
            "Content-Type", f"{text_type}; charset=utf-8" if text_type else self.guess_type(path)
        )
        self.send_header("Content-Length", str(len(body)))
        if tag:
            self.send_header("ETag", tag)
        self.end_headers()
        self.wfile.write(b"" if is_known else body)

    def end_headers(self) -> None:
        """End the headers, telling the browser to use no stored copy without asking."""
        is_asset = getattr(self, "path", "").endswith(_ASSETS)  # a malformed request has no path
        self.send_header("Cache-Control", "no-cache" if is_asset else "no-store")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """Log nothing: the terminal is kept for the builds' messages."""
