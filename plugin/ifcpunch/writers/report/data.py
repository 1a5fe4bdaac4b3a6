"""The data that the report's scripts draw from. Lengths are in mm, and forces in N, unless stated."""

import math
from collections.abc import Iterator
from typing import Any

from ifcpunch.model.checks import CHECKS
from ifcpunch.model.formula import CONSTANTS
from ifcpunch.model.joint import Floor, Plan, Ring
from ifcpunch.model.results import Check, ConnectionResult, MomentShearPlane, NotChecked, SectionSketch
from ifcpunch.model.review import Review
from ifcpunch.model.run import Run
from ifcpunch.model.support_kinds import Terms
from ifcpunch.model.units import UNITS, show_utilisation
from ifcpunch.writers import wording
from ifcpunch.writers.calculations import Calculations
from ifcpunch.writers.joint_warnings import warnings_by_joint
from ifcpunch.writers.json_text import Json, json_text
from ifcpunch.writers.report.facts import ReportFact, facts, trails
from ifcpunch.writers.report.overview import MADE_BY, warnings, whole_run_caveats
from ifcpunch.writers.report.reinforcement import reinforcement
from ifcpunch.writers.report.store import Store, StoredRange, packed

SIGNS = (
    "What the floor applies to the support, about its centre: V downward, moments right-handed about global "
    "X and Y."
)


def embedded_data(run: Run, review: Review, calculations: Calculations) -> Iterator[str]:
    """One JSON object in pieces. It has no ``<``, so no name can end the element that holds it."""
    builder, units = _Builder(run, review, calculations), run.settings.units
    yield '{"joints":['
    for index, result in enumerate(run.results):
        yield ("," if index else "") + _encode(builder.joint(result))
    labels = wording.unit_labels(units)
    rest = {
        "floors": [builder.floor(floor) for floor in run.layout.floors],
        "units": {name: [labels[name], unit.size] for name, unit in UNITS[units].items()},
        "statuses": wording.STATUS_LABELS,
        "titleBlock": [("Project", run.name), *run.title_block.rows, ("Code", run.settings.code)],
        "madeBy": MADE_BY,
        "caveats": whole_run_caveats(run),
        "warnings": len(warnings(run, review)),
        "constants": list(CONSTANTS),
        "forms": builder.forms(),
        "shared": builder.store.shared,
    }
    yield f'],{_encode(rest)[1:-1]},"numbers":"'
    yield packed(builder.store.numbers)
    yield '","steps":"'  # in the units shown
    yield packed(calculations.values(units))
    yield '"}'


def _encode(value: Any) -> str:
    return json_text(value).replace("<", "\\u003c")


