"""`lexreport init`."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from lexreport.commands.arguments import typed
from lexreport.commands.terminal import ProgressMeter, announcing_compilation, say

SUMMARY = "Start a project that builds as it stands."


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="DIR")
    parser.add_argument(
        "--from",
        dest="wordlist",
        help="the path or address of your word list; without it, a sample is written",
    )
    parser.add_argument(
        "--classify",
        type=typed,
        default="",
        metavar="NAME",
        help="the language to ask about; without it, the experiment is only an example",
    )
    parser.add_argument(
        "--yes",
        "-y",
        action="store_true",
        help="ask nothing; each guess then draws a warning until you confirm it",
    )
    parser.add_argument(
        "--set",
        dest="settings",
        type=_setting,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a data-set setting, such as encoding=cp1250 or symbols.Q=ʔ; symbols.X= deletes X",
    )
    parser.add_argument(
        "--github-pages",
        action="store_true",
        help="also write a workflow that publishes the site; in a project, write only that",
    )


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Start a project, or only add a workflow to one that exists."""
    from lexreport.commands.init.questions import ask_in_terminal, take_default
    from lexreport.commands.init.starter import CONFIG_NAME, add_workflow, start_project

    is_new = arguments.wordlist or arguments.settings or arguments.classify
    if arguments.github_pages and not is_new and (arguments.folder / CONFIG_NAME).exists():
        say(add_workflow(arguments.folder))
        return
    is_terminal = all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout))
    say(
        start_project(
            arguments.folder,
            arguments.wordlist,
            dict(arguments.settings),
            classify=arguments.classify,
            ask=ask_in_terminal if is_terminal and not arguments.yes else take_default,
            github_pages=arguments.github_pages,
            progress=ProgressMeter(),
        )
    )


def _setting(text: str) -> tuple[str, str]:
    """Split KEY=VALUE. The value may be empty, and the symbol in a key may be "=" itself."""
    start = len("symbols.=") if text.startswith("symbols.=") else 0
    name, equals, value = typed(text[start:]).partition("=")
    if not (start or name) or not equals:
        raise ArgumentTypeError(f'expected a name, "=" and a value, but found "{text}"')
    return text[:start] + name, value
