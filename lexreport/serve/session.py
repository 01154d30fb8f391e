"""Building again after each edit: first for the browser, and then, in a pause, onto the disk."""

import gc
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.sample import Sample
from lexreport.build import analyse_experiments, analyse_surveys, write_site
from lexreport.config.settings import Config
from lexreport.inputs import inputs_of
from lexreport.problems import InputError, Problem
from lexreport.project import Project, open_project
from lexreport.report.files import Part, SiteFile
from lexreport.report.publish import check_destination
from lexreport.report.site import plan_site
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime, single_threaded_blas
from lexreport.serve.preview import EarlyPreview, Preview
from lexreport.serve.server import SiteServer, Status
from lexreport.serve.watch import Watch

# The browser has the interpreter to itself for this long, before the whole site is written.
_QUIET_SECONDS = 1.0
_CACHE_BYTES = 10**9
_Piece = TypeVar("_Piece")


class _Outdated(Exception):
    """The input changed before the site was written."""


def serve(
    config_path: Path,
    load: Callable[[], Config],
    out: Path,
    runtime: Runtime,
    *,
    port: int,
    refresh: bool,
    say: Callable[[str], None],
) -> None:
    """Serve the site, and build it again after each edit, until interrupted.

    `load` reads the configuration at `config_path` afresh.
    """
    config_path.stat()
    check_destination(out, [config_path])
    try:
        server = SiteServer(out, port)
    except OSError as error:
        cause = f"Port {port} cannot be used: {error.strerror}."
        raise InputError([Problem("", "", cause, "Choose another with --port.")]) from None
    threading.Thread(target=server.serve_forever, daemon=True).start()
    say(f"Serving on http://127.0.0.1:{server.server_port}/ until Ctrl-C.")

    with server, suppress(KeyboardInterrupt), single_threaded_blas():
        runtime = replace(runtime, cache=Cache(_CACHE_BYTES))
        watched, builder = [config_path], _Builder(server, out, runtime, refresh)
        while True:
            watch = Watch(watched, out)
            try:
                config = load()
                if (inputs := inputs_of(config)) != watched:
                    watched = inputs
                    continue
                problems = builder.build(config, watch)
                # The last build's remains are cleared now, while nobody waits for a page.
                gc.collect()
                say("\n".join([*map(str, problems), "Built."]))
            except _Outdated:
                pass
            except (InputError, OSError) as error:
                if watch.is_unchanged():
                    server.status = replace(server.status, error=str(error))
                    say(f"{error}\nThe last good site stays.")
            watch.wait()
    server.shutdown()


class _Builder:
    """Holds what one build leaves for the next."""

    def __init__(self, server: SiteServer, out: Path, runtime: Runtime, refresh: bool) -> None:
        self._server, self._out, self._runtime, self._refresh = server, out, runtime, refresh
        self._surveys: list[SurveyResult] = []

    def build(self, config: Config, watch: Watch) -> list[Problem]:
        """Build for the browser and then onto the disk, and return the warnings.

        Raises _Outdated if the input changes before the disk has the site.
        """
        project = open_project(config, self._runtime, refresh=self._refresh)
        if not watch.is_unchanged():
            raise _Outdated
        project.require_valid()
        check_destination(self._out, inputs_of(config))
        is_first = not self._server.status.build
        parts = self._show(config, project)
        self._runtime.cache.evict_unused()
        self._refresh = False
        if not is_first and watch.wait(_QUIET_SECONDS):
            raise _Outdated
        notices = write_site(_interruptible(parts, watch), self._out, self._runtime)
        self._server.status = Status(build=self._server.status.build)
        return [*project.problems, *notices]

    def _show(self, config: Config, project: Project) -> list[Part]:
        """Analyse the project, hand the server its planned pages, and return the plan.

        One word changes a whole survey, so the experiments' pages are served before that is done.
        """
        runtime = self._runtime
        results, build = analyse_experiments(config, project, runtime), str(time.time_ns())
        early = whole = None
        try:
            if results and (stale := _stale_surveys(self._surveys, project.samples)):
                early = EarlyPreview(plan_site(config, results, stale, runtime.cache))
                self._server.status = Status(build=build, preview=early)
                early.is_awaited.wait(_QUIET_SECONDS)
            self._surveys = analyse_surveys(config, project, runtime)
            parts = plan_site(config, results, self._surveys, runtime.cache)
            whole = Preview(parts)
            self._server.status = Status(build=build, preview=whole)
            return parts
        finally:
            if early:
                early.complete(whole)


def _stale_surveys(
    surveys: Sequence[SurveyResult], samples: Sequence[Sample]
) -> list[SurveyResult]:
    """Return the last build's surveys with the new samples, or none if more than words changed."""

    def outline(sample: Sample) -> object:
        return sample.survey, sample.languages, sample.concepts

    if [outline(each.sample) for each in surveys] != list(map(outline, samples)):
        return []
    return [replace(each, sample=sample) for each, sample in zip(surveys, samples, strict=True)]


def _interruptible(parts: Sequence[Part], watch: Watch) -> list[Part]:
    """Return parts that raise _Outdated after an edit, even in the middle of a large file."""

    def unless_outdated(pieces: Iterable[_Piece]) -> Iterator[_Piece]:
        for piece in pieces:
            if watch.has_changed():
                raise _Outdated
            yield piece

    def files(part: Part) -> Iterator[SiteFile]:
        for address, content in unless_outdated(part.files()):
            yield (
                address,
                content if isinstance(content, bytes | Path) else unless_outdated(content),
            )

    return [Part(part.address, partial(files, part)) for part in parts]
