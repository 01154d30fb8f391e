"""What a table of many languages' compositions comes to, in a sentence or two."""

from lexreport.report.pages.overview import Overview
from lexreport.report.pages.parts import NO_CLUSTER
from lexreport.report.wording import joined_or_counted

_MOSTLY = 2 / 3
# A large share whose interval reaches below this is too loose to be stated.
_LEAST_FIRM = 1 / 4
_NAMES_LISTED = 8


def composition_summary(table: Overview | None) -> str:
    """Return sentences that sort a table's languages into plain, mixed, unlike and uncertain."""
    if table is None or not table.shares:
        return ""
    plain, mixed, unlike, loose = [], [], [], []
    for row in filter(lambda row: row.cells, table.rows):
        name, largest = row.link.text, max(row.cells.values(), key=lambda cell: cell.value)
        if largest.swatch is NO_CLUSTER and largest.value > 1 / 2:
            unlike.append(name)
        elif largest.value < _MOSTLY:
            mixed.append(name)
        elif largest.low < _LEAST_FIRM:
            loose.append(name)
        else:
            plain.append(f"{name} ({largest.swatch.name})")
    sentences = (
        ("In {}, one cluster accounts for an estimated two thirds or more of the concepts.", plain),
        ("The estimates are mixed for {}.", mixed),
        ("In {}, most concepts go with no cluster.", unlike),
        ("For {} the intervals are too wide to say.", loose),
    )
    return " ".join(
        sentence.format(joined_or_counted(names, _NAMES_LISTED, "languages"))
        for sentence, names in sentences
        if names
    )