class _Builder:
    def __init__(self, run: Run, review: Review, calculations: Calculations) -> None:
        self.store = Store()
        self._units = run.settings.units
        self._review = review
        self._report = run.forces
        self._calculations = calculations
        self._forms: dict[tuple[int, Terms], int] = {}
        self._warnings = warnings_by_joint(run.warnings, [result.connection.joint for result in run.results])

    def forms(self) -> list[list[tuple[Any, ...]]]:
        """The wording of the calculations, once for each kind of support at which they were met."""
        return [
            [
                tuple(step._replace(meaning=wording.in_terms(step.meaning, terms)))
                for step in self._calculations.forms[form]
            ]
            for form, terms in self._forms
        ]

    def floor(self, floor: Floor) -> Json:
        """Points are measured from the floor's own origin, since a site may lie far from the model's."""
        x, y = floor.outlines[0][0] if floor.outlines else (0.0, 0.0)
        parts = {"outlines": floor.outlines, "openings": floor.openings, "walls": floor.walls}
        rings = {
            name: [self.store.points((px - x, py - y) for px, py in ring) for ring in part]
            for name, part in parts.items()
        }
        return {"storey": floor.level or floor.storey, "z": floor.z, "origin": (x, y), **rings}

    def joint(self, result: ConnectionResult) -> Json:
        connection, share = result.connection, self.store.share
        joint, worst = connection.joint, result.governing
        terms = joint.support_kind.terms
        doubts = [
            (
                doubt.id,
                doubt.message,
                doubt.answer,
                "" if doubt.accepted else wording.accept_lines(doubt, [joint]),
            )
            for doubt in connection.doubts
        ]
        return {
            "id": joint.id,
            "mark": joint.mark,
            "name": joint.name or joint.id,
            "storey": joint.level_name,
            "grid": joint.grid_reference,
            "columns": joint.columns,
            "at": (round(joint.x), round(joint.y), round(joint.z)),
            "position": wording.position_text(result),
            "support": share(joint.support_kind.label),
            "warnings": share(self._warnings.get(joint.id, ())),
            "steel": share(reinforcement(connection)),
            "status": result.status,
            "utilisation": result.utilisation,
            "shown": _shown(result.utilisation),
            "code": (result.code_status, _shown(result.code_utilisation)),
            "governing": next((i for i, check in enumerate(result.checks) if check is worst), None),
            "remark": share(joint.out_of_scope or wording.research_only(result)),
            "missing": share(tuple(wording.what_is_missing(result))),
            "notes": share(result.notes),
            "notChecked": share(result.not_checked, _not_checked),
            "remedy": result.remedy.sentences if result.remedy else (),
            "doubts": doubts,
            "facts": share(facts(result, self._units), self._each_shared),
            "plan": share(joint.plan, self._plan),
            "axis": connection.inputs.grid,
            "studs": share(result.studs, self.store.points),
            "sections": [self._section(section) for section in result.sections],
            "checks": [self._check(check, terms) for check in result.checks],
            "planes": [self._plane(plane) for plane in result.planes],
            "forces": self._forces(result),
            "signOff": self._sign_off(joint.id),
        }

    def _each_shared(self, items: tuple[ReportFact, ...]) -> list[int]:
        return [self.store.share(item) for item in items]

    def _sign_off(self, joint_id: str) -> tuple[str, str] | None:
        sign_off = self._review.sign_offs.get(joint_id)
        if sign_off is None:
            return None
        entries = (
            f"{heading}: {entry}".removesuffix(" 00:00:00") for heading, entry in sign_off.entries.items()
        )
        caveat = [] if sign_off.standing in ("current", "stale") else [sign_off.state]
        return "; ".join([*entries, *caveat]), sign_off.stale

    def _check(self, check: Check, terms: Terms) -> tuple[Any, ...]:
        form, sources, start, _ = self._calculations[check]
        share, form = self.store.share, self._forms.setdefault((form, terms), len(self._forms))
        title, detail = wording.in_terms(check.title, terms), wording.in_terms(check.detail, terms)
        return (
            share((check.id, title, detail, check.clause, check.governs, check.dimension, form)),
            share(check.combination),
            share(sources),
            start,
            _finite(check.demand),
            _finite(check.capacity),
            show_utilisation(check.utilisation),
        )

    def _plan(self, plan: Plan | None) -> Json | None:
        if plan is None:
            return None
        points = self.store.points
        return {
            "column": points(plan.support.outline),
            "axis": plan.support.axis if plan.support.diameter is None else None,
            "diameter": plan.support.diameter,
            "above": points(plan.above.outline) if plan.above else None,
            "slab": points(plan.slab) if plan.slab else None,
            "openings": [points(ring) for ring in plan.openings],
            "heads": [points(head.outline) for head in plan.heads],
        }

    def _section(self, section: SectionSketch) -> tuple[Any, ...]:
        shape = self.store.share((section.paths, section.lost, section.shadows), self._lines)
        stress = [_finite(term) for term in section.stress] if section.stress else None
        return section.check, shape, [round(value, 1) for value in section.centroid], stress

    def _lines(self, groups: tuple[tuple[Ring, ...], ...]) -> list[list[StoredRange]]:
        return [[self.store.points(line) for line in group] for group in groups]

    def _plane(self, plane: MomentShearPlane) -> tuple[Any, ...]:
        limits = (plane.shear_limit, plane.slope, plane.moment_limit, plane.effective_shear)
        return plane.direction, plane.mode, self.store.values(plane.points), *map(_finite, limits)

    def _forces(self, result: ConnectionResult) -> Json | None:
        actions = result.connection.actions
        if actions is None:
            return None
        share, opinion = self.store.share, self._report.opinion_on(result.connection.joint.id)
        return {
            "signs": share(wording.in_terms(SIGNS, result.connection.joint.support_kind.terms)),
            "names": share(actions.combinations),
            "values": self.store.values((actions.V, actions.Mx, actions.My)),
            "estimated": actions.estimated,
            "opinion": opinion and (_shown(opinion.utilisation), *opinion[1:]),
            "trail": [
                (index, share((trail.file, trail.sheet)), trail.rows, _ends(trail.below), _ends(trail.above))
                for index, trail in trails(result)
            ],
        }


def _not_checked(items: tuple[NotChecked, ...]) -> list[tuple[str, str]]:
    return [(CHECKS[item.id].title, item.reason) for item in items]


def _ends(forces: tuple[float, float, float] | None) -> list[float | None] | None:
    return None if forces is None else [_finite(value) for value in forces]


def _shown(utilisation: float | None) -> str:
    return "" if utilisation is None else show_utilisation(utilisation)


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
