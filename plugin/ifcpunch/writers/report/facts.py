"""A joint's inputs and the trail of its forces, as rows of text."""

import math
from collections.abc import Iterator
from functools import lru_cache

from ifcpunch.model.actions import Trail
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.settings import UnitSystem
from ifcpunch.model.steel import Face
from ifcpunch.model.units import Dimension, figures, show
from ifcpunch.writers import wording
from ifcpunch.writers.report.reinforcement import layer_text

ReportFact = tuple[str, str, str]  # what, its value, and its source or reason
UNKNOWN = "not given"


def facts(result: ConnectionResult, units: UnitSystem) -> tuple[ReportFact, ...]:
    return tuple(fact for fact in _facts(result, units) if fact[1])


def _facts(result: ConnectionResult, units: UnitSystem) -> Iterator[ReportFact]:
    joint, inputs = result.connection.joint, result.connection.inputs
    kind = joint.support_kind
    sources = {key: str(source) for key, source in inputs.sources.items()}

    def fact(label: str, value: float | None, dimension: Dimension, key: str = "") -> ReportFact:
        return label, _shown(value, dimension, units), sources.pop(key, "")

    def layers(name: str, face: Face) -> Iterator[ReportFact]:
        if name != kind.tension_face and face.x is None and face.y is None:
            return
        for axis, layer in (("x", face.x), ("y", face.y)):
            yield (
                f"{name.capitalize()} steel along {axis}",
                layer_text(layer) + wording.extra_bars_extent(layer, units),
                sources.pop(f"{name}_{axis}", ""),
            )

    if joint.wall:
        yield "Position", wording.position_text(result), result.position_reason
    else:
        yield "Position", result.position or "", wording.in_terms(result.position_reason, kind.terms)
    yield kind.label, wording.column_size(joint, units), sources.pop("column_size", "model")
    if base := joint.base:
        yield (
            "Base",
            base.row.label
            + f", with a pedestal {_shown(base.pedestal, 'length', units)} high" * bool(base.pedestal),
            "model",
        )
        yield "Soil pressure", _soil(result), ""
    for head in joint.plan.heads if joint.plan else ():
        label = "Drop panel or cap" if head.kind == "drop" else "Capital"
        yield label, f"{_shown(head.projection, 'length', units)} deep", sources.pop("drop", "model")
    depth = "Depth of the base h" if joint.on_ground else "Slab thickness h"
    yield depth, _shown(joint.h, "length", units), sources.pop("h", "model")
    for name, face, key in (("top", inputs.top, "d"), ("bottom", inputs.bottom, "d_bottom")):
        if name == kind.tension_face or face.d is not None:
            yield fact(f"Effective depth, {name} steel", face.d, "length", key)
    if result.b0 is not None:
        yield "Perimeter of the basic section", _shown(result.b0, "length", units), "from the outlines"
    yield fact("Concrete strength", inputs.fc, "stress", "fc")
    if inputs.lightweight != 1:
        yield fact("Lightweight factor", inputs.lightweight, "ratio", "concrete")
    if inputs.aggregate is not None:
        yield fact("Aggregate size", inputs.aggregate, "length", "aggregate")
    yield fact("Steel yield strength", inputs.fy, "stress", "fy")
    yield from layers("top", inputs.top)
    yield from layers("bottom", inputs.bottom)
    if result.rho_x is not None and result.rho_y is not None:
        yield "Top steel ratio, x and y", f"{100 * result.rho_x:.2f} % and {100 * result.rho_y:.2f} %", ""
    if inputs.shear_steel:
        text = wording.shear_steel_text(inputs.shear_steel, units)
        text += f", fy {_shown(inputs.shear_steel.fy, 'stress', units)}"
        yield "Shear reinforcement", text, sources.pop("shear_steel", "")
    if inputs.post_tensioned:
        yield "Post-tensioned", "yes", sources.pop("post_tensioned", "")
        yield fact("Precompression along x", inputs.fpc_x, "stress", "fpc_x")
        yield fact("Precompression along y", inputs.fpc_y, "stress", "fpc_y")
        yield fact("Lift of the tendons", inputs.vp, "force", "vp")
    yield "Direction x", f"{figures(round(math.degrees(inputs.grid), 2))}° from global X", ""


def _soil(result: ConnectionResult) -> str:
    """As the checks found it, since a pressure may prove to be unknown."""
    steps = (step for check in result.checks for step in check.steps if step.symbol in ("q_in", "q_w"))
    unknown = "none deducted" if result.checks else ""
    return next((step.meaning.partition(": ")[2] for step in steps), unknown)


@lru_cache(maxsize=1024)
def _shown(value: float | None, dimension: Dimension, units: UnitSystem) -> str:
    return UNKNOWN if value is None else show(value, dimension, units)


def trails(result: ConnectionResult) -> list[tuple[int, Trail]]:
    """Where the forces were read, for each combination that governs a check."""
    actions = result.connection.actions
    if actions is None or not actions.trail:
        return []
    governing = {check.combination for check in result.checks}
    return [(i, actions.trail[i]) for i, name in enumerate(actions.combinations) if name in governing]
