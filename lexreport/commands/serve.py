"""`lexreport serve`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, add_output, chosen_config, whole_number
from lexreport.commands.terminal import ProgressMeter, announcing_compilation, say

SUMMARY = "Build, serve on 127.0.0.1, and rebuild on each change."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_output(parser)
    parser.add_argument(
        "--port",
        type=whole_number(0, 65535),
        default=8000,
        help="default: 8000; 0 takes a free one",
    )


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Serve the site and follow the user's edits, until Ctrl-C."""
    from lexreport.config.load import find_config
    from lexreport.runtime.core import Runtime, default_threads
    from lexreport.serve.session import serve

    serve(
        find_config(arguments.config),
        lambda: chosen_config(arguments),
        arguments.out,
        Runtime(arguments.threads or default_threads(), progress=ProgressMeter()),
        port=arguments.port,
        refresh=arguments.refresh,
        say=say,
    )
