"""Building again after each edit: first for the browser, and then, in a pause, onto the disk."""

import gc
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from threadpoolctl import threadpool_limits

from lexreport.analysis.survey.result import SurveyResult
from lexreport.analysis.survey.sample import Sample
from lexreport.assistant import Assistant
from lexreport.build import experiment_results, plan_of, survey_results, write_site
from lexreport.config.settings import Config
from lexreport.inputs import inputs_of, read_inputs
from lexreport.problems import InputError, Problem
from lexreport.project import Means, Project, open_project
from lexreport.report.files import Part, SiteFile
from lexreport.report.parallel_write import Plan
from lexreport.report.publish import check_destination
from lexreport.runtime.cache import Memo
from lexreport.runtime.core import default_threads
from lexreport.runtime.progress import Progress
from lexreport.serve.preview import EarlyPreview, Preview
from lexreport.serve.server import SiteServer, Status
from lexreport.serve.watch import Watch

# The browser has the interpreter to itself for this long, before the whole site is written.
_QUIET_SECONDS = 1.0
_MEMO_BYTES = 10**9
_Piece = TypeVar("_Piece")


class _Outdated(Exception):
    """The input changed before the site was written."""


def serve(
    config_path: Path,
    load: Callable[[], Config],
    out: Path,
    *,
    port: int,
    threads: int | None,
    refresh: bool,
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

    with ExitStack() as running, server, suppress(KeyboardInterrupt), threadpool_limits(1):
        means = Means(threads, progress, Memo(_MEMO_BYTES))
        if (threads or default_threads()) > 1:
            assistant = running.enter_context(Assistant("lexreport.analysis.loans.evidence"))
            means = means._replace(assistant=assistant)
        watched, builder = [config_path], _Builder(server, out, means, refresh)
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
                if watch.is_settled():
                    server.status = replace(server.status, error=str(error))
                    say(f"{error}\nThe last good site stays.")
            watch.wait()
    server.shutdown()


class _Builder:
    """Holds what one build leaves for the next."""

    def __init__(self, server: SiteServer, out: Path, means: Means, refresh: bool) -> None:
        self._server, self._out, self._means, self._refresh = server, out, means, refresh
        self._surveys: list[SurveyResult] = []

    def build(self, config: Config, watch: Watch) -> list[Problem]:
        """Returns the warnings. Raises _Outdated if the input changes before the disk has it."""
        progress, memo = self._means.progress, self._means.memo
        inputs = read_inputs(config, progress, refresh=self._refresh, memo=memo)
        project = open_project(config, self._means, inputs)
        if not watch.is_settled():
            raise _Outdated
        project.require_valid()
        check_destination(self._out, inputs_of(config))
        is_first = not self._server.status.build
        plan = self._show(config, project)
        self._means.memo.forget_unused()
        self._refresh = False
        if not is_first and watch.wait(_QUIET_SECONDS):
            raise _Outdated
        notices = write_site(partial(_watched, plan, watch), self._out, 1, self._means.progress)
        self._server.status = Status(build=self._server.status.build)
        return [*project.problems, *notices]

    def _show(self, config: Config, project: Project) -> Plan:
        """One word changes a whole survey, so the experiments' pages do not wait for that."""
        means, memo = self._means, self._means.memo
        results, build = experiment_results(config, project, means), str(time.time_ns())
        early = whole = None
        try:
            if results and (stand_ins := _stand_ins(self._surveys, project.samples)):
                early = EarlyPreview(plan_of(config, results, stand_ins, memo)())
                self._server.status = Status(build=build, preview=early)
                early.is_awaited.wait(_QUIET_SECONDS)
            self._surveys = survey_results(config, project, means)
            plan = plan_of(config, results, self._surveys, memo)
            whole = Preview(plan())
            self._server.status = Status(build=build, preview=whole)
            return plan
        finally:
            if early:
                early.complete(whole)


def _stand_ins(surveys: Sequence[SurveyResult], samples: Sequence[Sample]) -> list[SurveyResult]:
    """The last build's surveys with today's samples, or none if more than words has changed."""

    def outline(sample: Sample) -> object:
        return sample.survey, sample.languages, sample.concepts

    if [outline(each.sample) for each in surveys] != list(map(outline, samples)):
        return []
    return [replace(each, sample=sample) for each, sample in zip(surveys, samples, strict=True)]


def _watched(plan: Plan, watch: Watch) -> list[Part]:
    """Parts that give way to an edit, even in the middle of a large file."""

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

    return [Part(part.address, partial(files, part)) for part in plan()]
