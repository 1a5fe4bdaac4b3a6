"""A made-up code and a made-up kind of support, added by the steps of docs/architecture.md alone."""

import json
import re
from dataclasses import asdict, fields, replace
from pathlib import Path

import pytest

import ifcpunch
from ifcpunch import pipeline
from ifcpunch.engine.calc import Calc, Limit
from ifcpunch.engine.checks.assessment import Assessment
from ifcpunch.engine.checks.supports import SUPPORTS, SupportChecks, column
from ifcpunch.engine.codes import CODES, code_for
from ifcpunch.engine.codes.base import Code
from ifcpunch.engine.codes.is456 import Is456
from ifcpunch.model.checks import CHECKS, CheckKind
from ifcpunch.model.registry import UnregisteredError
from ifcpunch.model.standards import STANDARDS, Patterns, ShearSymbols, Standard
from ifcpunch.model.support_kinds import SUPPORT_KINDS, SupportKind
from ifcpunch.resources import bundled
from tests.support.connections import RULE_SETS, actions, check, connection, plan, settings

OFFICE = bundled("sample_models/office")
MADE_UP = Standard(
    examples=None,
    prestress_examples=None,
    specimen="cube",
    strength_symbol="fcu",
    shear_symbols=ShearSymbols("v", "vc", ()),
    gravity={"2(D+L)": {"dead": 2, "live": 2}},
    patterns=Patterns(1.0, 0.0, "1.1"),
    interior_moment=0.08,
)
PILE = SupportKind(
    tension_face="top",
    load="floor",
    checks=frozenset({"shear"}),
    label="Pile",
    place="under the raft",
    qualifier="pile",
    terms=(("column", "pile"),),
)


class MadeUp(Is456):
    name = "Made-up code"

    def concrete(self, calc, case):
        calc.let("v_rc", "1.25*MPa", "stress", "A strength that is easy to check", clause="1.1")


def shear_alone(cases, code, kind):
    found = Assessment()
    column.assess_shear(cases, code, found)
    found.waived = column.waived_checks(cases, code, kind)
    return found


@pytest.fixture
def add(monkeypatch):
    yield monkeypatch.setitem
    code_for.cache_clear()


def office(out, forces=OFFICE / "forces.csv", project=OFFICE / "project.toml", **options):
    return ifcpunch.audit(OFFICE / "office.ifc", forces, project=project, out=out, **options)


def test_a_new_code_reaches_every_output(add, tmp_path):
    add(STANDARDS, "XX-1", MADE_UP)
    add(CODES, "XX-1", lambda settings: MadeUp())
    assert check(connection(), "XX-1").check("shear").utilisation == pytest.approx(
        400e3 / (2400 * 200) / 1.25
    )

    outcome = office(tmp_path, code="xx-1")
    assert json.loads((tmp_path / "results.json").read_text("utf-8"))["code"] == "XX-1"
    assert {result.check("shear").clause.split(" 3")[0] for result in outcome.run.results} == {"Made-up code"}
    assert "Made-up code" in (tmp_path / "report.html").read_text("utf-8")


def test_a_new_code_brings_its_own_gravity_set(add, tmp_path):
    add(STANDARDS, "XX-1", MADE_UP)
    add(CODES, "XX-1", lambda settings: MadeUp())
    project = tmp_path / "project.toml"
    project.write_text('code = "XX-1"\n[[forces.floor_loads]]\ndead = "1 kPa"\nlive = "2 kPa"\n', "utf-8")
    assert office(None, None, project).results["combinations"] == ["2(D+L) (estimate)"]


def test_a_code_with_no_row_among_the_standards_raises(add):
    add(CODES, "XX-1", lambda settings: MadeUp())
    with pytest.raises(ifcpunch.InputError, match="XX-1"):
        office(None, code="XX-1")
    with pytest.raises(UnregisteredError, match=r"model/standards\.py"):
        settings("XX-1")


def test_a_standard_with_no_rules_raises(add):
    add(STANDARDS, "XX-1", MADE_UP)
    with pytest.raises(UnregisteredError, match="engine/codes"):
        office(None, code="XX-1")


