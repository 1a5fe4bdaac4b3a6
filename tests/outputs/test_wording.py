"""The phrases that the outputs share."""

import tomllib

import pytest

from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Joint, Plan, Support
from ifcpunch.writers import wording
from tests.support.records import AWKWARD, check, result

L_SHAPE = Support(((0, 0), (600, 0), (600, 200), (200, 200), (200, 500), (0, 500)))


@pytest.mark.parametrize(
    ("support", "units", "text"),
    [
        (Support.rectangle(400, 600, axis=0.5), "SI", "400 × 600 mm"),
        (Support.circle(457.2), "US", "Ø18 in"),
        (L_SHAPE, "SI", "600 × 500 mm overall"),
    ],
)
def test_column_sizes(support, units, text):
    assert wording.column_size(Joint("id", "C1", Plan(support), 250), units) == text


def test_the_lines_to_paste_are_toml_for_any_storey_name():
    joint = Joint(f"0$guid@{AWKWARD}", "C1", None, None, columns=("0$guid",), storey=AWKWARD)
    (entry,) = tomllib.loads(wording.accept_lines(Doubt("wall", ""), [joint]))["accept"]
    assert entry == {"doubt": "wall", "joints": [joint.id], "reason": ""}
    (entry,) = tomllib.loads(wording.exclude_lines([joint], []))["exclude"]
    assert entry["where"] == [{"storey": AWKWARD, "column": "C1"}]


def test_no_exclusion_is_offered_that_would_take_another_joint_too():
    lost, other = (
        Joint(name, "C1", None, None, columns=("guid",), aliases=frozenset({"guid"}), storey="L1", mark=name)
        for name in ("A", "B")
    )
    lines = wording.exclude_lines([lost], [other])
    assert tomllib.loads(lines)["exclude"][0]["where"] == []
    assert "A cannot be told from B" in lines


def test_the_code_is_said_to_be_met_only_when_it_is():
    checks = (check(0.8), check(1.1, "yield_line"))
    assert wording.research_only(result(None, checks=checks)).startswith("Meets the code")
    assert "incomplete" in wording.research_only(result(None, checks=checks, missing=("Give fy.",)))
    assert wording.research_only(result(None, checks=(check(1.05), checks[1]))) == ""


def test_what_is_missing_is_counted_by_joint():
    results = [result(None, missing=missing) for missing in (("b", "a"), ("b",), ("b",))]
    assert wording.missing_summary(results) == [("b", 3), ("a", 1)]
