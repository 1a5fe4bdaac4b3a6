"""Cuts the centre lines of a bar or mesh at the openings that the model makes in it."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ifcpunch.model.arrays import Array
from ifcpunch.model.building import Prism
from ifcpunch.model.source import OpenModel
from ifcpunch.readers.ifc.bars.lines import PlacedLines
from ifcpunch.readers.ifc.bodies import FAULTS, Bodies, cause


def openings_in_bars(file: Any) -> list[tuple[int, Any]]:
    """Each with the number of its host."""
    return [
        (host.id(), relation.get_argument(5))
        for relation in file.by_type("IfcRelVoidsElement")
        if (host := relation.get_argument(4)) is not None and host.is_a("IfcReinforcingElement")
    ]


def less_openings(
    placed: PlacedLines, model: OpenModel, elements: Sequence[Any], voids: Sequence[tuple[int, Any]]
) -> tuple[PlacedLines, dict[int, str]]:
    """The lines less the openings in their own elements, and by owner why one could not be cut."""
    if not voids:
        return placed, {}
    bodies, owners = Bodies(model), {element.id(): index for index, element in enumerate(elements)}
    cutters: dict[int, list[Prism]] = {}
    causes = {}
    for owner, opening in [(owners[host], held) for host, held in voids if host in owners]:
        try:
            cutters.setdefault(owner, []).extend(bodies.parts(opening, "slab"))
        except FAULTS as error:
            causes[owner] = f"its opening cannot be cut: {cause(error)}"
    return _cut(placed, cutters), causes


def _cut(placed: PlacedLines, cutters: Mapping[int, Sequence[Prism]]) -> PlacedLines:
    """``cutters`` are by owner."""
    lines: list[Array] = []
    sources: list[int] = []
    for number, owner in enumerate(placed.owner.tolist()):
        pieces = [placed.points[placed.offsets[number] : placed.offsets[number + 1]]]
        for cutter in cutters.get(owner, ()):
            pieces = [rest for piece in pieces for rest in _outside(piece, cutter)]
        lines += pieces
        sources += [number] * len(pieces)
    offsets = np.cumsum([0, *map(len, lines)]).astype(np.intp)
    points = np.concatenate([placed.points[:0], *lines])
    return PlacedLines(points, offsets, placed.diameter[sources], placed.owner[sources])


def _outside(line: Array, cutter: Prism) -> list[Array]:
    pieces: list[list[Array]] = [[]]
    for start, end in pairwise(line):
        for near, far in pairwise(_crossings(start, end, cutter)):
            x, y, z = start + (end - start) * (near + far) / 2
            bottom, top = cutter.levels_at(x, y)
            if bottom < z < top and shapely.contains_xy(cutter.outline, x, y):
                pieces.append([])
            else:
                shares = (far,) if pieces[-1] else (near, far)
                pieces[-1] += [start + (end - start) * share for share in shares]
    return [np.array(piece) for piece in pieces if piece]


def _crossings(start: Array, end: Array, cutter: Prism) -> list[float]:
    """The shares of a segment's length at which it meets a face of the cutter, with 0 and 1."""
    along = (end - start)[:2]
    shares = []
    if along.any():
        met = shapely.LineString([start[:2], end[:2]]).intersection(cutter.outline.boundary)
        shares += ((shapely.get_coordinates(met) - start[:2]) @ along / (along @ along)).tolist()
    heights = (point[2] - np.array(cutter.levels_at(point[0], point[1])) for point in (start, end))
    shares += [first / (first - last) for first, last in zip(*heights, strict=True) if first * last < 0]
    return [0.0, *sorted(share for share in set(shares) if 0 < share < 1), 1.0]
