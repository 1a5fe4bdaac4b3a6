"""The phrases that the terminal, the workbook, the report and the BCF share."""

import json
import math
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from ifcpunch.geometry.axes import overall_size
from ifcpunch.model.checks import CHECKS, is_research
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.doubt_kinds import DOUBTS
from ifcpunch.model.joint import Joint, Support
from ifcpunch.model.results import Check, ConnectionResult, Status
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import UnitSystem
from ifcpunch.model.steel import Layer, ShearSteel
from ifcpunch.model.support_kinds import Terms
from ifcpunch.model.units import UNITS, figures, in_units, show, show_utilisation

STATUS_LABELS: dict[Status, str] = {
    "fail": "Fail",
    "incomplete": "Incomplete",
    "pass": "Pass",
    "out_of_scope": "Out of scope",
}

MOST_JOINTS = 60  # in one [[accept]] entry
REVIEW_NOTICE = "These results need the review of a qualified engineer."


def joint_label(joint: Joint) -> str:
    """What people call a joint, such as ``Level 2, C12 (B/3)``."""
    column = joint.name or joint.id
    if joint.grid_reference and joint.grid_reference != column:
        column = f"{column} ({joint.grid_reference})"
    return f"{joint.level_name}, {column}" if joint.storey else column


def position_text(result: ConnectionResult) -> str:
    """Such as ``edge, bearing``. At a wall the position only tells the section's shape, so it is left out."""
    joint = result.connection.joint
    return ", ".join(filter(None, (None if joint.wall else result.position, joint.support_kind.qualifier)))


@lru_cache(maxsize=4096)
def in_terms(text: str, terms: Terms) -> str:
    """A phrase of ours, never a user's, as it is said at one kind of support."""
    for general, own in terms:
        text = text.replace(general, own)
    return text


def column_size(joint: Joint, units: UnitSystem = "SI") -> str:
    """Such as ``400 × 600 mm`` or ``Ø450 mm``; empty where the geometry is unknown."""
    if joint.wall:
        return f"{show(joint.wall.thickness, 'length', units)} thick"
    return _support_size(joint.plan.support, units) if joint.plan else ""


@lru_cache(maxsize=256)
def _support_size(support: Support, units: UnitSystem) -> str:
    if support.diameter is not None:
        return f"Ø{show(support.diameter, 'length', units)}"
    along, across = overall_size(support.outline, support.axis)
    size = f"{figures(in_units(along, 'length', units))} × {show(across, 'length', units)}"
    return size if _area(support) > 0.995 * along * across else f"{size} overall"


def _area(support: Support) -> float:
    ring = support.outline
    return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(ring, (*ring[1:], ring[0]), strict=True))) / 2


def extra_bars_extent(layer: Layer | None, units: UnitSystem) -> str:
    """What follows the label of a mat with extra bars, which would otherwise read as a second mat."""
    if not (layer and layer.label and layer.strips and math.isinf(layer.strips[0].high)):
        return ""
    extra = layer.strips[-1]
    sizes = (("over", extra.high - extra.low), ("length", extra.end - extra.start))
    return ",".join(f" {word} {show(size, 'length', units)}" for word, size in sizes if math.isfinite(size))


def shear_steel_text(steel: ShearSteel, units: UnitSystem = "SI") -> str:
    """Such as ``studs Ø12 mm: 12 rails, 8 rows, first at 80 mm, then every 100 mm``."""
    diameter, first, spacing = (
        show(length, "length", units) for length in (steel.diameter, steel.first, steel.spacing)
    )
    across = f"{steel.rails} {'rails' if steel.type == 'studs' else 'legs'}"
    along = f"{steel.rows} rows, first at {first}, then every {spacing}"
    if steel.rows == 1:
        along = f"1 row at {first}"
    return f"{steel.type.replace('_', ' ')} Ø{diameter}: {across}, {along}"


def check_text(check: Check) -> str:
    """A check in plain words, such as ``Flexural transfer of moment (top steel along x)``."""
    return f"{check.title} ({check.detail})" if check.detail else check.title


def governing_text(result: ConnectionResult) -> str:
    """The governing check in plain words; empty where no check ran."""
    return check_text(result.governing) if result.governing else ""


