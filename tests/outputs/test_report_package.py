"""The calculation package, on results whose every figure is known."""

import itertools
import math
import re
from dataclasses import replace

import pytest

from ifcpunch.model.connection import Inputs
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.formula import Step
from ifcpunch.model.joint import Head, Layout, Plan, SetAside, Support
from ifcpunch.model.results import SectionSketch
from ifcpunch.model.review import Review, SignOff
from ifcpunch.model.settings import Settings
from ifcpunch.model.standards import STANDARDS
from ifcpunch.model.steel import Face, Layer, ShearSteel, Strip
from ifcpunch.model.title_block import TitleBlock
from ifcpunch.writers.report import write_report
from ifcpunch.writers.report.overview import headline
from tests.support.bases import on_base
from tests.support.browser import opened
from tests.support.connections import box, connection, run_of
from tests.support.package import page_faults, printed_pages
from tests.support.records import AWKWARD, check, result, run
from tests.support.walls import wall_end


@pytest.fixture
def report(browser, tmp_path):
    def open_report(results, query="", review=None):
        write_report(results, review or Review(), tmp_path / "report.html")
        return opened(browser, tmp_path / "report.html", query)

    return open_report


def joint(number, utilisation, **fields):
    place = {"id": f"J{number}", "name": f"C{number}", "mark": f"L1-{number}", "x": 6000 * number}
    return result(utilisation, **place | fields)


def text(page, selector):
    return " ".join(page.inner_text(selector).split())


def test_the_buttons_and_the_address_choose_the_joints(report):
    with report(run(joint(1, 0.5), joint(2, 1.2), joint(3, None), joint(10, 1.1)), "?print=l1-3") as page:
        assert (list(page_faults(page)), printed_pages(page)) == (["L1-3"], 1)
        for button, marks in (
            ("each failing joint", ["L1-2", "L1-10"]),
            ("all joints", ["L1-1", "L1-2", "L1-3", "L1-10"]),
            ("the chosen joint", ["L1-2"]),
        ):
            page.click("text=Back to the report")
            assert page.locator("#plan .joint").count() == 4
            page.click(f"button >> text={button}")
            assert list(page_faults(page)) == marks
        assert page.url.endswith("?print=L1-2") and page.locator("#appendix .calculation").count() == 0
        page.check("#with-working")
        assert page.locator("#appendix .calculation[open] tr").count() == 4
        page.evaluate("history.pushState(null, '', '?print=<b>9'); dispatchEvent(new Event('popstate'))")
        assert 'No joint has the mark "<b>9"' in text(page, "#unknown-mark") and page_faults(page) == {}


def test_the_cover_and_each_page_say_what_a_signature_depends_on(report):
    code = next(code for code, standard in STANDARDS.items() if standard.examples is None)
    doubts = (Doubt("beam", "A beam is near.", AWKWARD), Doubt("wall", "A wall is near."))
    results = run(
        joint(1, 0.5, doubts=doubts),
        joint(12, 0.5),
        title_block=TitleBlock("24.10", AWKWARD),
        doubts=(Doubt("wall_ends", "Walls carry the slab."),),
        warnings=('The forces at "C1" on "Level 1" are odd.', "A load case is in no combination."),
    )
    review = Review(sign_offs={"J12": SignOff("J12", "L1-12", {"Verdict": "Rejected"})})
    with report(replace(results, settings=Settings(code)), "?print=all", review) as page:
        cover, first, second = (
            text(page, at) for at in ("#summary", "[data-mark=L1-1]", "[data-mark=L1-12]")
        )
        for words in ("Job 24.10", f"Client {AWKWARD}", "any published example", "Walls carry", "Checked by"):
            assert words in cover and words in first
        assert "Rejected (1)" in cover and "Verdict: Rejected" in second
        assert f"A beam is near. Reason given: {AWKWARD}" in first and "Open doubt (wall)" in first
        assert "are odd" in first and "1 further warning" in first
        assert "are odd" not in second and "2 further warnings" in second
        assert "vc = 1.5 MPa = 1.5 MPa 22.6.5.2" in first and "Strength unconfirmed" in first
        assert "vu / vc = 0.75 MPa / 1.5 MPa = 0.50" in first
        assert page.locator("script").count() == 2
        sizes = (
            "p => [...p.querySelectorAll('p, td, th, text, small')].map(n => getComputedStyle(n).fontSize)"
        )
        assert min(float(size[:-2]) for size in page.eval_on_selector(".joint-page", sizes)) >= 9.33  # 7 pt


