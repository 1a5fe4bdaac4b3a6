"""A text model's dead and live loads."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np
import shapely

from ifcpunch.geometry.index import PrismIndex
from ifcpunch.model.arrays import Array
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.floor_loads import LoadCase, ModelLoads
from ifcpunch.model.names import quoted
from ifcpunch.readers.e2k.areas import is_level, is_ribbed
from ifcpunch.readers.e2k.footing import MemberFeet
from ifcpunch.readers.e2k.materials import LIGHTWEIGHT, added_weight, section_of, unit_weight
from ifcpunch.readers.e2k.patterns import Pattern, read_patterns, self_weight
from ifcpunch.readers.e2k.placing import PlacedLoads
from ifcpunch.readers.e2k.plan import TextPlan
from ifcpunch.readers.e2k.records import TextEntry, TextModel, TextRecord
from ifcpunch.readers.e2k.unread import places
from ifcpunch.readers.exports import solids
from ifcpunch.readers.exports.structure import Member, Panel

# The downward share of a load in each global direction.
_DOWNWARD = {"grav": 1.0, "gravity": 1.0, "z": -1.0, "x": 0.0, "y": 0.0}
_LOCAL_AXES = {"1": 0, "2": 1, "3": 2}
_STEPS = 8  # of a load that varies along a line
_HEAVIEST_CONCRETE = 60e-6  # N/mm3; a floor plate of steel is heavier


def _on_member(
    loads: PlacedLoads, member: Member, case: LoadCase, force: float, ends: tuple[Array, Array], source: str
) -> None:
    if member.is_column:
        foot, top = sorted((member.start, member.end), key=lambda point: point[2])
        height = ((ends[0][2] + ends[1][2]) / 2 - foot[2]) / (top[2] - foot[2])
        loads.on_cladding(case, force, foot, foot, top[2], 0.0 if member.profile else float(height), source)
    else:
        loads.on_line(case, force, *ends, source)


class _Reader:
    def __init__(
        self,
        model: TextModel,
        plan: TextPlan,
        members: Mapping[TextEntry, Member],
        panels: Mapping[TextEntry, Panel],
        slabs: PrismIndex,
    ) -> None:
        self.model, self.plan, self.loads = (
            model,
            plan,
            PlacedLoads(slabs, MemberFeet(model, plan, members, panels)),
        )
        self.unread: dict[str, list[TextRecord]] = defaultdict(list)  # by cause
        self.horizontal: list[TextRecord] = []
        self.patterns = read_patterns(model)
        self._members = {assigned.first.names: member for assigned, member in members.items()}
        self._panels = {assigned.first.names: panel for assigned, panel in panels.items()}

    @contextmanager
    def placing(self, record: TextRecord) -> Iterator[None]:
        """Names the record if a load that is placed meanwhile finds nothing to stand on."""
        before = self.loads.stranded
        yield
        if self.loads.stranded > before:
            self.unread["this load is on a wall or column that stands on no slab or support."].append(record)

    def _pattern(self, name: str, record: TextRecord) -> Pattern:
        self.model.entry("LOADPATTERN", name, record)
        return self.patterns[name]

    def _unread(self, pattern: Pattern, record: TextRecord, cause: str) -> None:
        if not pattern.lateral:
            self.unread[cause].append(record)

    def _case(
        self, pattern: Pattern, record: TextRecord, share: float | None, *values: float
    ) -> LoadCase | None:
        """The case of a load whose downward ``share`` is known, or None with the reason recorded."""
        if not any(values):
            return None
        if share is None:
            self._unread(pattern, record, "the direction of this load is not read.")
        elif abs(share) < 1e-6:
            self.horizontal += [] if pattern.lateral else [record]
        elif pattern.case:
            return pattern.case
        elif not pattern.lateral or any(share * value > 0 for value in values):
            cause = (
                f"the load pattern {quoted(pattern.name)} has vertical loads, but is neither dead nor live."
            )
            self.unread[cause].append(record)
        return None

    def _unknown_type(self, load: TextEntry) -> None:
        pattern = self.patterns.get(load.text("LC"))
        if pattern is None or not pattern.lateral:
            self.unread[f"a load of the type {quoted(load.text('TYPE'))} is not read."].append(load.first)

    def point_load(self, record: TextRecord) -> None:
        load = TextEntry(record)
        if load.choice("TYPE") != "force":
            return self._unknown_type(load)
        pattern = self._pattern(load.text("LC"), record)
        if set(load) - {"TYPE", "LC", "FX", "FY", "FZ", "MX", "MY", "MZ", "XDIM", "YDIM"}:
            self._unread(pattern, record, "this point load has a part that is not read.")
        if load.number("MX", 0.0) or load.number("MY", 0.0):
            self._unread(pattern, record, "the moment of this point load is not read.")
        self._case(pattern, record, 0.0, load.number("FX", 0.0), load.number("FY", 0.0))
        force = load.number("FZ", 0.0) * self.model.force * pattern.factor
        if case := self._case(pattern, record, -1.0, force):
            (point,) = self.plan.points(record)
            self.loads.on_line(case, -force, point, point, pattern.source)

    def line_load(self, record: TextRecord) -> None:
        load, member = TextEntry(record), self._members.get(record.names)
        kind, direction = load.choice("TYPE"), load.choice("DIR")
        if kind not in ("uniff", "trapf", "pointf"):
            return self._unknown_type(load)
        pattern = self._pattern(load.text("LC"), record)
        if member is None:
            raise record.fault(f"the line {quoted(record.names[0])} is loaded, but has no LINEASSIGN.")
        share, along = _DOWNWARD.get(direction.removesuffix("proj")), member.end - member.start
        if direction in _LOCAL_AXES and member.axes is not None:
            share = -float(member.axes[_LOCAL_AXES[direction], 2])
        keys = ("FSTART", "FEND") if kind == "trapf" else ("FVAL", "FVAL")
        first, last = (load.number(key) * self.model.force * pattern.factor for key in keys)
        if not (case := self._case(pattern, record, share, first, last)) or share is None:
            return None
        if kind == "pointf":
            point = member.start + load.number("RDIST") * along
            return _on_member(self.loads, member, case, share * first, (point, point), pattern.source)
        start, end = (load.number("RDSTART"), load.number("RDEND")) if kind == "trapf" else (0.0, 1.0)
        length = np.linalg.norm(along[:2] if direction.endswith("proj") else along) / self.model.length
        steps = 1 if first == last else _STEPS
        for step in range(steps):
            value = first + (last - first) * (step + 0.5) / steps
            a, b = (member.start + (start + (end - start) * k / steps) * along for k in (step, step + 1))
            force = float(share * value * length * abs(end - start) / steps)
            _on_member(self.loads, member, case, force, (a, b), pattern.source)

    def _pressures(self, load: TextEntry) -> Iterator[tuple[str, str, float]]:
        """Each pattern, direction and value."""
        record = load.first
        if load.choice("TYPE") == "uniff":
            yield load.text("LC"), load.choice("DIR"), load.number("FVAL")
        elif load.choice("TYPE") == "unifloadset":
            name = record.words[-1]
            self.model.entry("SHELLUNIFORMLOADSET", name, record)
            for member in self.model.records("SHELLUNIFORMLOADSET"):
                if member.names == (name,):
                    yield TextEntry(member).text("LOADPAT"), "grav", TextEntry(member).number("VALUE")
        else:
            self._unknown_type(load)

    def area_load(self, record: TextRecord) -> None:
        if (panel := self._panels.get(record.names)) is None:
            raise record.fault(f"the area {quoted(record.names[0])} is loaded, but has no AREAASSIGN.")
        for name, direction, value in self._pressures(TextEntry(record)):
            pattern, share = self._pattern(name, record), _DOWNWARD.get(direction.removesuffix("proj"))
            if direction == "3" and abs(panel.normal[2]) < 1e-3:
                share = 0.0
            if share and direction.endswith("proj"):
                share *= abs(float(panel.normal[2]))
            pressure = value * pattern.factor * self.model.force / self.model.length**2
            if (case := self._case(pattern, record, share, pressure)) and share:
                self.loads.on_area(case, share * pressure, panel, pattern.source)
            elif not pressure and pattern.case and is_level(panel):  # a stated zero is no omission
                self.loads.on_area(pattern.case, 0.0, panel, pattern.source)


def _add_weights(
    reader: _Reader,
    members: Mapping[TextEntry, Member],
    panels: Mapping[TextEntry, Panel],
    times: float,
) -> None:
    """What modifiers add to the weight that the analysis finds from the shapes."""
    model, loads = reader.model, reader.loads
    source = f"{model.file}, weight modifiers"
    for assigned, member in members.items():
        if (weight := times * added_weight(model, assigned)) and (profile := member.profile):
            area = profile.y * profile.z * (np.pi / 4 if profile.shape == "circle" else 1)
            if member.is_column or loads.floor_under(member.start, member.end) is not None:
                force = weight * area * member.length
                with reader.placing(assigned.first):
                    _on_member(loads, member, "dead", force, (member.start, member.end), source)
    for assigned, panel in panels.items():
        if (weight := times * added_weight(model, assigned)) and panel.thickness:
            with reader.placing(assigned.first):
                loads.on_area("dead", weight * panel.thickness, panel, source)


def _over_nothing(model: TextModel, panels: Mapping[TextEntry, Panel]) -> Iterator[TextRecord]:
    """Loads on null areas and openings that have no slab under them, as a stair's may."""
    slabs: dict[str, list[shapely.Geometry]] = defaultdict(list)
    holes: dict[str, list[shapely.Geometry]] = defaultdict(list)
    for panel in panels.values():
        if is_level(panel) and (panel.thickness or panel.kind == "opening"):
            (slabs if panel.thickness else holes)[panel.storey].append(solids.plan_of(panel))
    floors: dict[str, shapely.Geometry] = {}
    bare = {assigned.first.names: panel for assigned, panel in panels.items() if not panel.thickness}
    for record in model.records("AREALOAD"):
        if (loaded := bare.get(record.names)) and is_level(loaded):
            storey, outline = loaded.storey, solids.plan_of(loaded)
            if storey not in floors:
                floors[storey] = shapely.union_all(slabs[storey]).difference(shapely.union_all(holes[storey]))
            if outline.difference(floors[storey]).area > 0.05 * outline.area:
                yield record


