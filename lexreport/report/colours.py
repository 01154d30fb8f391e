"""Colours for the clusters, groups or variants that are seen together."""

import colorsys
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

# Kept for "none" and "other".
GREY = "#9a9a9a"
MARKERS = ("circle", "square", "triangle-up", "pentagon", "triangle-down", "cross", "x")
# Six hues, then a lighter or darker relative of each. They serve on light and on dark paper, and
# were tuned to lie apart with and without colour blindness; tests/report/test_colours.py measures
# that. No palette this long is safe by hue alone, so points also vary their markers.
_HUES = ("#3a69d1", "#f99906", "#589a6a", "#c7170c", "#e3a1d4", "#863393")
_RELATIVES = {"#45c9ff": 0, "#eecc1d": 1, "#775e3c": 3, "#9fdba7": 2, "#06706e": 2, "#b9387b": 5}
_PALETTE = (*_HUES, *_RELATIVES)


class Swatch(NamedTuple):
    """A cluster's look. `css` is the class that sets `--c` to its colour."""

    name: str
    css: str
    colour: str
    marker: str


def palette(count: int) -> list[str]:
    """Return colours for so many things seen together. Past twelve, some will look alike."""
    return [_colour(index) for index in range(count)]


def ink_on(colour: str) -> str:
    """Return black or white, whichever reads better on the colour."""
    red, green, blue = ((part / 255) ** 2.2 for part in bytes.fromhex(colour[1:7]))
    return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 else "#ffffff"


def choose_swatches(
    experiments: Sequence[Sequence[str]], later: Sequence[Sequence[str]] = ()
) -> list[dict[str, Swatch]]:
    """Return the swatch of each experiment's clusters by name, and then of each set in `later`.

    A cluster keeps one colour throughout the site, unless that would give an experiment the same
    colour twice, or two relatives where six hues would do. The `later` sets, such as a survey's
    groups, follow the experiments' colours and have no say in them.
    """
    # For each cluster, all that stand in an experiment with it.
    co_occurring: dict[str, set[str]] = {}
    for names in experiments:
        for name in names:
            co_occurring.setdefault(name, set()).update(names)
    sets = [*experiments, *later]

    established: dict[str, int] = {}
    known: dict[tuple[str, int], Swatch] = {}
    chosen: list[dict[str, Swatch]] = [{} for _ in sets]
    # The largest experiments have the least choice, so they choose first.
    largest_first = sorted(range(len(experiments)), key=lambda each: -len(experiments[each]))
    for position in (*largest_first, *range(len(experiments), len(sets))):
        colours = _assign_colours(sets[position], established, co_occurring)
        established = colours | established
        for name in sets[position]:
            index = colours[name]
            swatch = Swatch(name, f"c{len(known)}", _colour(index), MARKERS[index % len(MARKERS)])
            chosen[position][name] = known.setdefault((name, index), swatch)
    return chosen


def style_sheet(looks: Iterable[Mapping[str, Swatch]]) -> list[str]:
    """Return the CSS rules that give each swatch's class its colour."""
    colours = {swatch.css: swatch.colour for each in looks for swatch in each.values()}
    return [f".{css} {{ --c: {colour}; }}\n" for css, colour in colours.items()]


def _assign_colours(
    names: Sequence[str],
    established: Mapping[str, int],
    co_occurring: Mapping[str, Collection[str]],
) -> dict[str, int]:
    """Return a palette index for each of one experiment's clusters.

    A cluster keeps its `established` index if that is free. Any other takes the free one whose hue
    is rarest among the clusters that it co-occurs with, and then the least used.
    """
    few = len(names) <= len(_HUES)
    colours: dict[str, int] = {}

    def is_free(index: int) -> bool:
        """Return whether a colour is untaken. Among few clusters, its hue must be too."""
        if few:
            return _hue(index) not in map(_hue, colours.values())
        return index not in colours.values()

    for name in names:
        if (
            name in established
            and established[name] < max(len(names), len(_PALETTE))
            and is_free(established[name])
        ):
            colours[name] = established[name]
    for name in names:
        if name not in colours:
            so_far = colours | dict(established)
            beside = Counter(
                _hue(established[other])
                for other in co_occurring.get(name, ())
                if other in established
            )
            used = Counter(so_far.values())
            free = filter(is_free, range(max(len(names), len(_HUES))))
            colours[name] = min((beside[_hue(index)], used[index], index) for index in free)[-1]
    return colours


def _hue(index: int) -> int:
    """Return the index of the hue that a colour is a relative of, or else its own."""
    return _RELATIVES.get(_colour(index), index)


def _colour(index: int) -> str:
    """Return the colour at an index. Past the palette, hues step by the golden angle."""
    if index < len(_PALETTE):
        return _PALETTE[index]
    channels = colorsys.hls_to_rgb(index * 0.382 % 1, 0.42 + 0.08 * (index % 3), 0.55)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)
