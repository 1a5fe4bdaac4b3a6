"""The M-V plane of Song, Kim, Song and Song (2012): does a joint punch, or yield in flexure first?"""

import math
from typing import Literal, NamedTuple

import numpy as np

from ifcpunch.engine.calc import Calc
from ifcpunch.engine.mechanics.flexure import inward_sign, steel_tag
from ifcpunch.engine.sections.bands import AXES
from ifcpunch.engine.sections.case import SectionCase, axes_angle, centroid_along
from ifcpunch.geometry.axes import turned
from ifcpunch.model.actions import Actions
from ifcpunch.model.results import MomentShearPlane


class Prediction(NamedTuple):
    mode: Literal["punching", "flexure"]
    moment: float  # at failure
    effective_shear: float  # V + K M at failure


def predict(gravity_shear: float, slope: float, shear_limit: float, moment_limit: float) -> Prediction:
    """Follows the load line V_max = V_g + K M to the first limit that it meets."""
    at_moment_limit = gravity_shear + slope * moment_limit
    if at_moment_limit < shear_limit:
        return Prediction("flexure", moment_limit, at_moment_limit)
    return Prediction(
        "punching", max(shear_limit - gravity_shear, 0.0) / slope if slope else 0.0, shear_limit
    )


def planes(
    case: SectionCase, shear: Calc, index: int, transfer: Calc | None, actions: Actions
) -> list[MomentShearPlane]:
    """One plane for each axis of the section, with moments about its centroid.

    Each shows one moment at a time, on the side to which the governing combination pushes.
    """
    angle, found = axes_angle(shear), []
    view, shears = case.section.view(angle), np.abs(actions.V)
    cos, sin = math.cos(angle), math.sin(angle)
    moments = (actions.My * cos - actions.Mx * sin, -actions.My * sin - actions.Mx * cos)
    given_at = turned(np.array(case.moment_point), angle)
    area, heaviest = shear["A_c"], float(shears.max())
    shear_limit = shear.at("v_r", index) * area
    for axis, a in enumerate(AXES):
        centroid = centroid_along(shear, a)
        side = 1.0 if (shear.at(f"M_c{a}", index) >= 0) == case.top else -1.0
        arm = max(side * (corner - centroid) for corner in view.corners[:, axis].tolist())
        gamma_v = shear.at(f"gamma_v{a}", index)
        slope = gamma_v * arm * area / shear[f"J_{a}"]
        about_centroid = moments[axis] - (actions.V * (centroid - given_at[axis]))
        points = np.array([np.abs(about_centroid), shears]).T

        limit = mode = effective = None
        reversed_at_edge = inward_sign(case, axis) * shear.at(f"M_e{a}", index) * (1 if case.top else -1) < 0
        resistance = f"M_r{steel_tag(case.top != reversed_at_edge, axis)}"
        if transfer is not None and resistance in transfer:
            limit = max(transfer[resistance] / (1 - gamma_v) - heaviest * max(side * centroid, 0.0), 0.0)
            mode, _, effective = predict(heaviest, slope, shear_limit, limit)
        found.append(MomentShearPlane(a, shear_limit, slope, limit, points, mode, effective))
    return found
