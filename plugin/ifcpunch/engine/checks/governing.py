"""The governing strength of one connection: every check, its worst combination, and what is missing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from shapely.errors import GEOSException

from ifcpunch.engine.calc import Rating
from ifcpunch.engine.checks import readings
from ifcpunch.engine.checks.assessment import Assessment
from ifcpunch.engine.checks.base_remedy import base_remedy
from ifcpunch.engine.checks.cases import SectionCases, oriented
from ifcpunch.engine.checks.free_inputs import free_inputs
from ifcpunch.engine.checks.groups import Group, assess_group
from ifcpunch.engine.checks.prestress import left_to_tendons
from ifcpunch.engine.checks.remarks import missing_inputs, position_reason, practice_notes, section_notes
from ifcpunch.engine.checks.remedy import find_remedy
from ifcpunch.engine.checks.sketches import sketches
from ifcpunch.engine.checks.supports import SUPPORTS
from ifcpunch.engine.codes import code_for
from ifcpunch.engine.codes.base import Code, rules_apply, yield_line_governs
from ifcpunch.engine.mechanics import moment_shear
from ifcpunch.engine.mechanics.yield_line import THICK_SLAB, THICK_SLAB_NOTE
from ifcpunch.engine.sections.bands import steel_in, width_of
from ifcpunch.engine.sections.case import SectionCase
from ifcpunch.engine.sections.perimeter import critical_sections
from ifcpunch.engine.sections.reinforced_zone import stud_positions
from ifcpunch.engine.sections.section import Section
from ifcpunch.model.checks import CHECKS
from ifcpunch.model.connection import Connection, Inputs
from ifcpunch.model.errors import InputError
from ifcpunch.model.joint import Plan
from ifcpunch.model.registry import UnregisteredError
from ifcpunch.model.results import ConnectionResult, NotChecked
from ifcpunch.model.settings import Method, Settings

SWITCHES = {"one_way": "one_way_load", "drift": "drift", "integrity": "integrity"}
SWITCHED_OFF = {name: NotChecked(name, f"Give {key} to check it.", False) for name, key in SWITCHES.items()}


def check_connection(
    connection: Connection,
    settings: Settings,
    groups: Sequence[Group] = (),
    remedies: bool = True,
) -> ConnectionResult:
    """Raises :class:`InputError` for what no building can be, such as d greater than h."""
    joint = connection.joint
    if joint.out_of_scope is not None:
        return ConnectionResult(connection, notes=(joint.out_of_scope, *connection.notes))
    if joint.plan is None or joint.h is None:
        missing = connection.problems or ("The geometry of this joint could not be read.",)
        return ConnectionResult(connection, missing=missing, notes=connection.notes)
    try:
        with np.errstate(divide="ignore", invalid="ignore"):  # where() evaluates both of its branches
            return _check(connection, joint.plan, joint.h, settings, groups, remedies)
    except (ArithmeticError, GEOSException) as error:
        missing = (f"This joint's geometry defeats the calculation ({error}): check it by other means.",)
        return ConnectionResult(connection, missing=missing, notes=connection.notes)
    except InputError as error:
        place = f"column {joint.name}" + (f", {joint.storey}" if joint.storey else "")
        raise InputError(f"{place}: {error}") from None


def _check(
    connection: Connection,
    plan: Plan,
    h: float,
    settings: Settings,
    groups: Sequence[Group],
    remedies: bool,
) -> ConnectionResult:
    code, inputs, actions = code_for(settings), connection.inputs, connection.actions
    if actions and actions.estimated:
        settings = replace(settings, method=replace(settings.method, beta="simplified"))
    kind, loaded = connection.joint.support_kind, actions is not None and bool(actions.combinations)

    def assess(joint: Connection, method: Method) -> tuple[SectionCases, Assessment]:
        support = SUPPORTS[joint.joint.kind]
        found = support.cases(joint, plan, h, method, code)
        assessment = support.assess(found.cases, code, kind) if loaded else Assessment()
        for group in groups if loaded and found.cases and "shear_group" in kind.checks else ():
            assess_group(joint, group, method, code, assessment)
        return found, assessment

    found, assessment = assess(connection, settings.method)
    cases = found.cases
    ratings = {name: assessment.ratings[name] for name in CHECKS if name in assessment.ratings}
    unproven = left_to_tendons(inputs, code, ratings)
    governs = _governs(inputs, code, settings.method) | dict.fromkeys(unproven, False)
    failing = _failing(ratings, governs)

    skipped = assessment.skipped + [
        item
        for name, item in SWITCHED_OFF.items()
        if name in kind.checks and not getattr(inputs, SWITCHES[name])
    ]
    if "drift" in kind.checks and inputs.drift and cases and loaded and not any(case.top for case in cases):
        skipped.append(NotChecked("drift", "The drift rule covers downward shear only.", False))
    missing = [
        *connection.problems,
        *missing_inputs(connection, code, loaded),
        *found.missing,
        *unproven.values(),
    ]
    missing += [item.reason for item in skipped if item.required and item.id != "yield_line"]
    _require_accounted(connection, assessment, complete=not missing)
    notes = [
        *connection.notes,
        *found.notes,
        *assessment.notes,
        *([THICK_SLAB_NOTE] if h >= THICK_SLAB - 0.5 and not connection.joint.base else []),
    ]
    if not cases:
        return _without_depth(connection, plan, h, settings, skipped, missing, notes)
    if assessment.out_of_scope and not missing and all(doubt.accepted for doubt in connection.doubts):
        joint = replace(connection.joint, out_of_scope=assessment.out_of_scope)
        return check_connection(replace(connection, joint=joint), settings)

    free = free_inputs(connection, assessment)  # before notes and drawings read the values
    case, section = assessment.places.get("shear", (cases[0], cases[0].section))
    notes += section_notes(case, code, ratings) + practice_notes(assessment, code)
    if actions and loaded and rules_apply(code, inputs) and not (failing or actions.estimated):

        def recheck(joint: Connection, method: Method) -> dict[str, Rating]:
            return _failing(assess(joint, method)[1].ratings, governs)

        doubts, aside = readings.large_openings(cases[0], connection, recheck)
        doubts += readings.yield_line_doubts(ratings)
        doubts += readings.setting_doubts(connection, settings.method, code, recheck)
        notes += (*aside, *readings.longer_sections(found, code))
        if doubts:
            connection = replace(connection, doubts=(*connection.doubts, *doubts))
    planes, rule = [], code.perimeter_rule(case.d, h)
    if code.linear_stress and actions and not (case.wall or case.footing) and (shear := ratings.get("shear")):
        transfer = ratings["flexural_transfer"].calc if "flexural_transfer" in ratings else None
        planes = moment_shear.planes(case, shear.calc, shear.index or 0, transfer, actions)
    remedy = partial(base_remedy, groups=groups) if case.footing else find_remedy
    return ConnectionResult(
        connection,
        position=section.position,
        position_reason=position_reason(case, cases, "shear" in ratings),
        d=case.d,
        b0=_length(assessment, section) if case.has_section else None,
        rho_x=_steel_ratio(case, code, 0),
        rho_y=_steel_ratio(case, code, 1),
        checks=tuple(assessment.check(name, governs[name]) for name in ratings),
        not_checked=tuple(skipped),
        missing=tuple(dict.fromkeys(missing)),
        notes=tuple(dict.fromkeys(notes)),
        sections=sketches(assessment, case, code),
        studs=stud_positions(case, case.steel, rule.rounded or rule.rectangular) if case.steel else (),
        planes=tuple(planes),
        free_inputs=free,
        remedy=remedy(connection, settings, code, cases, failing) if failing and remedies else None,
    )


def _governs(inputs: Inputs, code: Code, method: Method) -> dict[str, bool]:
    """By check: whether it can fail the joint, or is advice."""
    governs = dict.fromkeys(CHECKS, rules_apply(code, inputs))
    governs["reduced_shear"] = False
    if inputs.shear_steel and inputs.shear_steel.fy is None and not code.refusal(inputs.shear_steel):
        governs["shear"] = False  # it was made without that steel, so it can neither pass nor fail the joint
    governs["yield_line"] &= yield_line_governs(code, method)
    return governs


def _failing(ratings: Mapping[str, Rating], governs: Mapping[str, bool]) -> dict[str, Rating]:
    return {name: rating for name, rating in ratings.items() if governs[name] and rating.utilisation > 1}


def _require_accounted(connection: Connection, assessment: Assessment, complete: bool) -> None:
    """A support's module makes no check that its row lacks. Where no input is missing, it omits none."""
    kind, named = connection.joint.kind, {*assessment.ratings, *(item.id for item in assessment.skipped)}
    if foreign := named - connection.joint.support_kind.checks:
        raise UnregisteredError(f"the row of {kind!r} does not list {', '.join(sorted(foreign))}")
    expected = connection.joint.support_kind.checks - assessment.waived - {"shear_group"} | {"shear"}
    if complete and not any(item.required for item in assessment.skipped) and (omitted := expected - named):
        raise AssertionError(f"the checks of {kind!r} neither made nor waived {', '.join(sorted(omitted))}")


