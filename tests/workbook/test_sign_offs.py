"""When a sign-off stays current, and when it goes stale."""

import datetime
from dataclasses import replace

import pytest

from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Plan, Spans, Support
from ifcpunch.model.review import Previous, SignOff
from ifcpunch.model.source import Source
from ifcpunch.model.steel import Face, Layer, Strip
from ifcpunch.writers.review import review_run
from ifcpunch.writers.terminal import print_summary
from tests.support.bases import on_base
from tests.support.connections import box, face, plan, run_of
from tests.support.walls import wall_end
from tests.workbook.joints import STUDS, varied_joints
from tests.workbook.sheets import (
    by_id,
    cells,
    enter,
    table,
    write,
)
from tests.workbook.signed_building import DAY, SIGNED, building, entries, joint, states


def test_an_unchanged_run_keeps_every_sign_off(signed):
    for _ in range(2):
        review = write(building(), signed.parent)
        assert (review.revisions, review.warnings, review.copies) == ((), (), {})
    assert states(signed) == dict.fromkeys("ABC", "Current")
    assert entries(by_id(signed)["B"]) == SIGNED | {"Comment": "on B"}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"h": 260.0}, "h 250 mm → 260 mm"),
        ({"fc": 35.0}, "concrete strength 30 MPa → 35 MPa"),
        ({"top": face(200.0, 0.012)}, "top steel along x"),
        ({"rho_bottom": 0.004}, "bottom steel along y"),
        ({"shear_steel": STUDS}, "shear reinforcement none → studs"),
        ({"shape": plan(cx=450)}, "column 400 × 400 mm → 450 × 400 mm"),
        ({"shape": plan(openings=(box(600, 900, 0, 300),))}, "edges or openings"),
        ({"loads": ((450, 0, 0),)}, "largest V 400 kN → 450 kN"),
        ({"loads": ((400.5, 0, 0),)}, "forces"),
        ({"loads": ((300, 0, 0), (10, 0, 8))}, "forces"),
        ({"loads": ((300, 0, 0),), "h": 260.0}, "h 250 mm → 260 mm"),
        ({"loads": ((300, 0, 0),), "joint": {"spans": Spans(*[4000.0] * 4)}}, "spans"),
        ({"loads": None, "grid": 0.5}, "direction of the bars"),
        ({"loads": None, "fc": 25.0}, "concrete strength 30 MPa → 25 MPa"),
        ({"joint": {"doubts": (Doubt("wall", "A wall.", "It carries nothing"),)}}, "doubts"),
        ({"joint": {"spans": Spans(*[4000.0] * 4)}}, "spans"),
    ],
)
def test_a_changed_joint_alone_goes_stale_and_says_why(signed, change, said):
    write(building(B=change), signed.parent)
    assert states(signed) == {"A": "Current", "B": "STALE", "C": "Current"}
    assert said in by_id(signed)["B"]["Sign-off"]
    (revision,) = table(signed, "Revisions")
    assert said in revision["Inputs that changed"]


def test_a_base_or_a_wall_of_another_size_is_stale(tmp_path):
    def run(side, pedestal, thickness):
        made = (
            on_base(side, 900),
            on_base(2500.0, 900, base={"pedestal": pedestal}),
            wall_end(t=thickness),
            on_base(2500.0, 900),
        )
        return run_of(
            [replace(c, joint=replace(c.joint, id=key)) for key, c in zip("ABCD", made, strict=True)]
        )

    write(run(2500.0, 300.0, 200.0), tmp_path)
    enter(tmp_path / "schedule.xlsx", dict.fromkeys("ABCD", SIGNED))
    write(run(2600.0, 400.0, 220.0), tmp_path)
    assert states(tmp_path / "schedule.xlsx") == dict.fromkeys("ABC", "STALE") | {"D": "Current"}


def test_what_changes_no_input_leaves_a_sign_off_alone(signed):
    outline = Support.rectangle(400 + 1e-9, 400).outline
    same = {"shape": Plan(Support(outline[2:] + outline[:2])), "joint": {"name": "renamed", "x": 5e6}}
    write(building(A=same, B={"sources": {"fc": Source("schedule", "row 9")}}), signed.parent)
    assert states(signed) == dict.fromkeys("ABC", "Current")


@pytest.mark.parametrize("settings", [{"code": "ACI318-14"}, {"gamma_v": "ACI421"}])
def test_another_code_or_method_makes_all_stale(signed, settings):
    write(run_of([joint(key) for key in "ABC"], **settings), signed.parent)
    assert states(signed) == dict.fromkeys("ABC", "STALE")