def read_loads(
    model: TextModel,
    plan: TextPlan,
    members: Mapping[TextEntry, Member],
    panels: Mapping[TextEntry, Panel],
    slabs: PrismIndex,
) -> ModelLoads:
    reader = _Reader(model, plan, members, panels, slabs)
    loads = reader.loads
    for keyword, read in (
        ("POINTLOAD", reader.point_load),
        ("LINELOAD", reader.line_load),
        ("AREALOAD", reader.area_load),
    ):
        for record in model.whole_records(keyword):
            with reader.placing(record):
                read(record)
    times, doubts, warnings = self_weight(model, reader.patterns)
    _add_weights(reader, members, panels, times)
    for assigned in panels:
        if (section := section_of(model, assigned)) and is_ribbed(section):
            reader.unread["this slab is weighed without its ribs or its deck."].append(assigned.first)
    for record in _over_nothing(model, panels):
        reader.unread["this load lies where there is no slab."].append(record)
    doubts += [
        Doubt("unread_load", f"{places(records)}: {cause}") for cause, records in reader.unread.items()
    ]
    warnings += [pattern.remark for pattern in reader.patterns.values() if pattern.remark]
    if reader.horizontal:
        warnings.append(f"{places(reader.horizontal)}: horizontal loads are not analysed.")
    warnings.append(
        f"Of {model.file}, the analysis takes the dead and live loads. It does not take the combinations, "
        "lateral loads, stiffness modifiers or end releases."
    )
    materials = {panel.material for panel in panels.values() if panel.thickness and is_level(panel)}
    weights = [unit_weight(model, material) for material in materials]
    concrete = [w for w in weights if w < _HEAVIEST_CONCRETE]
    return ModelLoads(
        tuple(loads.areas),
        tuple(loads.lines),
        tuple(loads.points),
        times,
        max(concrete) if concrete and min(concrete) >= LIGHTWEIGHT[0] else None,
        tuple(doubts),
        tuple(warnings),
    )
