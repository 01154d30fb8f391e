"""Sizes past which input is refused, each far above real use: see docs/reference/formats.md."""

MEGABYTE = 1_000_000

# One file on disk, one download, one member of a zip, or a whole workbook unpacked.
MAX_BYTES = 500 * MEGABYTE
MAX_METADATA_BYTES = 20 * MEGABYTE
MAX_ZIP_MEMBERS = 100_000
MAX_ROWS = 2_000_000
MAX_WORDS = 2_000_000
MAX_COLUMNS = 20_000
MAX_TEXT_CELLS = 50_000_000
# A sheet is loaded as a full rectangle, so one stray cell far away costs all the cells between.
MAX_SHEET_CELLS = 20_000_000
# The tags and numbers of a KML, KMZ or GeoJSON file.
MAX_MAP_ITEMS = 5_000_000
MAX_SYNONYMS = 50

DOWNLOAD_SILENCE_SECONDS = 30
DOWNLOAD_TOTAL_SECONDS = 1800