def test_stale_lasts_until_signed_again_or_as_signed(signed):
    thinner = building(**{key: {"h": 240.0} for key in "ABC"})
    write(thinner, signed.parent)
    enter(signed, {"A": {"Comment": "to look at"}, "B": {"Date": None}, "C": {"Checked by": "Checker  A"}})
    write(thinner, signed.parent)
    assert states(signed) == dict.fromkeys("ABC", "STALE")
    assert "h 250 mm → 240 mm" in by_id(signed)["A"]["Sign-off"]
    enter(signed, {"A": {"Date": DAY + datetime.timedelta(7)}, "B": {"Sign-off": "Signed again"}})
    write(thinner, signed.parent)
    assert states(signed) == {"A": "Current", "B": "Current", "C": "STALE"}
    write(building(), signed.parent)
    assert states(signed) == {"A": "STALE", "B": "STALE", "C": "Current"}


def test_a_run_without_forces_spoils_no_sign_off(signed):
    write(building(**{key: {"loads": None} for key in "ABC"}), signed.parent)
    assert states(signed) == dict.fromkeys("ABC", "Not compared")
    write(building(B={"loads": ((410, 0, 0),)}), signed.parent)
    assert states(signed) == {"A": "Current", "B": "STALE", "C": "Current"}


@pytest.mark.parametrize("code", ["ACI318-19", "EN1992-2004", "BS8110-1997"])
def test_rounded_forces_leave_every_kind_of_joint_current(tmp_path, code):
    def run(shear, moment):
        def moved(old):
            turn = moment * old.Mx.any()  # a wall takes no moments
            return replace(old, V=old.V + shear, Mx=old.Mx + turn, My=old.My - turn)

        return run_of([replace(c, actions=moved(c.actions)) for c in varied_joints() if c.actions], code)

    exact = review_run(run(49.0, 49e3), Previous())
    sign_offs = tuple(SignOff(key, key, SIGNED, facts) for key, facts in exact.facts.items())
    review = review_run(run(0.0, 0.0), Previous(exact.facts, sign_offs=sign_offs))
    assert ({item.state for item in review.sign_offs.values()}, review.revisions) == ({"Current"}, ())


def test_rounding_does_not_add_up_from_run_to_run(signed):
    for shear, state in ((400.2, "Current"), (400.4, "STALE")):
        write(building(A={"loads": ((shear, 0, 0),)}), signed.parent)
        assert states(signed)["A"] == state


def test_rounding_that_fails_a_joint_is_a_change(tmp_path):
    limit = 400 / building().results[0].utilisation
    write(building(A={"loads": ((limit - 0.02, 0, 0),)}), tmp_path)
    enter(tmp_path / "schedule.xlsx", {"A": SIGNED})
    write(building(A={"loads": ((limit + 0.02, 0, 0),)}), tmp_path)
    assert "status pass → fail" in by_id(tmp_path / "schedule.xlsx")["A"]["Sign-off"]


def test_forces_that_make_no_check_worse_are_told_apart(signed):
    lighter, another = {"loads": ((350, 0, 0),)}, {"loads": ((400, 0, 0), (10, 0, 0))}
    review = write(building(A=lighter, B=another), signed.parent)
    said = "Forces changed, no check is worse"
    assert (states(signed), review.stale_count) == ({"A": said, "B": said, "C": "Current"}, 0)
    write(building(A={"loads": ((390, 0, 0),)}), signed.parent)
    assert states(signed) == {"A": said, "B": "Current", "C": "Current"}


def test_a_rejection_is_counted_and_named(signed, capsys):
    enter(signed, {"A": {"Verdict": " rejected"}, "B": {"Verdict": "No!"}})
    run = building(B={"h": 240.0}, D={})
    print_summary(run, write(run, signed.parent), [])
    expected = [
        ["Rejected (1)", "1 current: Level 1, A"],
        ["Other verdict (1)", '1 stale: Level 1, B "No!"'],
        ["Accepted (1)", "1 current"],
        ["Not signed (1)", "no name, date or verdict"],
    ]
    assert "\n  ".join(["Sign-offs", *map(": ".join, expected)]) in capsys.readouterr().out
    rows = [row[:2] for row in cells(signed, "Summary")]
    first = [row[0] for row in rows].index("Result") + 2
    assert rows[first : first + 4] == expected
    write(building(A=None), signed.parent)
    assert ["Earlier entries (1)", "1 rejected (Level 1, A)"] in [row[:2] for row in cells(signed, "Summary")]


def test_other_extra_bars_of_the_same_area_are_stale():
    def run(size):
        layer = Layer((Strip(2.0), Strip(0.785, -900, 900, diameter=size)), diameter=25.0)
        return building(A={"top": Face(200.0, layer, layer)})

    facts = review_run(run(10.0), Previous()).facts
    review = review_run(run(20.0), Previous(facts, sign_offs=(SignOff("A", "A", SIGNED, facts["A"]),)))
    assert review.sign_offs["A"].state == "STALE: sizes of the bars"


def test_signing_again_vouches_only_for_the_schedule_that_was_seen(signed):
    write(building(A={"h": 240.0}), signed.parent)
    enter(signed, {"A": {"Checked by": "checker B"}})
    write(building(A={"h": 230.0}), signed.parent)
    assert by_id(signed)["A"]["Sign-off"].startswith("STALE: h 240 mm → 230 mm")
