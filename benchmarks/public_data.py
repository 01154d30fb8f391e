"""Where the public data sets are, and their tables' rows."""

import csv
import os
import sys
from pathlib import Path


def public_data() -> Path:
    default = Path(__file__).parent.parent.parent / "shared" / "data"
    folder = Path(os.environ.get("LEXREPORT_DATA", default))
    if not folder.is_dir():
        sys.exit("The public data sets are absent: set LEXREPORT_DATA to their folder.")
    return folder


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
