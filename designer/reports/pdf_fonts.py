"""Embedding the glyphs that the formulas use."""

import zlib
from functools import lru_cache
from io import BytesIO

import pydyf
from fontTools import subset
from fontTools.ttLib import TTFont

from designer.drawings.fonts import Face, Glyph

# A character map may list at most this many entries in one block.
_BLOCK = 100
_SYMBOLIC, _ITALIC = 4, 64


def deflated(content: bytes, **extra: int) -> pydyf.Stream:
    """pydyf compresses at level 9, which takes four times as long for a few hundredths of the size."""
    return pydyf.Stream([zlib.compress(content, 5)], extra={"Filter": "/FlateDecode", **extra})


def embed_font(pdf: pydyf.PDF, face: Face, characters: dict[Glyph, str]) -> bytes:
    """Adds a font whose codes are glyph numbers, and returns its reference. `characters` make the text searchable."""

    def add(entry: pydyf.Object) -> bytes:
        pdf.add_object(entry)
        return entry.reference

    glyphs = sorted(characters, key=lambda glyph: glyph.number)
    name = f"/VRATIL+{face.path.stem}"
    program = _subset(face, tuple(glyph.number for glyph in glyphs))
    descriptor = pydyf.Dictionary(
        {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": _SYMBOLIC | (_ITALIC if face is Face.ITALIC else 0),
            "FontBBox": pydyf.Array([-1000, -400, 2000, 1100]),
            "ItalicAngle": -12 if face is Face.ITALIC else 0,
            "Ascent": 762,
            "Descent": -238,
            "CapHeight": 657,
            "StemV": 80,
            "FontFile2": add(deflated(program, Length1=len(program))),
        }
    )
    widths = [entry for glyph in glyphs for entry in (glyph.number, pydyf.Array([round(1000 * glyph.width)]))]
    descendant = pydyf.Dictionary(
        {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDToGIDMap": "/Identity",
            "CIDSystemInfo": pydyf.Dictionary(
                {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
            ),
            "W": pydyf.Array(widths),
            "FontDescriptor": add(descriptor),
        }
    )
    return add(
        pydyf.Dictionary(
            {
                "Type": "/Font",
                "Subtype": "/Type0",
                "BaseFont": name,
                "Encoding": "/Identity-H",
                "DescendantFonts": pydyf.Array([add(descendant)]),
                "ToUnicode": add(pydyf.Stream(_character_map(glyphs, characters), compress=True)),
            }
        )
    )


@lru_cache(maxsize=32)
def _subset(face: Face, numbers: tuple[int, ...]) -> bytes:
    options = subset.Options(retain_gids=True, hinting=False, layout_features=[], glyph_names=False)
    subsetter = subset.Subsetter(options)
    subsetter.populate(gids=numbers)
    program = BytesIO()
    with TTFont(face.path, recalcTimestamp=False, recalcBBoxes=False) as font:
        # Told to drop them, the subsetter still reads them first, and that takes longer than all the rest.
        for table in filter(font.has_key, ("GSUB", "GPOS", "GDEF", "MATH", "STAT")):
            del font[table]
        subsetter.subset(font)
        font.save(program)
    return program.getvalue()


def _character_map(glyphs: list[Glyph], characters: dict[Glyph, str]) -> list[str]:
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ]
    for start in range(0, len(glyphs), _BLOCK):
        block = glyphs[start : start + _BLOCK]
        pairs = (f"<{glyph.number:04x}> <{characters[glyph].encode('utf-16-be').hex()}>" for glyph in block)
        lines += [f"{len(block)} beginbfchar", *pairs, "endbfchar"]
    return [*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]
