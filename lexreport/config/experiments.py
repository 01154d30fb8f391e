"""The [model], [clusters] and [[experiments]] parts of a configuration."""

from collections import Counter
from collections.abc import Mapping

from lexreport.config.model import Model, parse_model
from lexreport.config.sections import concept_names, listed_names, parse_id, parse_selector
from lexreport.config.settings import Claim, Cluster, Experiment, Selector
from lexreport.config.table import TomlTable, as_names, normalised
from lexreport.wordlists.listing import tidy

_EXPERIMENT_KEYS = (
    *("id", "dataset", "title", "description", "classify", "clusters", "concepts", "model"),
    *("leave_one_out", "own_cluster", "reported", "clusters_from", "example", "kin"),
)
_CLAIM_KEYS = (
    *("language", "source", "statement", "model", "tolerance", "values", "ranking", "about_equal"),
    *("lead_factor", "median_nmwd_below", "median_nmwd_above", "above_chance"),
    *("closer_than", "further_than", "more_even_than"),
)


def parse_clusters(table: TomlTable) -> dict[str, Cluster]:
    """Return a table's clusters by name. Each is a list of languages, or a selector of them."""
    clusters = {}
    for key, value in table.values.items():
        members: tuple[str, ...] | Selector
        if isinstance(value, Mapping):
            members = parse_selector(table.table(key))
        else:
            members = listed_names(table, key)
            if value in ([], ()):
                table.report(key, "The cluster has no languages.", "List at least one.")
        if normalised(key) in ("", "*"):
            table.report(key, f'A cluster cannot be called "{key}".', "Give it another name.")
        clusters[normalised(key)] = Cluster(normalised(key), members, table.place_of(key))
    return clusters


def parse_experiment(table: TomlTable, model: Model, clusters: Mapping[str, Cluster]) -> Experiment:
    """Check an experiment's form. Its names are checked later, against its data set."""
    identifier, table = parse_id(table, "experiment")
    table.allow(_EXPERIMENT_KEYS)
    leave_one_out = table.flag("leave_one_out")
    if not table.values.get("classify") and not leave_one_out:
        table.report(
            "classify",
            "The experiment classifies no language.",
            'Add classify = ["Language"], or leave_one_out = true.',
        )
    model = parse_model(table.table("model"), model)
    own, kin = table.table("own_cluster"), table.table("kin")
    return Experiment(
        id=identifier,
        place=table.place,
        dataset=table.text("dataset"),
        title=table.text("title") or identifier,
        description=table.text("description"),
        classify=listed_names(table, "classify"),
        clusters=_experiment_clusters(table, clusters),
        concepts=concept_names(table),
        model=model,
        leave_one_out=leave_one_out,
        own_cluster={tidy(language): own.text(language) for language in own.values},
        claims=tuple(
            _parse_claim(claim, model) for claim in table.tables("reported", "experiments.reported")
        ),
        clusters_from=table.text("clusters_from"),
        kin={tidy(language): kin.names(language) for language in kin.values},
        example=table.flag("example"),
    )


def _experiment_clusters(table: TomlTable, defined: Mapping[str, Cluster]) -> tuple[Cluster, ...]:
    """Return an experiment's clusters. A name that is not `defined` stands for one language."""
    if table.values.get("clusters_from"):
        if "clusters" in table.values:
            cause = "The experiment has both clusters and clusters_from."
            table.report("clusters", cause, "Remove one.")
        return ()
    if not table.values.get("clusters"):
        fix = 'Add clusters = ["One", "Another"], or clusters_from with the id of a survey.'
        table.report("clusters", "The experiment has no clusters.", fix)
        return ()
    if isinstance(table.values["clusters"], Mapping):
        return tuple(parse_clusters(table.table("clusters")).values())
    names = Counter(table.names("clusters"))
    for name, count in names.items():
        if count > 1:
            table.report("clusters", f'"{name}" is listed twice.', "Remove one.")
    place = table.place_of("clusters")
    return tuple(defined.get(name) or Cluster(tidy(name), None, place) for name in names)


def _parse_claim(table: TomlTable, model: Model) -> Claim:
    """Return one [[experiments.reported]] table: a published result to compare with."""
    table.allow(_CLAIM_KEYS)
    table.require("language", '"Czech"')
    table.require("source", '"Author 2020, table 1"')
    values = table.table("values")
    ranking = table.values.get("ranking", [])
    tiers = [as_names(tier) for tier in ranking] if isinstance(ranking, list) else [None]
    if not all(tiers):
        table.wrong("ranking", "a list of clusters", '["First", ["Second", "Third"]]')
    return Claim(
        place=table.place,
        language=tidy(table.text("language")),
        source=table.text("source"),
        statement=table.text("statement"),
        model=parse_model(table.table("model"), model),
        tolerance=table.number("tolerance", 0.05, 0, 1),
        values={normalised(name): values.number(name, 0.0, 0, 1) for name in values.values},
        ranking=tuple(tier for tier in tiers if tier),
        about_equal=table.names("about_equal"),
        lead_factor=table.number("lead_factor", None, 1, 1000),
        median_nmwd_below=table.number("median_nmwd_below", None, 0, 100),
        median_nmwd_above=table.number("median_nmwd_above", None, 0, 100),
        above_chance=table.flag("above_chance") if "above_chance" in table.values else None,
        closer_than=listed_names(table, "closer_than"),
        further_than=listed_names(table, "further_than"),
        more_even_than=listed_names(table, "more_even_than"),
    )


def named_languages(experiment: Experiment) -> set[str]:
    """Return the names in an experiment that should be languages of its data set."""
    names = set(experiment.classify)
    for cluster in experiment.clusters:
        if cluster.members is None:
            names.add(cluster.name)
        elif not isinstance(cluster.members, Selector):
            names.update(cluster.members)
    return names
