"""The checks at a column, whether it stands under the slab or on it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from ifcpunch.engine.calc import Calc
from ifcpunch.engine.checks.assessment import Assessment
from ifcpunch.engine.checks.cases import SectionCases, section_cases
from ifcpunch.engine.checks.supports.blade import at_its_ends, is_straight, is_wall_like
from ifcpunch.engine.codes.base import Code, ShearFindings, yield_line_governs
from ifcpunch.engine.mechanics.one_way import one_way
from ifcpunch.engine.mechanics.yield_line import fan_notes, yield_line
from ifcpunch.engine.sections.case import NO_FY, MissingInputError, SectionCase
from ifcpunch.engine.sections.section import Section
from ifcpunch.model.connection import Connection
from ifcpunch.model.joint import Plan
from ifcpunch.model.settings import Method
from ifcpunch.model.support_kinds import SupportKind

STEEL_CHECKS = frozenset({"shear", "shear_max", "shear_outer", "shear_detailing", "drift"})
WALL_LIKE = (
    "The support is over four times as long as it is thick, and longer than 6 d, so it acts as a wall. Shear "
    "gathers at its ends, and its whole perimeter cannot pass it: check the ends by other means."
)


def column_cases(connection: Connection, plan: Plan, h: float, method: Method, code: Code) -> SectionCases:
    """Those of a blade come twice: on the code's section, then on its ends alone."""
    found = section_cases(connection, plan, h, method, code)
    found.cases += [short for case in found.cases if (short := at_its_ends(case, code))]
    return found


def assess_shear(
    cases: Iterable[SectionCase], code: Code, found: Assessment
) -> list[tuple[SectionCase, ShearFindings]]:
    """The checks that shear reinforcement can change."""
    done = []
    for case in cases:
        check_id = "shear" if case.loaded_area is case.core else "shear_drop"
        try:
            shear = code.shear(case, check_id)
        except MissingInputError as missing:
            found.skip(check_id, str(missing), True)
            continue
        found.add([shear.basic, *shear.others], case)
        for section, rating in shear.outer:
            found.add([rating], case, section)
        if case.steel and not shear.outer:
            found.skip("shear_outer", "No section outside the shear reinforcement fits in the slab.", True)
        if case.inputs.drift and case.top and not case.ends:
            found.add([code.drift(shear.calc.fork(), case)], case)
        done.append((case, shear))
    return done


def shear_alone(cases: list[SectionCase], code: Code) -> Assessment:
    found = Assessment()
    assess_shear(cases, code, found)
    return found


def with_steel_if_needed(
    cases: list[SectionCase], run: Callable[[list[SectionCase]], Assessment]
) -> Assessment:
    """Shear reinforcement that breaks its own rules is left out, if the slab is strong enough without it."""

    def falls_short(found: Assessment) -> bool:
        failing = (name for name, rating in found.ratings.items() if rating.utilisation > 1)
        return not STEEL_CHECKS.isdisjoint([*failing, *(item.id for item in found.skipped if item.required)])

    reinforced = run(cases)
    if not any(case.steel and not case.steel.always_counted for case in cases) or not falls_short(reinforced):
        return reinforced
    plain = run([replace(case, steel=None) for case in cases])
    if falls_short(plain):
        return reinforced
    plain.notes.append(
        "The shear reinforcement is not counted: it does not meet its own rules, and the slab needs none."
    )
    return plain


def assess(cases: list[SectionCase], code: Code, kind: SupportKind) -> Assessment:
    return with_steel_if_needed(cases, partial(_assess_all, code=code, kind=kind))


def _assess_all(cases: list[SectionCase], code: Code, kind: SupportKind) -> Assessment:
    found = Assessment()
    for case, shear in assess_shear(cases, code, found):
        if not case.ends:
            _assess_flexure(case, shear.calc, code, kind, found)
    if cases:
        _assess_one_way_and_integrity(cases[0], code, found)
        found.waived = waived_checks(cases, code, kind)
    core = (case for case in cases if case.loaded_area is case.core)
    if any(is_wall_like(case.column, case.d) and not is_straight(case.column) for case in core):
        found.skip("shear", WALL_LIKE, True)
    if any(case.short_bars(section) for case, section in _distinct_places(found)):
        found.notes.append(
            "Some bars end within 40 diameters of a critical section, or short of it, and do not count there."
        )
    return found


def _distinct_places(found: Assessment) -> Iterable[tuple[SectionCase, Section]]:
    return {(id(case), id(section)): (case, section) for case, section in found.places.values()}.values()


def waived_checks(cases: list[SectionCase], code: Code, kind: SupportKind) -> set[str]:
    """Every other check of the kind's row must be made, or skipped with a reason."""
    inputs, core = cases[0].inputs, [case for case in cases if case.loaded_area is case.core]
    applies = {
        **dict.fromkeys(("shear_max", "shear_outer", "shear_detailing"), any(case.steel for case in cases)),
        **dict.fromkeys(("yield_line", "reduced_shear"), any(_forms_fan(case, kind) for case in cases)),
        "shear_drop": len(core) < len(cases),
        "flexural_transfer": any(map(code.needs_transfer, core)),
        "one_way": bool(inputs.one_way_load),
        "drift": bool(inputs.drift) and any(case.top for case in cases),
        "integrity": bool(inputs.integrity),
    }
    return {check_id for check_id, needed in applies.items() if not needed}


def _forms_fan(case: SectionCase, kind: SupportKind) -> bool:
    """The criterion knows no tendons, and the bars alone would understate a post-tensioned slab."""
    interior = case.loaded_area is case.core and case.section.position == "interior"
    return interior and case.top and "yield_line" in kind.checks and not case.inputs.post_tensioned


def _assess_flexure(case: SectionCase, calc: Calc, code: Code, kind: SupportKind, found: Assessment) -> None:
    core = case.loaded_area is case.core
    fan = _forms_fan(case, kind)
    governs = yield_line_governs(code, case.method)
    if case.inputs.fy is None:
        needed = {"flexural_transfer": code.needs_transfer(case)}
        needed |= {"yield_line": governs} if fan else {}
        for check_id, required in needed.items():
            found.skip(check_id, NO_FY, required)
        return
    if "f_yd" not in calc:
        calc = calc.fork()
        code.stress_block(calc)
    found.attempt("minimum_steel", case, partial(code.minimum_steel, calc.fork(), case))
    if core:
        found.attempt("flexural_transfer", case, partial(code.transfer, calc.fork(), case))
    if fan:
        found.attempt("yield_line", case, partial(yield_line, calc.fork(), case, code.lever), governs)
        found.notes += fan_notes(case)


def _assess_one_way_and_integrity(case: SectionCase, code: Code, found: Assessment) -> None:
    load, integrity = case.inputs.one_way_load, case.inputs.integrity
    if load:
        found.attempt("one_way", case, partial(one_way, case, load, code.one_way_strength))
    if integrity:
        found.attempt("integrity", case, lambda: [code.integrity(case, integrity)])
