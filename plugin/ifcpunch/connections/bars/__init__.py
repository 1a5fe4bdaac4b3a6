"""From a model's bars to the steel at each joint.

- Which bars are the slab's? Straight lengths of 450 mm or more that lie along it, within its concrete. Bars
  that follow a beam or wall, or stay in a column, are left out unless they match the mat beside them. So
  are column bars that turn into the slab, bars in the depth of a drop, and the backs of chairs.
- Which face? The nearer one. Depths are measured square to a sloping slab.
- Which direction? x is the bars' main direction nearest global X. A skew bar goes to the nearer axis, times
  cos² of its angle.
- What is d? For each direction, the mean by area of the bars over the column and 1.5 h to each side; then
  the mean of both.
- How much lies in a width? Each bar is spread over the distance to its nearest like neighbour, up to 500
  mm. An even mat gives exactly A/s, bunched bars count where they lie, and a gap stays a gap.
- What is a lap? An overlap of 20 to 100 diameters, with the bars up to 150 mm apart. It counts once, and
  carries the smaller bar on. A U-bar at an edge is such a lap. Like bars that are staggered, and overlap by
  up to 250 diameters, carry each other on and count twice there.
- What is anchored? A bar that runs 40 diameters past both faces of the column, or 18 to a hook, or on to
  within 120 mm of a free edge. Between two free edges it needs 18 on one side. The joint's notes count the
  bars left out.
- What do openings do? Bars drawn through one larger than 300 × 300 mm are cut there. The rim of one larger
  than 4 h × 4 h is a free edge.
"""

from collections import defaultdict

from ifcpunch.connections.bars.floor import floor_steel
from ifcpunch.connections.bars.hosts import Hosts
from ifcpunch.connections.bars.runs import straight_pieces
from ifcpunch.connections.bars.unread import mark_unplaced, mark_unread, unread_warnings
from ifcpunch.model.bars import Bars
from ifcpunch.model.building import Building
from ifcpunch.model.joint import Joint, Layout
from ifcpunch.model.source import Progress, no_progress
from ifcpunch.model.steel import ModelledSteel
from ifcpunch.second_core import divided

STAGE = "Placing bars"
WORTH_SHARING = 10_000  # bars


def modelled_steel(
    bars: Bars, building: Building, layout: Layout, progress: Progress = no_progress
) -> tuple[dict[str, ModelledSteel], tuple[str, ...]]:
    """The steel by joint id, for the joints of which the bars say anything, and warnings on the run."""
    steel: dict[str, ModelledSteel] = {}
    warnings = [*bars.warnings, *unread_warnings(bars.unread)]
    joints: dict[str, list[Joint]] = defaultdict(list)
    for joint in layout.joints:
        if joint.plan is not None and joint.h:
            joints[joint.floor].append(joint)
    strays = 0
    if len(bars) and joints:
        runs, legs = straight_pieces(bars)
        legs = legs[legs.top.argsort()]
        hosts, repeated, placed = Hosts(building, runs), 0, 0
        floors = [floor for floor in layout.floors if floor.id in joints]

        def on_floor(number: int) -> tuple[dict[str, ModelledSteel], int, int]:
            floor = floors[number]
            mats = hosts.mats(floor)
            return floor_steel(floor, joints[floor.id], mats, legs), len(mats.runs), mats.repeated

        for on_it, once, again in divided(on_floor, len(floors), progress, STAGE, len(bars) > WORTH_SHARING):
            steel |= on_it
            placed, repeated = placed + once + again, repeated + again
        # Stairs and the like are not read, so a few bars in no element are usual.
        if 2 * placed < len(runs) and 2 * (found := hosts.strays()) > len(runs):
            strays = found
        if repeated:
            warnings.append(f"{repeated:,} slab bars lie within an equal bar, and are counted once.")
        if not steel:
            warnings.append(
                f"None of the {len(bars):,} modelled bars lies in a slab that is checked. "
                "If they should, see that all the files share one origin."
            )
    if bars.unread:
        mark_unread(steel, layout.joints, building.storeys, bars.unread)
    if strays or bars.shapeless:
        mark_unplaced(steel, layout.joints, building.storeys, bars.shapeless, strays)
    return steel, tuple(warnings)
