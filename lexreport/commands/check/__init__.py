"""`lexreport check`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, add_strict, chosen_config
from lexreport.commands.terminal import Meter, announcing_compilation, say, warn

SUMMARY = "Report every problem of configuration and data."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_strict(parser)


@announcing_compilation()
def run(arguments: Namespace) -> None:
    from lexreport.commands.check.description import describe
    from lexreport.inputs import read_inputs
    from lexreport.project import Means, open_project

    config, meter = chosen_config(arguments), Meter()
    inputs = read_inputs(config, meter, unused_data=not arguments.only, refresh=arguments.refresh)
    project = open_project(config, Means(progress=meter), inputs)
    say("\n".join(describe(project)))
    project.require_valid(strict=arguments.strict)
    warn(project.problems)
    say("No errors.")