@pytest.mark.parametrize(
    ("row", "name"), [(row, field.name) for row in (MADE_UP, PILE) for field in fields(row)], ids=lambda _: ""
)
def test_a_row_that_leaves_out_a_fact_raises(row, name):
    with pytest.raises(TypeError, match=name):
        type(row)(**{key: value for key, value in asdict(row).items() if key != name})


@pytest.mark.parametrize("gravity", [{}, {"D": {"dead": 1.4}}, {"U": {"dead": 1.2, "live": 1.6, "Live": 1}}])
def test_a_gravity_set_that_loses_load_raises(gravity):
    with pytest.raises(ValueError, match="gravity set"):
        replace(MADE_UP, gravity=gravity)


@pytest.mark.parametrize("name", sorted({*Code.__abstractmethods__, *Code.__annotations__}))
def test_a_code_that_leaves_out_a_member_raises(add, name):
    members = {
        key: getattr(MadeUp, key) for key in {*Code.__abstractmethods__, *Code.__annotations__} - {name}
    }
    add(STANDARDS, "XX-1", MADE_UP)
    add(CODES, "XX-1", lambda settings: type("Lacking", (Code,), members)())
    with pytest.raises(TypeError, match=name):
        check(connection(), "XX-1")


def test_a_new_kind_of_support_reaches_every_output(add, monkeypatch, tmp_path):
    add(
        SUPPORT_KINDS,
        "pile",
        replace(PILE, checks=frozenset(name for name in CHECKS if name.startswith("shear"))),
    )
    add(SUPPORTS, "pile", SupportChecks(SUPPORTS["support"].cases, shear_alone))
    as_columns, find_joints = office(None).run.results, pipeline.find_joints

    def find_piles(*arguments):
        layout = find_joints(*arguments)
        return replace(layout, joints=tuple(replace(joint, kind="pile") for joint in layout.joints))

    monkeypatch.setattr(pipeline, "find_joints", find_piles)
    outcome = office(tmp_path)
    assert {joint["kind"] for joint in outcome.connections} == {"pile"}
    for pile, plain in zip(outcome.run.results, as_columns, strict=True):
        assert pile.check("shear") == plain.check("shear") and pile.check("flexural_transfer") is None
    assert "Pile" in (tmp_path / "report.html").read_text("utf-8")


def test_a_kind_with_no_row_raises(add):
    add(SUPPORTS, "pile", SUPPORTS["support"])
    with pytest.raises(UnregisteredError, match=r"model/support_kinds\.py"):
        connection(joint={"kind": "pile"})


def test_a_kind_with_no_checks_raises(add):
    add(SUPPORT_KINDS, "pile", PILE)
    with pytest.raises(UnregisteredError, match="engine/checks/supports"):
        check(connection(joint={"kind": "pile"}))


@pytest.mark.parametrize(
    ("assess", "error", "words"),
    [
        (column.assess, UnregisteredError, "does not list flexural_transfer"),
        (lambda *_: Assessment(), AssertionError, "neither made nor waived shear"),
    ],
)
def test_a_kind_whose_checks_differ_from_its_row_raises(add, assess, error, words):
    add(SUPPORT_KINDS, "pile", PILE)
    add(SUPPORTS, "pile", SupportChecks(SUPPORTS["support"].cases, assess))
    with pytest.raises(error, match=words):
        check(connection(joint={"kind": "pile"}))


@pytest.mark.parametrize("omitted", ["one_way", "flexural_transfer", "minimum_steel", "yield_line"])
def test_a_check_that_is_listed_and_never_made_raises(add, omitted):
    add(SUPPORT_KINDS, "pile", replace(PILE, checks=frozenset({"shear", omitted})))
    add(SUPPORTS, "pile", SupportChecks(SUPPORTS["support"].cases, shear_alone))
    with pytest.raises(AssertionError, match=f"neither made nor waived {omitted}"):
        check(connection(joint={"kind": "pile"}, one_way_load=0.015))


@pytest.mark.parametrize("method", ["transfer", "minimum_steel"])
def test_a_code_that_answers_a_check_with_nothing_raises(add, method):
    add(STANDARDS, "XX-1", MADE_UP)
    add(CODES, "XX-1", lambda settings: type("Mute", (MadeUp,), {method: lambda *_: []})())
    with pytest.raises(AssertionError, match=method):
        check(connection(), "XX-1")


