"""The widths of text in the bundled fonts."""

from enum import Enum
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from fontTools.ttLib import TTFont

from designer.paths import STATIC

TEXT_FAMILY = "STIX Two Text"
MATH_FAMILY = "STIX Two Math"
TECHNICAL_FAMILY = "osifont"
# A generous guess, for characters that another font must supply.
_UNKNOWN_WIDTH = 1.0


class Face(Enum):
    REGULAR = "STIXTwoText-Regular.ttf"
    ITALIC = "STIXTwoText-Italic.ttf"
    BOLD = "STIXTwoText-Bold.ttf"
    MATH = "STIXTwoMath-Subset.ttf"
    TECHNICAL = "osifont.ttf"

    # Enum's own hash is written in Python, and every look-up of a width or a glyph takes one.
    __hash__ = object.__hash__

    @property
    def path(self) -> Path:
        return STATIC / "fonts" / self.value

    @property
    def attributes(self) -> str:
        """What SVG text in this face adds to a parent that is set in the regular one."""
        return _SVG_ATTRIBUTES.get(self, "")


_SVG_ATTRIBUTES = {Face.ITALIC: ' font-style="italic"', Face.BOLD: ' font-weight="bold"'}


class Glyph(NamedTuple):
    face: Face
    number: int
    width: float


@cache
def _glyphs(face: Face) -> dict[str, Glyph]:
    with TTFont(face.path, lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {
            chr(code): Glyph(face, font.getGlyphID(name), metrics[name][0] / em)
            for code, name in font.getBestCmap().items()
        }


def glyph(char: str, face: Face) -> Glyph | None:
    """From this face, or else from the regular one or the mathematical font."""
    spare = Face.REGULAR if face is Face.TECHNICAL else face
    return _glyphs(face).get(char) or _glyphs(spare).get(char) or _glyphs(Face.MATH).get(char)


@lru_cache(maxsize=8192)
def can_set(text: str, face: Face = Face.REGULAR) -> bool:
    return all(glyph(char, face) for char in text)


@lru_cache(maxsize=8192)
def em_width(text: str, face: Face = Face.REGULAR) -> float:
    return sum(found.width if (found := glyph(char, face)) else _UNKNOWN_WIDTH for char in text)
