"""What the sheet Revisions lists from run to run."""

from dataclasses import replace

import pytest

from tests.support.connections import actions, run_of
from tests.workbook.sheets import (
    table,
    write,
)
from tests.workbook.signed_building import building, joint


def test_revisions_pass_over_a_run_without_forces(tmp_path):
    heavy = {"loads": ((900, 0, 0),)}
    write(building(A=heavy), tmp_path)
    for _ in range(2):
        write(building(**{key: {"loads": None} for key in "ABC"}), tmp_path)
    (revision,) = write(building(A=heavy, B=heavy), tmp_path).revisions
    assert (revision.id, revision.kind, revision.status_before) == ("B", "newly failing", "pass")


def test_running_again_keeps_the_revisions_until_something_changes(signed):
    revised = {"A": None, "B": {"h": 240.0}, "D": {}}
    write(building(**revised), signed.parent)
    listed = table(signed, "Revisions")
    assert [row["Change"] for row in listed] == ["Added", "Removed", "Changed"]
    for _ in range(2):
        assert write(building(**revised), signed.parent).repeated
        assert table(signed, "Revisions") == listed
    assert write(building(**revised), signed.parent / "next", signed).revisions == ()
    write(building(**revised, C={"fc": 35.0}), signed.parent)
    assert [row["Joint"] for row in table(signed, "Revisions")] == ["Level 1, C"]


def test_revisions_name_what_is_new_gone_failing_and_changed(signed):
    run = building(A=None, B={"fc": 35.0}, D={})
    overloaded = replace(joint("C"), actions=actions((900, 0, 0)))
    run = run_of([overloaded if r.connection.joint.id == "C" else r.connection for r in run.results])
    write(run, signed.parent)
    rows = table(signed, "Revisions")
    assert [(row["Joint"], row["Change"], row["Status before"], row["Status now"]) for row in rows] == [
        ("Level 1, C", "Newly failing", "Pass", "Fail"),
        ("Level 1, D", "Added", "", "Pass"),
        ("Level 1, A", "Removed", "Pass", ""),
        ("Level 1, B", "Changed", "Pass", "Pass"),
    ]
    assert rows[0]["Utilisation now"] / rows[0]["Utilisation before"] == pytest.approx(900 / 400)
