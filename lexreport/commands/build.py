"""`lexreport build`."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from importlib import import_module
from typing import TYPE_CHECKING

from lexreport.commands.arguments import (
    add_config,
    add_output,
    add_strict,
    chosen_config,
)
from lexreport.commands.terminal import Meter, announcing_compilation, say, warn
from lexreport.runtime.progress import Progress

if TYPE_CHECKING:
    from lexreport.config.settings import Config
    from lexreport.inputs import Inputs

SUMMARY = "Compute every experiment and write the site."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_output(parser)
    add_strict(parser)


def run(arguments: Namespace) -> None:
    config, meter = chosen_config(arguments), Meter()
    out, threads = arguments.out, arguments.threads
    with ExitStack() as announcing:
        inputs = _read_while_loading(config, arguments, announcing, meter)
        from lexreport.build import build

        warn(build(config, out, inputs, strict=arguments.strict, threads=threads, progress=meter))
    counts = {"experiment": len(config.experiments), "survey": len(config.surveys)}
    built = " and ".join(f"{n} {kind}{'s' * (n != 1)}" for kind, n in counts.items() if n)
    say(f"Built {built}. Open {out / 'index.html'}")


def _read_while_loading(
    config: "Config", arguments: Namespace, announcing: ExitStack, meter: Meter
) -> "Inputs":
    """The analyses' libraries take as long to load as an atlas takes to read."""
    from lexreport.background import IsBusy, can_fork, side_by_side
    from lexreport.runtime.core import default_threads, never

    def load(is_busy: IsBusy, progress: Progress) -> None:
        announcing.enter_context(announcing_compilation())
        import_module("lexreport.build")
        if is_busy():
            import_module("lexreport.phonetics.distance").load_kernel()

    def read(is_busy: IsBusy, progress: Progress) -> "Inputs":
        from lexreport.inputs import read_inputs

        return read_inputs(config, progress, refresh=arguments.refresh)

    if (
        "lexreport.build" not in sys.modules
        and can_fork()
        and (arguments.threads or default_threads()) > 1
    ):
        return side_by_side(load, read, meter, may_fork=True)[1]
    load(never, meter)
    return read(never, meter)
