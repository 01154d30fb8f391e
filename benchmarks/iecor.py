"""The experiments on IE-CoR that benchmarks and tests share."""

import json
from collections import Counter
from pathlib import Path

from benchmarks.public_data import rows_of


def clades(data: Path) -> dict[str, list[str]]:
    """The languages with at least 100 Segments, by top-level clade."""
    forms = rows_of(data / "iecor" / "forms.csv")
    words = Counter(row["Language_ID"] for row in forms if row["Segments"])
    found: dict[str, list[str]] = {}
    for row in rows_of(data / "iecor" / "languages.csv"):
        if words[row["ID"]] >= 100:
            found.setdefault(row["Clade"].split(";")[0], []).append(row["Name"])
    return found


def write_project(folder: Path, data: Path, *, classified: int, references: int) -> Path:
    """With none classified, the references are tested by leave-one-out."""
    clusters = clades(data)
    surplus = sum(map(len, clusters.values())) - references
    taken = [max(clusters.values(), key=len).pop() for _ in range(surplus)]
    lines = ["[datasets.iecor]", f"path = {json.dumps(str((data / 'iecor').resolve()))}"]
    lines += ['columns = { segments = "Segments" }', "[clusters]"]
    lines += [f'"{name}" = {json.dumps(members)}' for name, members in clusters.items()]
    lines += ["[[experiments]]", 'id = "iecor"', f"clusters = {json.dumps(list(clusters))}"]
    lines += [
        f"classify = {json.dumps(taken[:classified])}" if classified else "leave_one_out = true"
    ]
    folder.mkdir(parents=True, exist_ok=True)
    config = folder / "lexreport.toml"
    config.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return config
