"""A GitHub Actions workflow that builds a project's site and publishes it on GitHub Pages."""

import json
from contextlib import suppress
from importlib import metadata
from pathlib import PurePosixPath
from urllib.parse import urlsplit

WORKFLOW_PATH = PurePosixPath(".github/workflows/pages.yml")
_TEXT = """\
# Builds the site on each push and publishes it on GitHub Pages.
# Once, in the repository's Settings > Pages, choose "GitHub Actions" as the source.
name: Publish the site

on:
  push:
    branches: [main, master]
  workflow_dispatch:

env:
  # Where pip finds lexreport: a git+https address, or a wheel that is kept in this repository.
  # A repository variable of this name outranks what stands here.
  LEXREPORT_SOURCE: ${{ vars.LEXREPORT_SOURCE || '<SOURCE>' }}

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install lexreport
        run: |
          case "${LEXREPORT_SOURCE:?is empty; say in this workflow where lexreport is found}" in
            *://*) python -m pip install "lexreport<EXTRAS> @ $LEXREPORT_SOURCE" ;;
            *) python -m pip install "./${LEXREPORT_SOURCE}<EXTRAS>" ;;
          esac
      - run: lexreport build lexreport.toml --out _site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
"""


def workflow(source: str, *, needs_spelling: bool) -> str:
    """Return the workflow's text, which installs lexreport from `source`.

    It never installs lexreport by name alone, since anyone could take that name on PyPI.
    """
    return _TEXT.replace("<EXTRAS>", "[spelling]" * needs_spelling).replace("<SOURCE>", source)


def installed_from() -> str:
    """Return the public address that this copy was installed from (PEP 610), or ""."""
    with suppress(metadata.PackageNotFoundError, ValueError, LookupError):
        origin = json.loads(metadata.distribution("lexreport").read_text("direct_url.json") or "")
        address = urlsplit(origin["url"])
        # A user name or a query may be a token, and the workflow is committed.
        if address.scheme == "https" and "@" not in address.netloc and not address.query:
            url = str(origin["url"]).replace("'", "%27")
            vcs = origin.get("vcs_info")
            return f"{vcs['vcs']}+{url}@{vcs['commit_id']}" if vcs else url
    return ""