def _without_depth(
    connection: Connection,
    plan: Plan,
    h: float,
    settings: Settings,
    skipped: list[NotChecked],
    missing: list[str],
    notes: list[str],
) -> ConnectionResult:
    """The position alone, which a usual depth is enough to tell."""
    result = ConnectionResult(
        connection,
        not_checked=tuple(skipped),
        missing=tuple(dict.fromkeys(missing)),
        notes=tuple(dict.fromkeys(notes)),
    )
    if connection.joint.wall:
        return result
    column = oriented(plan.support, connection.inputs.grid, settings.method)
    rule = code_for(settings).perimeter_rule(0.8 * h, h)
    sections = critical_sections(column, plan.slab, plan.openings, h, rule, None, connection.inputs.position)
    return replace(
        result,
        position=sections[0].position if sections else "corner",
        position_reason=f"{sections[0].reason}, taking d as 0.8 h"
        if sections
        else "no section fits in the slab",
    )


def _length(assessment: Assessment, section: Section) -> float:
    """As the calculation has it, since a formula knows an arc better than its chords do."""
    calc = assessment.ratings["shear"].calc if "shear" in assessment.ratings else None
    if calc is None:
        return section.length
    return float(calc[next((symbol for symbol in ("b0", "b_05") if symbol in calc), "u1")])


def _steel_ratio(case: SectionCase, code: Code, axis: int) -> float | None:
    """Top steel over the width that the code looks at: c2 + 3h, or the column and 3 d each side."""
    face = case.inputs.top
    layer = face.y if axis else face.x
    band = code.steel_ratio_band(case, axis)
    layer = layer and case.anchored(layer, axis, case.crossing(axis))
    return steel_in(layer, band) / (width_of(band) * face.d) if layer and face.d and band else None
