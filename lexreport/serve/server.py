"""The site over HTTP on loopback, with a script added to each page that follows the builds."""

import json
from dataclasses import asdict, dataclass
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socket import socket
from urllib.parse import unquote, urlsplit

_STATUS_PATH = "/__lexreport__/status"
_SCRIPT_PATH = "/__lexreport__/reload.js"
_EMPTY_PAGE = b'<!doctype html><html lang="en"><title>lexreport</title><p>There is no such page.'


@dataclass(frozen=True)
class Status:
    """`build` names the last good build, and `error` tells why a later one failed."""

    build: str = ""
    error: str = ""


class SiteServer(ThreadingHTTPServer):
    def __init__(self, folder: Path, port: int) -> None:
        self.status = Status()
        super().__init__(("127.0.0.1", port), partial(_Handler, directory=str(folder)))

    def handle_error(self, request: socket | tuple[bytes, socket], client_address: object) -> None:
        """A browser that reloads drops its connections, which is no news."""


class _Handler(SimpleHTTPRequestHandler):
    server: SiteServer

    def parse_request(self) -> bool:
        if not super().parse_request():
            return False
        # Another site's page could otherwise read this one, through a name that points here.
        local = self.headers.get("Host", "").rsplit(":", 1)[0] in ("127.0.0.1", "localhost")
        hidden = "/." in unquote(urlsplit(self.path).path)
        if hidden or not local:
            self.send_error(HTTPStatus.FORBIDDEN)
        return local and not hidden

    def do_GET(self) -> None:
        status, address = self.server.status, urlsplit(self.path).path
        file = Path(self.translate_path(address + "index.html" * address.endswith("/")))
        if address == _STATUS_PATH:
            self._send(HTTPStatus.OK, "application/json", json.dumps(asdict(status)).encode())
        elif address == _SCRIPT_PATH:
            script = Path(__file__).with_name("reload.js").read_bytes()
            self._send(HTTPStatus.OK, "text/javascript", script)
        elif file.suffix == ".html":
            found = file.is_file()
            follower = f'<script src="{_SCRIPT_PATH}" data-build="{status.build}"></script>'
            page = (file.read_bytes() if found else _EMPTY_PAGE) + follower.encode()
            self._send(HTTPStatus.OK if found else HTTPStatus.NOT_FOUND, "text/html", page)
        else:
            super().do_GET()

    def _send(self, code: HTTPStatus, kind: str, body: bytes) -> None:
        self.send_response(code)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """The terminal is kept for the builds' messages."""
