"""The ways to write a tone, and the one way in which it is kept."""

from typing import NamedTuple

from lexreport.phonetics.segments import Tone

_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
TONE_LETTERS = {
    **dict(zip("0123456789₀₁₂₃₄₅₆₇₈₉" + _DIGITS, _DIGITS * 3, strict=True)),
    **dict(zip("˥˦˧˨˩꜒꜓꜔꜕꜖", "⁵⁴³²¹" * 2, strict=True)),
    **{mark: mark for mark in "ꜛꜜ↑↓↗↘⁻"},
    # The corner marks of Sinology, and raised capitals, name a tone's class and not its pitch.
    **{mark: mark for mark in "꜀꜁꜂꜃꜄꜅꜆꜇ᴬᴮꟲᴰᴴᴸᴹ"},
    "₋": "⁻",
    "ˇ": "¹⁵",
    "ˆ": "⁵¹",
}
# The contours that the IPA chart pairs with the accents.
TONE_ACCENTS = {
    "\u030b": "⁵",
    "\u0301": "⁴",
    "\u0304": "³",
    "\u0300": "²",
    "\u030f": "¹",
    "\u030c": "¹⁵",
    "\u0302": "⁵¹",
    "\u1dc4": "³⁵",
    "\u1dc5": "¹³",
    "\u1dc6": "³¹",
    "\u1dc7": "⁵³",
    "\u1dc8": "³⁴²",
    "\u1dc9": "³²⁴",
}


class ToneMark(NamedTuple):
    """A tone or part of one, before its place in the word is known."""

    contour: str
    is_accent: bool = False


def add_tone(tones: list[Tone], mark: ToneMark, after: int) -> None:
    """Append a tone, or extend the last: marks with no sound between them are one contour."""
    if tones and tones[-1].after == after and tones[-1].is_accent == mark.is_accent:
        tones[-1] = Tone(after, tones[-1].contour + mark.contour, mark.is_accent)
    else:
        tones.append(Tone(after, *mark))
