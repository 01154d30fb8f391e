"""`lexreport transcribe`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from lexreport.commands.arguments import add_config_path
from lexreport.commands.terminal import ProgressMeter, say, warn
from lexreport.problems import InputError, Problem, raise_if_errors, suggest

SUMMARY = "Write a word list out with its IPA, for you to correct."


def add_arguments(parser: ArgumentParser) -> None:
    add_config_path(parser)
    parser.add_argument(
        "--dataset", default="", metavar="NAME", help="which data set, if there are several"
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("transcribed.csv"),
        metavar="FILE",
        help="a new file; default: transcribed.csv",
    )


def run(arguments: Namespace) -> None:
    """Write one data set to a new CSV file, with the IPA of each word."""
    from lexreport.config.load import find_config, load_config
    from lexreport.report.transcribed import transcribed_csv
    from lexreport.runtime.core import Runtime
    from lexreport.wordlists.reader import read

    config = load_config(find_config(arguments.config))
    raise_if_errors(config.problems)
    name = arguments.dataset or (next(iter(config.datasets)) if len(config.datasets) == 1 else "")
    if name not in config.datasets:
        cause = f'There is no data set "{name}".' if name else "--dataset must name a data set."
        raise InputError([Problem(str(config.path), "", cause, suggest(name, config.datasets))])
    if arguments.out.exists():
        cause = "The file exists, and may hold your corrections."
        raise InputError([Problem(str(arguments.out), "", cause, "Name another with --out.")])

    languages = sorted(config.named_languages.get(name, ()))
    wordlist = read(
        config.datasets[name],
        Runtime(progress=ProgressMeter()),
        languages=languages,
        tolerate_losses=True,
    )
    warn(wordlist.warnings)
    text = transcribed_csv(wordlist)
    # Excel takes a file for UTF-8 only if it begins with a byte order mark.
    with arguments.out.open("x", encoding="utf-8-sig", newline="") as file:
        file.write(text)
    generated = sum(word.generated for word in wordlist.words)
    say(
        f"Wrote {arguments.out}: {len(wordlist.words):,} words with IPA, {generated:,} of them "
        f"generated, and {len(wordlist.omitted):,} without.\n"
        f"Correct its ipa column. Then make it the `path` of [datasets.{name}], and remove the "
        "keys that described the old file, except `unknown_symbols`. Its IPA then counts as your "
        "own."
    )
