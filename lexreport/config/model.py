"""The model's parameters, and the [model] table that sets them."""

from dataclasses import dataclass, fields
from typing import Final, Literal

from lexreport.config.table import TomlTable
from lexreport.diffusion.kinds import GRAPHS
from lexreport.phonetics.costs import PAPER_COSTS, Costs
from lexreport.problems import suggest

AUTO: Final = "auto"
PAPER_K = 0.6
_K_RANGE = (0.001, 1000)


@dataclass(frozen=True, kw_only=True)
class Model:
    """The model's parameters. The defaults are the paper's.

    `K="auto"` chooses K from an experiment's reference languages.
    """

    graph: str = "directed"
    K: float | Literal["auto"] = PAPER_K
    nu0: float = 5.0
    w_con: float = PAPER_COSTS.w_con
    w_vow: float = PAPER_COSTS.w_vow
    a_con: float = PAPER_COSTS.a_con
    a_vow: float = PAPER_COSTS.a_vow


def costs_of(model: Model) -> Costs:
    return Costs(model.w_con, model.w_vow, model.a_con, model.a_vow)


def parse_model(table: TomlTable, base: Model) -> Model:
    """Return the model that a [model] table sets, with `base`'s value for any other key."""
    table.allow(field.name for field in fields(Model))
    graph = table.text("graph", base.graph)
    if graph not in GRAPHS:
        table.report("graph", f'Unknown graph "{graph}".', suggest(graph, GRAPHS))
        graph = base.graph
    return Model(
        graph=graph,
        K=_parse_k(table, base),
        nu0=table.number("nu0", base.nu0, 0.0001, 10_000),
        w_con=table.number("w_con", base.w_con, 0, 100),
        w_vow=table.number("w_vow", base.w_vow, 0, 100),
        a_con=table.number("a_con", base.a_con, 0, 1),
        a_vow=table.number("a_vow", base.a_vow, 0, 1),
    )


def _parse_k(table: TomlTable, base: Model) -> float | Literal["auto"]:
    """Return the table's K, a number or "auto". Anything else is reported to the table."""
    value = table.values.get("K", base.K)
    if isinstance(value, str):
        if value == AUTO:
            return AUTO
        expected = "a number from {:g} to {:g}".format(*_K_RANGE)
        table.wrong("K", f'{expected}, or "auto"', f'{PAPER_K}, without quotes, or "auto"')
        return base.K
    return table.number("K", PAPER_K if base.K == AUTO else base.K, *_K_RANGE)
