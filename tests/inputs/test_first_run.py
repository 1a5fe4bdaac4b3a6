"""Each run says what to type next, and what it offers to paste does what it says."""

import re
import shlex
import textwrap
from dataclasses import replace

import pytest

import ifcpunch
from ifcpunch.commands import check, init
from ifcpunch.commands.next_command import Given, next_step
from ifcpunch.model.steel import Face
from ifcpunch.readers.project import read_project
from tests.support.bases import on_base
from tests.support.connections import connection, run_of
from tests.support.ifc import Model, rectangle

DOUBTED = (0, 6000)


def building(path, short=DOUBTED):
    """Four columns in a row. Those at ``short`` stop under the slab, which is the doubt column_gap."""
    model = Model()
    model.slab(rectangle(-3000, -3000, 21000, 3000), 3000, material="C35/45")
    for x in range(0, 24000, 6000):
        model.column(x, 0, top=2800 if x in short else 3000)
    return model.write(path)


def summary(capsys, model, project=None):
    check.run([model], [], None, project, None, model.parent / "out")
    return capsys.readouterr().out


def offered(text):
    return [shlex.split(line) for line in re.findall(r"(?m)^ +(ifcpunch .*)$", text)]


def gaps(model, project):
    connections = ifcpunch.audit(model, project=project).connections
    return [
        [doubt["accepted"] for doubt in each["doubts"] if doubt["id"] == "column_gap"] for each in connections
    ]


def test_a_model_alone_leads_to_init(tmp_path, capsys):
    model = building(tmp_path / "a model's name.ifc")
    assert offered(summary(capsys, model)) == [["ifcpunch", "init", str(model)]]


def test_init_switches_the_analysis_on_and_leads_to_design(tmp_path, capsys):
    model, project = building(tmp_path / "a.ifc"), tmp_path / "project.toml"
    init.run([model], tmp_path)
    from_init = offered(capsys.readouterr().out)
    assert [command[1] for command in from_init] == ["design", "check"]
    assert read_project(project).analysis is not None and read_project(project).forces.floor_loads == ()
    text = summary(capsys, model, project)
    assert "Supply what is missing" in text and offered(text)[0] == from_init[0]


def test_design_is_never_pointed_at_a_table_that_exists(tmp_path, capsys):
    model = building(tmp_path / "a.ifc")
    init.run([model], tmp_path)
    (tmp_path / "design.csv").write_text("mine")
    capsys.readouterr()
    init.run([model], tmp_path)
    for text in (capsys.readouterr().out, summary(capsys, model, tmp_path / "project.toml")):
        assert offered(text)[0][-1].endswith("design-2.csv")


def test_a_wall_foot_and_a_base_with_its_bars_ask_for_neither_loads_nor_a_design(tmp_path):
    foot = connection(loads=None, joint={"id": "W", "problems": ("Check it separately.",)})
    foot = replace(foot, joint=replace(foot.joint, plan=None))
    run = run_of([connection(), on_base(3000.0, 900, top=Face(), joint={"id": "B"}), foot])
    assert (run.counts["fail"], run.exit_status) == (0, 3)
    assert next_step(run, Given([tmp_path / "a.ifc"], project=tmp_path / "project.toml"), tmp_path) == []


def test_the_offered_exclusion_takes_out_the_joint_that_cannot_be_checked(tmp_path, capsys):
    model, project = Model(), tmp_path / "project.toml"
    for soffit, foot, length in ((3000, 0, 4000), (6250, 3250, 7000)):  # the upper wall is the longer
        model.slab(rectangle(-6000, -6000, 12000, 6000), soffit)
        model.wall((0, 0), (length, 0), foot, soffit)
    path, supports = model.write(tmp_path / "a.ifc"), "[supports]\nwall_ends = true\n"
    project.write_text(supports)
    (entry,) = re.findall(r'(?s) +\[\[exclude\]\].*?reason = ""', summary(capsys, path, project))
    project.write_text(supports + entry.replace('""', '"By strut and tie"'))
    joints = [result.connection.joint for result in ifcpunch.audit(path, project=project).run.results]
    assert len(joints) == 5
    assert [(round(joint.x), joint.z) for joint in joints if joint.out_of_scope] == [(7000, 3000)]


def test_one_pasted_entry_answers_the_listed_joints_and_no_others(tmp_path, capsys):
    model, project = building(tmp_path / "a.ifc"), tmp_path / "project.toml"
    text = summary(capsys, model)
    assert "Extend the column to the soffit" in " ".join(text.replace("#", "").split())
    (entry,) = re.findall(r'(?s) +\[\[accept\]\]\n +doubt = "column_gap".*?reason = ""', text)
    project.write_text(textwrap.dedent(entry).replace('""', '"Grouted"'))
    assert gaps(model, project) == [[True], [True], [], []]

    first = re.search(r'"[0-9A-Za-z_$]{22}", ', entry)[0]
    project.write_text(project.read_text().replace(first, ""))
    assert gaps(model, project) == [[False], [True], [], []]


@pytest.mark.parametrize("joints", ["[]", '"another"'])
def test_a_list_that_names_no_joint_answers_nothing(tmp_path, joints):
    model, project = building(tmp_path / "a.ifc"), tmp_path / "project.toml"
    project.write_text(f'[[accept]]\ndoubt = "*"\njoints = {joints}\nreason = "All is well"')
    assert gaps(model, project) == [[False], [False], [], []]
    assert any(
        "answers no doubt" in warning
        for warning in ifcpunch.audit(model, project=project).results["warnings"]
    )


def test_one_exclusion_may_list_several_joints_and_names_the_one_that_it_misses(tmp_path):
    model, project = Model(), tmp_path / "project.toml"
    model.slab(rectangle(-3000, -3000, 15000, 3000), 3000)
    for number in range(3):
        model.column(6000 * number, 0, 0, 3000, name=f"C{number}")
    project.write_text('[[exclude]]\nwhere = [{ column = "C0" }, { column = "C9" }, { column = "C2" }]\n')
    found = ifcpunch.audit(model.write(tmp_path / "a.ifc"), project=project)
    assert sorted(joint["name"] for joint in found.connections if joint["status"] == "out_of_scope") == [
        "C0",
        "C2",
    ]
    (missed,) = (text for text in found.results["warnings"] if "matches no" in text)
    assert "entry number 1, where 2," in missed


def test_the_exclusion_offered_for_a_missing_base_leaves_the_joint_at_the_head(tmp_path, capsys):
    model, project, supports = Model(), tmp_path / "project.toml", "[supports]\nfoundations = true\n"
    model.storey("Ground", 0)
    model.slab(rectangle(-3000, -3000, 9000, 3000), 3000, storey="Ground")
    for number in range(2):
        model.column(6000 * number, 0, 0, 3000, name=f"C{number}", storey="Ground")
    pad = model.extrusion(model.profile(rectangle(5000, -1000, 7000, 1000)), -600, 600)
    model.element("IfcFooting", [pad], storey="Ground", PredefinedType="PAD_FOOTING")
    path = model.write(tmp_path / "a.ifc")
    project.write_text(supports)
    (entry,) = re.findall(r'(?s) +\[\[exclude\]\].*?reason = ""', summary(capsys, path, project))
    project.write_text(supports + entry.replace('""', '"On a pile"'))
    joints = [result.connection.joint for result in ifcpunch.audit(path, project=project).run.results]
    assert len(joints) == 4
    assert [(joint.name, joint.z) for joint in joints if joint.out_of_scope] == [("C0", 0)]
