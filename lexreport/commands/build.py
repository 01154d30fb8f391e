"""`lexreport build`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, add_output, add_strict, chosen_config
from lexreport.commands.terminal import ProgressMeter, announcing_compilation, say, warn

SUMMARY = "Compute every experiment and write the site."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)
    add_output(parser)
    add_strict(parser)


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Build the site, and print the warnings and where to open it."""
    from lexreport.build import build
    from lexreport.runtime.core import Runtime, default_threads

    config, out = chosen_config(arguments), arguments.out
    runtime = Runtime(arguments.threads or default_threads(), progress=ProgressMeter())
    warn(build(config, out, runtime, strict=arguments.strict, refresh=arguments.refresh))
    counts = {"experiment": len(config.experiments), "survey": len(config.surveys)}
    built = " and ".join(f"{n} {kind}{'s' * (n != 1)}" for kind, n in counts.items() if n)
    say(f"Built {built}. Open {out / 'index.html'}")
