"""The options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexreport.config.settings import Config


def add_config_path(parser: ArgumentParser) -> None:
    parser.add_argument(
        "config",
        nargs="?",
        type=Path,
        metavar="CONFIG",
        help="default: lexreport.toml, then datasets/lexreport.toml",
    )


def add_config(parser: ArgumentParser) -> None:
    """Add the configuration's path, and the options that change what is read from it."""
    add_config_path(parser)
    parser.add_argument(
        "--only",
        type=typed,
        action="append",
        default=[],
        metavar="ID",
        help="take this experiment or survey only",
    )
    parser.add_argument(
        "--dataset",
        type=_name_and_value,
        action="append",
        default=[],
        metavar="NAME=PATH",
        help="read a data set from another path",
    )
    parser.add_argument(
        "--refresh", action="store_true", help="download data sets again, and never use the cache"
    )


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path("site"), metavar="DIR", help="default: site"
    )
    parser.add_argument(
        "--threads",
        type=whole_number(1, 256),
        metavar="N",
        help="cores to use; default: all, up to 8",
    )


def add_strict(parser: ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_true", help="fail on warnings")


def chosen_config(arguments: Namespace) -> "Config":
    """Load the configuration that the command line names, with its --only and --dataset."""
    from lexreport.config.load import find_config, load_config

    return load_config(
        find_config(arguments.config), only=arguments.only, locations=dict(arguments.dataset)
    )


def typed(text: str) -> str:
    """Return an argument as it was typed: in an ASCII locale, Python leaves UTF-8 undecoded."""
    try:
        return text.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise ArgumentTypeError("expected text in UTF-8 or in the locale's encoding") from None


def _name_and_value(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name or not value:
        raise ArgumentTypeError(f'expected a name, "=" and a value, but found "{text}"')
    return name, value


def whole_number(low: int, high: int) -> Callable[[str], int]:
    """Return an argparse type that takes a whole number from `low` to `high`."""

    def parse(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise ArgumentTypeError(f'expected a number from {low} to {high}, but found "{text}"')
        return int(text)

    return parse
