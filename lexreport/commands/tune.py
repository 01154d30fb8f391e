"""`lexreport tune`."""

from argparse import ArgumentParser, Namespace

from lexreport.commands.arguments import add_config, chosen_config
from lexreport.commands.terminal import ProgressMeter, announcing_compilation, say, warn
from lexreport.problems import InputError, Problem

SUMMARY = "Fit the consonant and vowel weights."


def add_arguments(parser: ArgumentParser) -> None:
    add_config(parser)


@announcing_compilation()
def run(arguments: Namespace) -> None:
    """Fit one experiment's weights, and print each language's and a [model] block of the means."""
    from statistics import fmean, pstdev

    from lexreport.analysis.tuning import TUNING_K, tune
    from lexreport.project import open_project
    from lexreport.runtime.core import Runtime, default_threads

    config, runtime = chosen_config(arguments), Runtime(default_threads(), progress=ProgressMeter())
    project = open_project(config, runtime, refresh=arguments.refresh)
    project.require_valid()
    if len(project.studies) != 1:
        ids = ", ".join(study.experiment.id for study in project.studies)
        cause = "Tuning takes one experiment."
        raise InputError([Problem(str(config.path), "", cause, f"Choose with --only: {ids}.")])
    warn(project.problems)
    fits = tune(project.studies[0], runtime, file=str(config.path))
    lines = [f"# Pinned graph, K = {TUNING_K[0]} to {TUNING_K[-1]}.", "# w_con  w_vow  language"]
    for language in dict.fromkeys(fit.language for fit in fits):
        own = [fit for fit in fits if fit.language == language]
        w_con, w_vow = fmean(fit.w_con for fit in own), fmean(fit.w_vow for fit in own)
        lines.append(f"# {w_con:5.2f}  {w_vow:5.2f}  {' '.join(language.split())}")
    lines.append("[model]")
    for key in ("w_con", "w_vow"):
        values = [getattr(fit, key) for fit in fits]
        spread = f"standard deviation {pstdev(values):.2f}"
        lines.append(f"{key} = {fmean(values):.2f}  # mean of {len(fits)} fits, {spread}")
    say("\n".join(lines))
