"""`lexreport check`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, add_strict, chosen_config
from lexreport.commands.terminal import ProgressMeter, announcing_compilation, say, warn

SUMMARY = "Report every problem of configuration and data."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_strict(parser)


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Read and prepare the project without building it, and print what was found."""
    from lexreport.commands.check.description import describe
    from lexreport.inputs import read_inputs
    from lexreport.project import prepare_project
    from lexreport.runtime.core import Runtime, default_threads

    config, runtime = chosen_config(arguments), Runtime(default_threads(), progress=ProgressMeter())
    inputs = read_inputs(config, runtime, unused_data=not arguments.only, refresh=arguments.refresh)
    project = prepare_project(config, inputs, runtime)
    say("\n".join(describe(project)))
    project.require_valid(strict=arguments.strict)
    warn(project.problems)
    say("No errors.")
