"""With the analysis, a text model needs only its steel."""

import pytest

import ifcpunch
from tests.text_models.editing import FLOOR, written

STEEL = """
[defaults]
fy = "500 MPa"
cover_top = "25 mm"
cover_bottom = "25 mm"
top_x = "16@150"
top_y = "16@150"
bottom_x = "12@150"
bottom_y = "12@150"
"""


def analysed(model, folder, settings="[analysis]\nbraced = true\n"):
    (folder / "project.toml").write_text(settings + STEEL, "utf-8")
    return ifcpunch.audit(model, project=folder / "project.toml", analyse=True)


def test_its_columns_carry_its_loads_and_pass(tmp_path):
    outcome = analysed(FLOOR, tmp_path)
    assert (outcome.exit_status, len(outcome.connections)) == (0, 9)
    dead = 195 * (0.25 * 24 + 1.5) + 4 * 0.12 * 24 + 14 * 5
    live = 97 * 3 + 98 * 2
    (carried,) = outcome.results["storey_loads"]
    assert carried["V"] == pytest.approx(1.2 * dead + 1.6 * live, rel=1e-3)


def test_unless_it_is_said_to_be_braced_the_lateral_load_is_its_only_doubt(tmp_path):
    outcome = analysed(FLOOR, tmp_path, "")
    assert (outcome.exit_status, [doubt["id"] for doubt in outcome.results["doubts"]]) == (
        3,
        ["lateral_load"],
    )


def test_a_load_that_is_left_out_stops_the_run_from_passing(tmp_path):
    model = written(tmp_path, 'AREALOAD "F1" @ TYPE "UNIFF" DIR "GRAV" LC "Plant" FVAL 10')
    outcome = analysed(model, tmp_path)
    assert (outcome.exit_status, [doubt["id"] for doubt in outcome.results["doubts"]]) == (3, ["unread_load"])


def test_without_live_load_no_joint_passes(tmp_path):
    model = written(tmp_path, swap={'TYPE  "Reducible Live"': 'TYPE "Dead"'})
    assert {connection["status"] for connection in analysed(model, tmp_path).connections} == {"incomplete"}


@pytest.mark.parametrize("load", ['"GRAV"  LC "SDL"  FVAL 1.5', '"Z"  LC "Live"  FVAL -2'])
def test_a_panel_that_lacks_one_of_its_loads_lets_no_joint_on_it_pass(tmp_path, load):
    model = written(tmp_path, swap={load: '"GRAV"  LC "Wind"  FVAL 0'})
    statuses = [connection["status"] for connection in analysed(model, tmp_path).connections]
    assert statuses.count("incomplete") >= 6  # the panel is half of a floor on three rows of three columns


def test_a_load_that_is_stated_as_zero_is_given(tmp_path):
    assert analysed(written(tmp_path, swap={'"Live"  FVAL -2': '"Live"  FVAL 0'}), tmp_path).exit_status == 0
