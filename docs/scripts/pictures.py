"""Take the manual's pictures: python -m docs.scripts.pictures [PAGE ...]

Each page is followed in a temporary folder, and each picture is taken at the step where it stands.
This needs Chromium, and Pillow beside the dev extra.
"""

import contextlib
import io
import re
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.chromium import find_chromium, launch
from tests.manual import DOCS, STEP, copy_examples, take_step, text_of

EXPERIMENT = "experiments/first/index.html"
SURVEY = "surveys/overview/index.html"
MARGIN = 4
ZOOM = 1.5


class View(NamedTuple):
    """The part of a page from the top of one element to the bottom of another."""

    address: str
    first: str
    last: str = ""
    window_width: int = 820


def figure_after(heading, number=1):
    return f"xpath=//*[@id='{heading}']/following::figure[{number}]"


def row_after(heading, number):
    return f"xpath=(//*[@id='{heading}']/following::tbody/tr)[{number}]"


VIEWS = {
    "screenshot": View(EXPERIMENT, "#results", figure_after("pca"), 1000),
    "similarity": View(EXPERIMENT, figure_after("results"), figure_after("results", 2), 1000),
    "pca": View(EXPERIMENT, figure_after("pca")),
    "composition": View(EXPERIMENT, figure_after("composition")),
    "loans": View(
        "experiments/first/loans/romanian.html", "#candidates", row_after("candidates", 3), 1000
    ),
    "percentages": View(SURVEY, figure_after("percentages"), window_width=560),
    "pair": View(
        "surveys/overview/pair.html?a=czech&b=slovak",
        "xpath=//tr[*[1]='chain']",
        "xpath=//tr[*[1]='file']",
    ),
    "mds-map": View(SURVEY, figure_after("maps")),
    "groups-map": View(SURVEY, figure_after("maps", 2)),
    "word-map": View("surveys/overview/concepts/hand.html", "figure"),
}


def take_picture(browser, view, path):
    """Save a view of the site in the working folder, in 256 colours to keep the file small."""
    size = {"width": view.window_width, "height": 900}
    page = browser.new_page(viewport=size, device_scale_factor=ZOOM)
    page.goto(f"{Path('site').resolve().as_uri()}/{view.address}")
    page.wait_for_timeout(500)  # scripts place the labels after loading
    first, last = (
        page.locator(selector).first.bounding_box()
        for selector in (view.first, view.last or view.first)
    )
    right = max(box["x"] + box["width"] for box in (first, last))
    clip = {
        "x": first["x"] - MARGIN,
        "y": first["y"] - MARGIN,
        "width": right - first["x"] + 2 * MARGIN,
        "height": last["y"] + last["height"] - first["y"] + 2 * MARGIN,
    }
    picture = Image.open(io.BytesIO(page.screenshot(full_page=True, clip=clip)))
    page.close()
    picture.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE).save(path, optimize=True)


def illustrate(browser, page):
    """Follow a page in the working folder, and take its pictures on the way."""
    text = text_of(page)
    copy_examples(page)
    pictures = re.finditer(r"\]\(([^)]+\.png)\)", text)
    for step in sorted([*STEP.finditer(text), *pictures], key=re.Match.start):
        if step.re is STEP:
            take_step(step)
        else:
            path = page.parent / step[1]
            take_picture(browser, VIEWS[path.stem], path)
            if path.stem == "pca":  # the README shows the same page
                take_picture(browser, VIEWS["screenshot"], DOCS / "screenshot.png")


def main():
    pages = [Path(name).resolve() for name in sys.argv[1:]] or sorted(DOCS.glob("guides/*.md"))
    with sync_playwright() as playwright:
        browser = launch(playwright, find_chromium())
        for page in pages:
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                illustrate(browser, page)


if __name__ == "__main__":
    main()
