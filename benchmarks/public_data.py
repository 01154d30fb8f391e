"""Where the public data sets are."""

import os
import sys
from pathlib import Path


def public_data() -> Path:
    default = Path(__file__).parent.parent.parent / "shared" / "data"
    folder = Path(os.environ.get("LEXREPORT_DATA", default))
    if not folder.is_dir():
        sys.exit("The public data sets are absent: set LEXREPORT_DATA to their folder.")
    return folder