def test_no_headline_says_that_every_joint_passes_while_some_are_left_out():
    passing, excluded = joint(1, 0.5), joint(2, None, out_of_scope="Excluded.")
    left = Layout(unconnected_columns=(SetAside("", "C3", "", "It meets no slab."),))
    assert headline(run(passing)) == ("pass", "Every joint passes")
    assert headline(run(passing, excluded))[1] == "1 joint passes; 1 joint is out of scope"
    assert headline(run(passing, layout=left))[1] == "1 joint passes; 1 column has no joint"


def chain(length):
    """A calculation in which each step reads the one before it. The second is unconfirmed."""
    steps = [Step("s_0", 1.0, "ratio", "input", "Start")]
    steps += [
        Step(f"s_{i}", 1.0 + i, "ratio", "derived", "Next", f"s_{i - 1} + 1", "1.1", unconfirmed=i == 1)
        for i in range(1, length)
    ]
    last = Step("utilisation", 0.5, "ratio", "derived", "Utilisation", f"s_{length - 1}/{2 * length}")
    return replace(check(0.5), steps=(*steps, last))


def test_a_long_calculation_takes_two_columns_before_it_loses_a_step(report):
    results = run(joint(1, 0.5, checks=(chain(10),)), joint(2, 0.5, checks=(chain(70),)))
    with report(results, "?print=all") as page:
        assert page_faults(page) == {"L1-1": [], "L1-2": []}
        lefts = "rows => rows.map(row => row.getBoundingClientRect().left)"
        short, long = (
            page.eval_on_selector_all(f"[data-mark={mark}] .lines p:not([hidden])", lefts)
            for mark in ("L1-1", "L1-2")
        )
        assert [(len(rows), len(set(rows))) for rows in (short, long)] == [(10, 1), (70, 2)]
        assert text(page, "[data-mark=L1-2] .left-out") == ""


def test_walls_and_bases_are_described_in_their_own_terms(report):
    joints = {"Wall": wall_end(), "Base": on_base(3000.0, 900, top=Face()), "Column": connection()}
    marked = [replace(c, joint=replace(c.joint, id=mark, mark=mark)) for mark, c in joints.items()]
    with report(run_of(marked, "EN1992-2004"), "?print=all&working") as page:
        wall, base, column = (text(page, f"[data-mark={mark}]") for mark in joints)
        on_wall, on_pad = (text(page, f".runs-on:has-text('working of {mark}')") for mark in ("Wall", "Base"))
    assert re.search("Position ?wall end", wall)
    assert "ratio over the loaded area" in on_wall and "the column" not in wall + on_wall
    assert "ratio under the column" in on_pad and "negative in compression" in on_pad
    assert not any(words in base + on_pad for words in ("over the column", "over the support", "Top steel"))
    assert "over the support" in column and "under the column" not in column


def test_crowded_dimensions_stay_inside_the_drawing(report):
    slab = box(-9000, 500, -9000, 500)
    plan = Plan(Support.rectangle(300, 300), slab, heads=(Head("drop", box(-300, 300, -300, 300), 50.0),))
    section = SectionSketch("shear", (((-7000, 400), (-7000, -7000), (400, -7000)),))
    with report(run(replace(joint(1, 0.5, plan=plan), sections=(section,))), "?print=L1-1") as page:
        assert page_faults(page) == {"L1-1": []}