@pytest.mark.parametrize(("row", "slip"), [(MADE_UP, {"specimen": "Cube"}), (PILE, {"load": "Floor"})])
def test_a_misspelt_fact_raises(row, slip):
    with pytest.raises(ValueError, match="must be one of"):
        replace(row, **slip)


def test_a_new_check_counts_once_it_has_a_row_and_raises_until_then(add):
    def with_bearing_stress(cases, code, kind):
        found, calc = shear_alone(cases, code, kind), cases[0].sheet()
        calc.let("V_r", "abs(V)/100", "force", "Far too little")
        found.add([calc.rate("crushing", "1.2", [Limit("V", "V_r")], cases[0].actions)], cases[0])
        return found

    add(SUPPORT_KINDS, "pile", PILE)
    add(SUPPORTS, "pile", SupportChecks(SUPPORTS["support"].cases, with_bearing_stress))
    pile = connection(joint={"kind": "pile"})
    with pytest.raises(UnregisteredError, match=r"model/checks\.py"):
        check(pile)
    add(CHECKS, "crushing", CheckKind("Crushing", "strength"))
    with pytest.raises(UnregisteredError, match="does not list crushing"):
        check(pile)
    add(SUPPORT_KINDS, "pile", replace(PILE, checks=frozenset({"shear", "crushing"})))
    assert (check(pile).status, check(pile).utilisation) == ("fail", pytest.approx(100))


@pytest.mark.parametrize("symbol", ["psi", "pi", "mm", "min", "utilisation"])
def test_a_step_cannot_take_a_reserved_name(symbol):
    with pytest.raises(AssertionError, match="reserved"):
        Calc().let(symbol, "1", "ratio", "Would vanish")


def test_an_unknown_symbol_raises():
    calc = Calc()
    calc.given("a", 1.0, "ratio", "Known")
    with pytest.raises(KeyError):
        calc.at("misspelt", 0)
    with pytest.raises(NameError):
        calc.let("b", "2*misspelt", "ratio", "Unknown")
    with pytest.raises(KeyError):
        calc.rate("shear", "", [Limit("a", "a")], actions((1, 0, 0)), show=["misspelt"]).check(True)


def test_the_tables_agree():
    assert list(CODES) == list(STANDARDS) and list(SUPPORTS) == list(SUPPORT_KINDS)
    assert set(CHECKS) == set().union(*(kind.checks for kind in SUPPORT_KINDS.values()))


@pytest.mark.parametrize("position", ["interior", "edge", "corner"])
@pytest.mark.parametrize("kind", [name for name, row in SUPPORT_KINDS.items() if row.load != "slab_shear"])
@pytest.mark.parametrize("code", RULE_SETS)
def test_the_contract_of_every_code_and_kind(code, kind, position):
    sign = 1 if SUPPORT_KINDS[kind].under_slab else -1

    def result(shear, **inputs):
        loads = [(sign * shear, -sign * shear / 20, sign * shear / 20)]
        return check(connection(plan(position), loads, joint={"kind": kind}, **inputs), code)

    light, heavy = result(40), result(4000)
    assert (light.status, heavy.status, heavy.code_status) == ("pass", "fail", "fail")
    assert heavy.check("shear").utilisation == pytest.approx(100 * light.check("shear").utilisation)
    assert heavy.remedy.sentences
    assert all(made.clause and made.steps[-1].symbol == "utilisation" for made in light.checks)
    for lacking in ({"fc": None}, {"fy": None}, {"rho": None, "rho_bottom": None}, {"post_tensioned": True}):
        assert result(40, **lacking).status == "incomplete", lacking


def test_no_layer_tests_the_name_of_a_code_or_of_a_kind():
    codes = "|".join({name[:2] for name in STANDARDS})
    kinds = "|".join(SUPPORT_KINDS)
    named = re.compile(
        rf'''code(\.startswith\(| (==|!=|in) \(?"({codes}))|\.kind (==|!=|in) \(?"({kinds})"'''
    )
    files = Path(ifcpunch.__file__).parent.rglob("*.py")
    assert [path.name for path in files if named.search(path.read_text("utf-8"))] == []
