"""The case study from its spellings alone, against the same from its IPA.

python -m benchmarks.spelt_case_study
"""

import csv
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.public_data import rows_of
from lexreport.analysis.result import analyse, leader
from lexreport.config.load import load_config
from lexreport.config.settings import Config
from lexreport.project import Project, open_project
from lexreport.wordlists.notation.options import AUTO, EVERY_LANGUAGE, NotationSettings
from lexreport.wordlists.settings import Source

DATASETS = Path(__file__).parent.parent / "datasets"


def spelt(config: Config, folder: Path) -> Config:
    path = folder / "spellings.csv"
    names = {row["ID"]: row["Name"] for row in rows_of(DATASETS / "tools" / "parameters.csv")}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["language", "concept", "spelling"])
        for form in rows_of(DATASETS / "tools" / "forms.csv"):
            writer.writerow([form["Language_ID"], names[form["Parameter_ID"]], form["Form"]])
    source = Source(path, notation=NotationSettings(spelling={EVERY_LANGUAGE: AUTO}))
    return replace(config, datasets={"tools": source})


def leaders(project: Project) -> Iterator[tuple[str, str, str, float, bool]]:
    """Experiment, language, leading cluster, its similarity, and whether it is above chance."""
    for study in project.studies:
        result = analyse(study)
        for member in range(study.classified):
            shares = result.coordinates.overall[member]
            verdicts = [result.chance.verdict(member, c) for c in range(len(study.clusters) + 1)]
            names = study.experiment.id, study.members[member].name
            cluster = study.clusters[leader(shares)]
            yield *names, cluster, shares.max(), "above chance" in verdicts


def main() -> None:
    config = load_config(DATASETS / "lexreport.toml")
    experiments = tuple(each for each in config.experiments if each.dataset == "tools")
    config = replace(config, experiments=experiments, surveys=())
    with tempfile.TemporaryDirectory() as folder:
        project = open_project(spelt(config, Path(folder)))
    project.require_valid()
    wordlist = project.wordlists["tools"]
    print(f"{len(wordlist.words)} words generated, {len(wordlist.omitted)} left out")
    print(*wordlist.warnings, sep="\n")
    for ipa, spelling in zip(leaders(open_project(config)), leaders(project), strict=True):
        experiment, language, cluster, share, is_above_chance = ipa
        line = f"{experiment:14} {language:11} {cluster} {share:.2f}"
        line += f" -> {spelling[2]} {spelling[3]:.2f}"
        line += "" if is_above_chance else "  (not above chance)"
        print(line + ("" if cluster == spelling[2] else "  CHANGED"))


if __name__ == "__main__":
    main()
