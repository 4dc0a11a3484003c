"""Flat faces at their depths, and what is left of each once the nearer ones hide it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from designer.drawings.workshop.model import Layer

Line = tuple[BaseGeometry, Layer]
# Faces that the plane cuts lie this far before it for each rank, and all others at least as far behind it.
RANK = 0.01
_SPECK = 0.01
# Taken away one by one, each makes the next dearer.
_MOST_COVERS = 400


class Hatching(NamedTuple):
    """A face without a `pitch` is too narrow for lines, and is blackened."""

    rising: bool
    pitch: float


BLACK = Hatching(True, 0)


class Patch(NamedTuple):
    """`item` is its number in the parts list. Its `lines` are hidden as it is, and its `axes` show if it does."""

    shape: BaseGeometry
    depth: float
    item: int | None = None
    hatching: Hatching | None = None
    edge: Layer | None = Layer.OUTLINE
    lines: tuple[Line, ...] = ()
    axes: tuple[Line, ...] = ()


def polygons(shape: BaseGeometry) -> Iterator[Polygon]:
    for part in getattr(shape, "geoms", (shape,)):
        if isinstance(part, Polygon) and part.area > 1e-3:
            yield part
        elif hasattr(part, "geoms"):
            yield from polygons(part)


def strands(shape: BaseGeometry) -> Iterator[LineString]:
    for part in getattr(shape, "geoms", (shape,)):
        if isinstance(part, LineString) and part.length > 1e-2:
            yield part
        elif hasattr(part, "geoms"):
            yield from strands(part)


def visible(patches: Sequence[Patch]) -> list[Patch]:
    """Each with the shape that shows, and with all its lines that show, its edge among them."""
    ordered = sorted((patch for patch in patches if not patch.shape.is_empty), key=lambda patch: -patch.depth)
    shapes = np.array([patch.shape for patch in ordered], dtype=object)
    areas, rooms = shapely.area(shapes), shapely.STRtree(shapes)
    shapely.prepare(shapes)
    is_shown, shown = np.zeros(len(ordered), dtype=bool), []
    for at, patch in enumerate(ordered):
        # What is hidden itself hides nothing more, and the largest are likeliest to end the search.
        meeting = np.sort(rooms.query(patch.shape))
        others = meeting[is_shown[meeting]]
        nearer, shape = shapes[others[np.argsort(-areas[others], kind="stable")]], patch.shape
        if shapely.covers(nearer, shape).any():
            continue
        nearer = nearer[shapely.intersects(nearer, shape)]
        if len(nearer) > _MOST_COVERS:
            nearer = np.array([shapely.union_all(nearer)], dtype=object)
        for cover in nearer:
            if cover.intersects(shape) and (shape := shape.difference(cover)).area < _SPECK:
                break
        else:
            lines = [*patch.lines, *([(patch.shape.boundary, patch.edge)] if patch.edge else [])]
            kept = np.array([line for line, _layer in lines], dtype=object)
            for cover in nearer if lines else ():
                hit = shapely.intersects(cover, kept)
                kept[hit] = shapely.difference(kept[hit], cover)
            lines = [(line, layer) for line, (_whole, layer) in zip(kept, lines, strict=True)]
            shown.append(patch._replace(shape=shape, lines=(*lines, *patch.axes), edge=None, axes=()))
            is_shown[at] = True
    return shown


def clipped(patches: Sequence[Patch], region: BaseGeometry, inside: bool) -> Iterator[Patch]:
    """Of patches whose visible lines are known."""
    keep = shapely.intersection if inside else shapely.difference
    for patch, meets in zip(patches, shapely.intersects([each.shape for each in patches], region), strict=True):
        if meets:
            lines = tuple((keep(line, region), layer) for line, layer in patch.lines)
            yield patch._replace(shape=keep(patch.shape, region), lines=lines)
        elif not inside:
            yield patch
