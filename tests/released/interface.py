"""Describes the Python API and the command line. Run it under a release to record that one's."""

import argparse
import dataclasses
import inspect
import json

import lexreport
from lexreport.commands.program import make_parser
from lexreport.wordlists.model import Concept, Language, OmittedWord, Provenance, Word

# The records that a Wordlist hands out.
RECORDS = Language, Concept, Word, OmittedWord, Provenance


def parameters(function):
    """Each parameter's name, its kind, and its default unless it is required."""
    return {
        name: {"kind": each.kind.name}
        | ({} if each.default is each.empty else {"default": describe(each.default)})
        for name, each in inspect.signature(function).parameters.items()
    }


def describe(default):
    return dataclasses.asdict(default) if dataclasses.is_dataclass(default) else repr(default)


def interface():
    public = [getattr(lexreport, name) for name in lexreport.__all__]
    signed = [each for each in public if callable(each) and each is not lexreport.InputWarning]
    (commands,) = (a for a in make_parser()._actions if isinstance(a, argparse._SubParsersAction))
    return {
        "names": lexreport.__all__,
        "signatures": {each.__name__: parameters(each) for each in (*signed, *RECORDS)},
        "options": {
            name: [flag for action in parser._actions for flag in action.option_strings]
            for name, parser in commands.choices.items()
        },
    }


if __name__ == "__main__":
    print(json.dumps(interface(), indent=1))