def test_what_does_not_fit_is_counted_or_runs_on_and_is_never_lost(report):
    doubts = tuple(Doubt("beam", f"Doubt number {i}.", "Answered.") for i in range(60))
    results = run(joint(1, 0.5, checks=(chain(200),)), joint(2, 0.5, checks=(chain(20),), doubts=doubts))
    with report(results, "?print=all") as page:
        assert page_faults(page) == {"L1-1": [], "L1-2": ["too long"]}
        symbols = "rows => rows.map(row => row.dataset.symbol)"
        values, worked = (
            page.eval_on_selector_all(f"[data-mark=L1-1] {part} p:not([hidden])", symbols)
            for part in (".values", ".lines")
        )
        first = 201 - len(worked)
        assert first < 150 and worked == [*(f"s_{i}" for i in range(first, 200)), "utilisation"]
        assert values == ["s_1", f"s_{first - 1}"]
        said = text(page, "[data-mark=L1-1] .left-out")
        assert f"the working of 2 values marked †, or for {first - 2} earlier steps" in said
        assert page.locator("[data-mark=L1-2] .lines p:not([hidden])").count() == 20
        assert "Doubt number 59." in text(page, "[data-mark=L1-2]")
        page.add_style_tag(content="#about { display: none }")
        assert printed_pages(page) == 5  # the cover, the plan, one page and two


def test_a_turned_edge_column_is_dimensioned_along_its_sides_with_its_steel(report):
    angle = math.radians(30)

    def turned(*points):
        cos, sin = math.cos(angle), math.sin(angle)
        return tuple((x * cos - y * sin, x * sin + y * cos) for x, y in points)

    slab = turned((-380, -3000), (3000, -3000), (3000, 3000), (-380, 3000))
    edge = joint(1, 0.5, plan=Plan(Support.rectangle(600, 400, angle), slab))
    bars = [Layer((Strip(1.0),), label=label) for label in ("16@125", "20@150")]
    studs = ShearSteel("studs", 12, 500, 8, 80, 150, 5)
    inputs = Inputs(grid=angle, top=Face(210, *bars), shear_steel=studs)
    section = SectionSketch("shear", (turned((-380, -305), (405, -305), (405, 305), (-380, 305)),))
    edge = replace(edge, connection=replace(edge.connection, inputs=inputs), sections=(section,))
    with report(run(edge), "?print=L1-1") as page:
        along, across = (
            chain.locator("text").all_text_contents() for chain in page.locator("#package .dimension").all()
        )
        assert (along, across) == (["80", "600", "105"], ["105", "400", "105"])
        assert page.locator("#package .typical text").all_text_contents() == ["16@125 top", "20@150 top"]
        labels = set(page.locator("#package .profile text").all_text_contents())
        assert {"h 250", "d 210", "5 rows, first at 80, then every 150"} <= labels
        assert page.get_attribute("#package .profile .leg", "d").count("M") == 5


def test_every_joint_of_a_crowded_floor_has_a_label_of_its_own(report):
    spread = [joint(i, 0.5, x=6000 * (i % 16), y=6000 * (i // 16)) for i in range(160)]
    huddled = [joint(200 + i, 0.5, x=33000 + 200 * i, y=27000) for i in range(6)]
    with report(run(*spread, *huddled), "?print=failing") as page:
        boxes = """plans => plans.map(plan => [...plan.querySelectorAll('.name')]
            .map(label => [label.textContent, label.getBoundingClientRect()]))"""
        plans = page.eval_on_selector_all("#package .plan", boxes)
    assert sorted(mark for plan in plans for mark, _ in plan) == sorted(
        found.connection.joint.mark for found in (*spread, *huddled)
    )
    for (_, a), (_, b) in (pair for plan in plans for pair in itertools.combinations(plan, 2)):
        assert (
            a["right"] <= b["left"]
            or b["right"] <= a["left"]
            or a["bottom"] <= b["top"]
            or b["bottom"] <= a["top"]
        )


def test_on_a_phone_status_and_utilisation_stay_in_view(report):
    with report(run(joint(1, 1.2, name="Concrete-Rectangular-Column:400 x 400mm:123456"))) as page:
        page.set_viewport_size({"width": 360, "height": 640})
        page.wait_for_function("document.documentElement.scrollWidth <= 360")
        for cell in ("#joints td.number", "#joints .badge", "#joint .checks td:last-child"):
            box = page.locator(cell).bounding_box()
            assert 0 <= box["x"] < box["x"] + box["width"] <= 360
        page.locator("#joint .calculation .result").scroll_into_view_if_needed()
        for verdict in ("#joint .utilisation", "#joint .verdict .badge"):
            assert 0 <= page.locator(verdict).bounding_box()["y"] < 640
