import os
import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def find_chromium():
    return os.environ.get("LEXREPORT_CHROMIUM") or next(
        filter(None, map(shutil.which, NAMES)), None
    )


def launch(playwright, executable):
    # Software WebGL lets the 3D plot draw on a machine without a graphics card.
    return playwright.chromium.launch(
        executable_path=executable, args=["--enable-unsafe-swiftshader"]
    )
