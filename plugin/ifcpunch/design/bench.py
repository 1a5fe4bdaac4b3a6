"""Tries steel on a joint, or on neighbours that punch as one and so get the same."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ifcpunch.design.catalogue import Catalogue
from ifcpunch.design.slab_steel import JointSteel, Steel
from ifcpunch.engine import check_connections
from ifcpunch.engine.checks.all_joints import Answer
from ifcpunch.model.actions import Actions
from ifcpunch.model.connection import Connection
from ifcpunch.model.design import BarSet
from ifcpunch.model.errors import InputError
from ifcpunch.model.results import Check, ConnectionResult
from ifcpunch.model.settings import Settings


class Verdict(NamedTuple):
    results: Sequence[ConnectionResult]
    failing: list[Check]  # the worst first
    gaps: frozenset[str]  # inputs that are missing, and checks that could not be made
    holds: bool  # whether the joint fails no check, as ``check`` reads it
    second_thoughts: bool  # whether advice or another reading is among what fails

    @property
    def failing_ids(self) -> set[str]:
        return {check.id for check in self.failing}

    def no_worse_than(self, other: "Verdict") -> bool:
        return self.gaps <= other.gaps and self.failing_ids <= other.failing_ids


@dataclass(frozen=True, eq=False)
class Bench:
    """``cautious`` also asks for steel that holds an advisory yield line, and that leaves no doubt."""

    members: tuple[JointSteel, ...]
    forces: Mapping[str, Sequence[Actions]]  # by joint: its own, and then other readings of them
    settings: Settings
    catalogue: Catalogue
    answer: Answer
    cautious: bool = False
    overlooked: tuple[str, ...] = ("integrity",)  # the rebar table has no column for those bars

    @property
    def h(self) -> float:
        return min(member.joint.h or 0.0 for member in self.members)

    def same_as(self, other: "Bench") -> bool:
        """Whether it has the same joints under the same forces."""

        def forces(bench: Bench) -> list[bytes]:
            readings = (actions for member in bench.members for actions in bench.forces[member.joint.id])
            return [array.tobytes() for actions in readings for array in (actions.V, actions.Mx, actions.My)]

        return [m.joint for m in self.members] == [m.joint for m in other.members] and forces(self) == forces(
            other
        )

    def scaled(self, factor: float) -> "Bench":
        forces = {
            member.joint.id: [_scaled(actions, factor) for actions in self.forces[member.joint.id]]
            for member in self.members
        }
        return replace(self, forces=forces)

    def check(self, steel: Steel, remedies: bool = False) -> Verdict:
        inputs = [(member.joint, member.inputs(steel)) for member in self.members]
        readings = max(len(self.forces[joint.id]) for joint, _ in inputs) if self.cautious else 1
        results: list[ConnectionResult] = []
        for number in range(readings):
            joints = [
                Connection(joint, given, self.forces[joint.id][: number + 1][-1]) for joint, given in inputs
            ]
            found = check_connections(joints, self.settings, answer=self.answer, remedies=remedies)
            if (
                self.cautious
                and not number
                and any("large_opening" in _open_doubts(result) for result in found)
            ):
                shadowed = [replace(c, inputs=replace(c.inputs, large_openings="reached")) for c in joints]
                found += check_connections(shadowed, self.settings, remedies=remedies)
            results += found
        failing = [check for result in results for check in self._failing(result)]
        gaps = {sentence for result in results for sentence in result.missing}
        gaps |= {item.reason for result in results for item in result.not_checked if item.required}
        own = [check for result in results[: len(inputs)] for check in self._failing(result) if check.governs]
        failing.sort(key=lambda check: -check.utilisation)
        return Verdict(results, failing, frozenset(gaps), not own, len(own) < len(failing))

    def attempt(self, steel: Steel) -> Verdict | None:
        """None where that steel does not fit in the slab."""
        for part, detail in steel.items():
            size = detail.mat.diameter or 0.0 if isinstance(detail, BarSet) else 0.0
            face = "bottom" if part == "bottom" else "top"
            if size and any(size > m.thickest_bar(face) and m.row({part: detail}) for m in self.members):
                return None
        try:
            return self.check(steel)
        except InputError:
            return None

    def _failing(self, result: ConnectionResult) -> Iterator[Check]:
        doubted = {"yield_line", *_open_doubts(result)} if self.cautious else ()
        over = (c for c in result.checks if c.utilisation > 1 and c.id not in self.overlooked)
        return (check for check in over if check.governs or check.id in doubted)


def _open_doubts(result: ConnectionResult) -> set[str]:
    return {doubt.id for doubt in result.connection.doubts if not doubt.accepted}


def _scaled(actions: Actions, factor: float) -> Actions:
    shear = actions.slab_shear and replace(actions.slab_shear, shear=factor * actions.slab_shear.shear)
    soil = actions.soil and replace(actions.soil, pressure=factor * actions.soil.pressure)
    forces = {name: factor * getattr(actions, name) for name in ("V", "Mx", "My")}
    return replace(actions, **forces, slab_shear=shear, soil=soil)
