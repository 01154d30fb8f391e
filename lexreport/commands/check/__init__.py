"""`lexreport check`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, add_strict, chosen_config
from lexreport.commands.terminal import Meter, say, warn

SUMMARY = "Report every problem of configuration and data."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_strict(parser)


def run(arguments: Namespace) -> None:
    from lexreport.commands.check.description import describe
    from lexreport.project import Means, open_project

    project = open_project(
        chosen_config(arguments),
        Means(progress=Meter()),
        unused_data=not arguments.only,
        refresh=arguments.refresh,
    )
    say("\n".join(describe(project)))
    project.require_valid(strict=arguments.strict)
    warn(project.problems)
    say("No errors.")
