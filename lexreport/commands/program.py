"""Chooses a command, and turns its failures into messages and an exit status."""

import argparse
import os
import sys
from collections.abc import Sequence

from lexreport._version import __version__
from lexreport.commands import build, check, distance, init, serve, transcribe, tune
from lexreport.commands.terminal import warn
from lexreport.problems import InputError, Problem

_COMMANDS = (init, build, check, serve, distance, transcribe, tune)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command in `argv`, print any failure as a message, and return the exit status."""
    arguments = make_parser().parse_args(argv)
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        warn(error.problems)
        return 1
    except KeyboardInterrupt:
        warn(["Interrupted."])
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        cause = f"{error.strerror or error}."
        warn([Problem(str(error.filename or ""), "", cause, "Check the path and the free space.")])
        return 1
    except MemoryError:
        warn([Problem("", "", "Memory ran out.", "Use --threads 1, or fewer languages.")])
        return 1
    return 0


def make_parser() -> argparse.ArgumentParser:
    # Without abbreviations, a new option cannot break a script.
    parser = argparse.ArgumentParser(
        prog="lexreport",
        description="Which language groups does a vocabulary resemble, and in which words?",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"lexreport {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for command in _COMMANDS:
        name, summary = command.__name__.rpartition(".")[2], command.SUMMARY
        options = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.add_arguments(options)
        options.set_defaults(run=command.run)
    return parser