def research_only(result: ConnectionResult) -> str:
    """The sentence for a joint that fails no check of the code, but research or practice; else empty."""
    worst = result.governing
    if worst is None or result.status != "fail" or result.code_status == "fail":
        return ""
    if worst.practice:
        return "Fails on a section taken from practice, for which the code has no rule."
    if not is_research(worst.id):
        return ""
    criterion = "yield-line" if worst.id == "yield_line" else "reduced-shear"
    if result.code_status == "pass":
        return f"Meets the code and fails only the {criterion} criterion."
    return f"Fails the {criterion} criterion; the code's own checks are incomplete."


def verdict(result: ConnectionResult) -> str:
    """One sentence, such as ``Fail: Punching shear at 1.12 in ULS2.``"""
    status = STATUS_LABELS[result.status]
    worst = result.governing
    if worst is None:
        return f"{status}: no check was made."
    combination = f" in {worst.combination}" if worst.combination else ""
    return f"{status}: {check_text(worst)} at {show_utilisation(worst.utilisation)}{combination}."


def what_is_missing(result: ConnectionResult) -> list[str]:
    """What must be supplied before the joint can pass, apart from answers to doubts."""
    if result.missing:
        return list(result.missing)
    return [
        f"{CHECKS[item.id].title} was not checked: {item.reason}"
        for item in result.not_checked
        if item.required
    ]


def all_notes(result: ConnectionResult) -> list[str]:
    """Why the joint has its status, what to supply, and then the remaining notes."""
    doubts = (doubt for doubt in result.connection.doubts if not doubt.accepted)
    sentences = [
        result.connection.joint.out_of_scope or "",
        research_only(result),
        *what_is_missing(result),
        *(f'The doubt "{doubt.id}" is open: resolve it, or answer it with [[accept]].' for doubt in doubts),
        *result.notes,
    ]
    return [sentence for sentence in dict.fromkeys(sentences) if sentence]


def missing_summary(results: Iterable[ConnectionResult]) -> list[tuple[str, int]]:
    """Each thing that is missing with the number of joints that lack it, the commonest first."""
    in_scope = (result for result in results if result.status != "out_of_scope")
    counts = Counter(sentence for result in in_scope for sentence in set(what_is_missing(result)))
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def accept_lines(doubt: Doubt, joints: Sequence[Joint] = ()) -> str:
    """How to resolve a doubt, and the entry that answers it at these joints, or else everywhere."""
    advice = f"To resolve: {DOUBTS[doubt.id].resolution}".replace("`", "")
    lines = textwrap.wrap(advice, 90, initial_indent="# ", subsequent_indent="# ")
    lines += ["[[accept]]", f"doubt = {toml_string(doubt.id)}"]
    return "\n".join([*lines, *_joint_list(joints), 'reason = ""  # say why this is acceptable'])


def exclude_lines(joints: Sequence[Joint], others: Sequence[Joint]) -> str:
    """The entry that takes these joints out of the run, and none of the ``others``."""
    listed = []
    for joint in joints[:MOST_JOINTS]:
        column = next((name for name in (joint.id, *joint.columns) if name in joint.aliases), joint.name)
        where = Where(joint.level_name or None, column, next(iter(joint.slabs), None))
        near = (other for other in others if column in other.aliases)
        caught = [o.mark for o in near if where.selects(o.storey_names, o.aliases, o.slab_aliases)]
        picks = ", ".join(f"{key} = {toml_string(name)}" for key, name in vars(where).items() if name)
        listed.append(
            f"  # {joint.mark} cannot be told from {', '.join(caught)}: fix the model"
            if caught
            else f"  {{ {picks} }},  # {joint.mark}"
        )
    return "\n".join(["[[exclude]]", "where = [", *listed, "]", 'reason = ""  # say how they were checked'])


def _joint_list(joints: Sequence[Joint]) -> list[str]:
    ids = [toml_string(joint.id) for joint in joints[:MOST_JOINTS]]
    if len(ids) < 2:
        return [f"joints = [{name}]" for name in ids]
    abreast = max(1, 88 // (max(map(len, ids)) + 2))
    rows = (f"  {', '.join(ids[start : start + abreast])}," for start in range(0, len(ids), abreast))
    left = len(joints) - len(ids)
    rest = f"  # {left} more follow in the next run; without this list it answers all" * bool(left)
    return ["joints = [", *rows, f"]{rest}"]


def toml_string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def unit_labels(units: UnitSystem) -> dict[str, str]:
    """Each dimension's unit as it is printed, such as ``kN·m`` and ``mm²``."""
    typeset = str.maketrans({"*": "·", "2": "²", "4": "⁴"})
    return {dimension: unit.label.translate(typeset) for dimension, unit in UNITS[units].items()}
