"""Watching the input, and building again when it changes."""

import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from lexreport.build import build
from lexreport.config.settings import Config
from lexreport.problems import InputError, Problem
from lexreport.progress import Progress
from lexreport.project import inputs_of
from lexreport.report.publish import check_destination
from lexreport.serve.server import SiteServer, Status

_POLL_SECONDS = 0.2


def serve(
    config_path: Path,
    load: Callable[[], Config],
    out: Path,
    *,
    port: int,
    threads: int | None,
    say: Callable[[str], None],
    progress: Progress,
) -> None:
    """Runs until interrupted. `load` reads the configuration at `config_path` afresh."""
    config_path.stat()
    check_destination(out, [config_path])
    try:
        server = SiteServer(out, port)
    except OSError as error:
        cause = f"Port {port} cannot be used: {error.strerror}."
        raise InputError([Problem("", "", cause, "Choose another with --port.")]) from None
    threading.Thread(target=server.serve_forever, daemon=True).start()
    say(f"Serving on http://127.0.0.1:{server.server_port}/ until Ctrl-C.")

    watched = [config_path]
    with server, suppress(KeyboardInterrupt):
        while True:
            # Stamps are taken before reading, so that an edit during a build starts another.
            stamps = _stamps(watched, out)
            try:
                config = load()
                if (inputs := inputs_of(config)) != watched:
                    watched = inputs
                    continue
                warnings = build(config, out, threads=threads, progress=progress)
                server.status = Status(build=str(time.time_ns()))
                say("\n".join([*map(str, warnings), "Built."]))
            except (InputError, OSError) as error:
                server.status = replace(server.status, error=str(error))
                say(f"{error}\nThe last good site stays.")
            _wait_for_change(watched, out, stamps)
    server.shutdown()


def _wait_for_change(watched: list[Path], out: Path, built: dict[Path, tuple[int, int]]) -> None:
    """Editors save in several steps, so the change must have come to rest."""
    before = built
    while True:
        time.sleep(_POLL_SECONDS)
        now = _stamps(watched, out)
        if now == before != built:
            return
        before = now


def _stamps(paths: Iterable[Path], out: Path) -> dict[Path, tuple[int, int]]:
    stamps: dict[Path, tuple[int, int]] = {}
    for path in paths:
        with suppress(OSError):
            if path.is_dir() and path.resolve() != out.resolve():
                children = [child for child in path.iterdir() if not child.name.startswith(".")]
                stamps |= _stamps(children, out)
            elif path.is_file():
                status = path.stat()
                stamps[path] = status.st_mtime_ns, status.st_size
    return stamps
