"""Colours that are computed, in Ottosson's Oklab, where equal steps look about equal."""

from collections.abc import Sequence

import numpy as np

from lexreport.arrays import Floats

_TO_CONES = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_TO_LAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)
_NEAR_TO_FAR = ("#4a1466", "#a32a78", "#e4584f", "#f7a552", "#f8dd94", "#f9efc8")


def blend(shares: Floats, colours: Sequence[str]) -> list[str]:
    """Return a colour for each row of `shares` (n, colours): the colours mixed in those parts."""
    return _to_hex(shares @ _to_oklab(colours))


def similarity_ramp(steps: int) -> list[str]:
    """Return a ramp of colours, from dark and strong for the most alike to pale for the least."""
    stops = np.arange(len(_NEAR_TO_FAR))
    along = np.linspace(0, stops[-1], steps)
    return blend(np.maximum(1 - np.abs(along[:, None] - stops), 0), _NEAR_TO_FAR)


def mds_colours(points: Floats) -> list[str]:
    """Return a colour for each point (n, 3): blue to yellow, green to red, and dark to light.

    The first axis, which matters most, gets the contrast that nearly every reader can see. A lesser
    axis is stretched less than the first, so that noise does not pass for a difference.
    """
    low, high = np.quantile(points, [0.01, 0.99], axis=0)
    spans = np.maximum(high - low, 1e-12)
    reach = np.sqrt(spans / spans.max())
    yellow, red, light = (((points - low) / spans * 2 - 1).clip(-1.1, 1.1) * reach).T
    # Yellow exists only as a light colour, and blue only as a dark one.
    lightness = 0.68 + 0.14 * light + 0.1 * yellow
    return _to_hex(np.column_stack([lightness, 0.145 * red, 0.135 * yellow]))


def _to_oklab(colours: Sequence[str]) -> Floats:
    """Return "#rrggbb" colours as Oklab coordinates (n, 3)."""
    coded = np.array([[*bytes.fromhex(colour[1:])] for colour in colours]) / 255
    light = np.where(coded <= 0.04045, coded / 12.92, ((coded + 0.055) / 1.055) ** 2.4)
    return np.asarray(np.cbrt(light @ _TO_CONES.T) @ _TO_LAB.T)


def _to_hex(lab: Floats) -> list[str]:
    """Return Oklab coordinates (n, 3) as "#rrggbb" colours, clipped to sRGB."""
    light = ((lab @ np.linalg.inv(_TO_LAB).T) ** 3 @ np.linalg.inv(_TO_CONES).T).clip(0, 1)
    coded = np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    return ["#" + row.tobytes().hex() for row in np.rint(255 * coded).astype(np.uint8)]
