"""Which bars cross a section and are anchored beyond it."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ifcpunch.geometry.axes import turned
from ifcpunch.geometry.rings import region
from ifcpunch.model.joint import Plan
from ifcpunch.model.steel import ANCHORAGE, USUAL_DIAMETER, Layer, Strip

END_COVER = 120.0  # a bar that stops this near an edge or an opening has gone as far as it can


def anchored_bars(layer: Layer, plan: Plan, grid: float, axis: int, crossing: tuple[float, float]) -> Layer:
    """``crossing`` is where the section begins and ends along the bars."""

    kept = []
    for strip in layer.strips:
        bond = ANCHORAGE * (strip.diameter or layer.diameter or USUAL_DIAMETER)
        for sign, end, section in ((1, strip.end, crossing[1]), (-1, -strip.start, -crossing[0])):
            short = end < section + bond - 1e-3 and end < layer.traced
            if short and not _ends_at_void(strip, sign, end, plan, grid, axis):
                break
        else:
            kept.append(strip)
    return layer if len(kept) == len(layer.strips) else replace(layer, strips=tuple(kept))


def _ends_at_void(strip: Strip, sign: int, end: float, plan: Plan, grid: float, axis: int) -> bool:
    """A bar that is drawn on across an opening is held no worse than one that stops at it."""
    rims = (sign * turned(np.array(ring), grid)[:, axis] for ring in plan.openings)
    crossed = [rim.max() - 1e-3 for rim in rims if rim.min() > 0 and rim.max() <= end + END_COVER]
    return any(_in_void(strip, sign * along, plan, grid, axis) for along in (end + END_COVER, *crossed))


def _in_void(strip: Strip, along: float, plan: Plan, grid: float, axis: int) -> bool:
    """Whether most of the strip's width has no concrete at that place."""
    if not (plan.slab or plan.openings) or math.isinf(strip.high - strip.low):
        return False
    ends = np.array([[along, strip.low], [along, strip.high]])
    line = shapely.LineString(turned(ends[:, ::-1] if axis else ends, -grid))
    left = line.intersection(region(plan.slab)) if plan.slab else line
    left = left.difference(shapely.union_all([region(ring) for ring in plan.openings]))
    return bool(left.length < line.length / 4)
