"""The sheets that back the schedule up: revisions, inputs, forces, doubts, omissions and assumptions."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from ifcpunch.model.actions import Trail
from ifcpunch.model.checks import CHECKS
from ifcpunch.model.doubt import Doubt
from ifcpunch.model.joint import Joint
from ifcpunch.model.results import ConnectionResult
from ifcpunch.model.review import Review
from ifcpunch.model.run import Run
from ifcpunch.model.settings import UnitSystem
from ifcpunch.model.units import UNITS, Dimension, show
from ifcpunch.writers import wording
from ifcpunch.writers.workbook import styles
from ifcpunch.writers.workbook.book import Book
from ifcpunch.writers.workbook.cells import CellValue
from ifcpunch.writers.workbook.handover import ID_COLUMN
from ifcpunch.writers.workbook.schedule import layer_text, scaled, strength_column, strength_name
from ifcpunch.writers.workbook.table import (
    NUMBER,
    TableColumn,
    add_table,
    body,
    fitted,
    marked_label,
    quantity,
)

MOST_FORCE_ROWS = 10_000  # beyond this, only the combinations that govern a check are listed

ValueRows = list[list[CellValue]]


def _text(heading: str, rows: ValueRows, index: int, most: float = 52) -> TableColumn:
    return fitted(heading, {str(row[index] or "") for row in rows}, most)


def _numbered(run: Run) -> Iterator[tuple[int, str, ConnectionResult]]:
    for number, result in enumerate(run.results, 1):
        yield number, marked_label(result.connection.joint), result


def add_revisions(book: Book, review: Review) -> None:
    rows: ValueRows = [
        [
            revision.label,
            revision.kind.capitalize(),
            revision.status_before and wording.STATUS_LABELS[revision.status_before],
            revision.status and wording.STATUS_LABELS[revision.status],
            revision.utilisation_before,
            revision.utilisation,
            "; ".join(revision.changes),
            revision.id,
        ]
        for revision in review.revisions
    ]
    columns = [
        _text("Joint", rows, 0),
        TableColumn("Change", 14),
        TableColumn("Status before", 12),
        TableColumn("Status now", 12),
        TableColumn("Utilisation before", 12, styles.UTILISATION),
        TableColumn("Utilisation now", 12, styles.MAIN_UTILISATION),
        TableColumn("Inputs that changed", 70, styles.WRAPPED),
        ID_COLUMN,
    ]
    sheet = add_table(book, "Revisions", columns, rows, 1)
    for index in (2, 3):
        styles.highlight_statuses(sheet, body(index, len(rows)))
        styles.highlight_excess(sheet, body(index + 2, len(rows)))


def add_inputs(book: Book, run: Run) -> None:
    units = run.settings.units
    values = {
        "fc": strength_column(strength_name(run.settings.code), units),
        "fy": strength_column("fy", units),
        "d": quantity("d, top steel", "length", units),
        "d_bottom": quantity("d, bottom steel", "length", units, 9),
    }
    bars = {
        "top_x": "Top steel x",
        "top_y": "Top steel y",
        "bottom_x": "Bottom steel x",
        "bottom_y": "Bottom steel y",
        "shear_steel": "Shear steel",
    }
    keys = [*values, *bars]
    rows: ValueRows = []
    for number, label, result in _numbered(run):
        joint, inputs = result.connection.joint, result.connection.inputs
        given = [
            *(scaled(strength, "stress", units) for strength in (inputs.fc, inputs.fy)),
            *(scaled(face.d, "length", units) for face in (inputs.top, inputs.bottom)),
            *(layer_text(bars, units) for face in (inputs.top, inputs.bottom) for bars in (face.x, face.y)),
            wording.shear_steel_text(inputs.shear_steel, units) if inputs.shear_steel else None,
        ]
        row: list[CellValue] = [number, label]
        for key, value in zip(keys, given, strict=True):
            absent = value in (None, "") and key != "shear_steel"
            row += [value, "not given" if absent else str(inputs.sources.get(key, ""))]
        others = (f"{key}: {source}" for key, source in inputs.sources.items() if key not in keys)
        row += ["; ".join(filter(None, [*_options(result, units), *others])), math.degrees(inputs.grid)]
        row += [scaled(place, "length", units) for place in (joint.x, joint.y, joint.z)]
        rows.append([*row, " ".join(joint.columns), " ".join(joint.slabs)])

    columns = [NUMBER, _text("Joint", rows, 1)]
    for key in keys:
        index = len(columns)
        value_column = values.get(key) or _text(bars[key], rows, index, 30)
        source = _text(f"Source of {key}", rows, index + 1, 30)
        columns += [
            value_column,
            source._replace(style=styles.SMALL._replace(wrap=True), width=source.width * 0.85),
        ]
    columns += [
        _text("Other inputs", rows, len(columns)),
        TableColumn("Direction of x [deg]", 11, styles.figures("0.0")),
    ]
    columns += [quantity(axis, "length", units, 11) for axis in "xyz"]
    columns += [
        TableColumn(f"GlobalIds of {kind}", 23, styles.SMALL._replace(wrap=True))
        for kind in ("columns", "slabs")
    ]
    sheet = add_table(book, "Inputs", columns, rows, 2)
    sheet.page_setup.paperSize, sheet.page_setup.fitToWidth = book.large_paper, 2
    sheet.print_title_cols = "A:B"


def _options(result: ConnectionResult, units: UnitSystem) -> list[str]:
    inputs = result.connection.inputs
    integrity = inputs.integrity
    quantities: tuple[tuple[str, float | None, Dimension], ...] = (
        ("aggregate", inputs.aggregate, "length"),
        ("fpc_x", inputs.fpc_x, "stress"),
        ("fpc_y", inputs.fpc_y, "stress"),
        ("vp", inputs.vp, "force"),
        ("deducted load", inputs.deduct_load, "pressure"),
        ("load for one-way shear", inputs.one_way_load, "pressure"),
    )
    return [
        f"lambda {inputs.lightweight:g}" if inputs.lightweight != 1 else "",
        f"position {inputs.position}" if inputs.position else "",
        "post-tensioned" if inputs.post_tensioned else "",
        f"drift {inputs.drift.ratio:g}" if inputs.drift else "",
        f"integrity bars {integrity.bars_x} and {integrity.bars_y}" if integrity else "",
        *(f"{name} {show(value, kind, units)}" for name, value, kind in quantities if value is not None),
    ]


def lists_all_forces(run: Run) -> bool:
    loaded = (result.connection.actions for result in run.results)
    return sum(len(actions.combinations) for actions in loaded if actions) <= MOST_FORCE_ROWS


def add_forces(book: Book, run: Run) -> None:
    units, everything = run.settings.units, lists_all_forces(run)
    parts: tuple[tuple[str, Dimension], ...] = (("V", "force"), ("Mx", "moment"), ("My", "moment"))
    sizes = [UNITS[units][dimension].size for _, dimension in parts] * 3
    rows: ValueRows = []
    for number, label, result in _numbered(run):
        actions = result.connection.actions
        if actions is None:
            continue
        worst: dict[str | None, list[str]] = {}
        for check in result.checks:
            worst.setdefault(check.combination, []).append(check.title)
        for index, name in enumerate(actions.combinations):
            if everything or name in worst:
                trail = actions.trail[index] if actions.trail else Trail("estimate" * actions.estimated)
                forces = [actions.V.item(index), actions.Mx.item(index), actions.My.item(index)]
                ends = [*(trail.below or (math.nan,) * 3), *(trail.above or (math.nan,) * 3)]
                shown = [force / size for force, size in zip(forces + ends, sizes, strict=True)]
                governed = "; ".join(worst.get(name, ()))
                rows.append([number, label, name, *shown[:3], governed, *trail[:3], *shown[3:]])
    columns = [NUMBER, _text("Joint", rows, 1), _text("Combination", rows, 2)]
    columns += [quantity(name, dimension, units, 9) for name, dimension in parts]
    columns += [
        _text(name, rows, index, 60) for index, name in enumerate(("Worst for", "File", "Sheet", "Rows"), 6)
    ]
    if any(value == value for row in rows for value in row[len(columns) :]):
        ends_named = [(f"{name} {end}", dimension) for end in ("below", "above") for name, dimension in parts]
        columns += [quantity(name, dimension, units, 9) for name, dimension in ends_named]
    add_table(book, "Forces", columns, [row[: len(columns)] for row in rows], 3)


def add_doubts(book: Book, run: Run) -> None:
    def row(number: int | None, label: str, doubt: Doubt, joint: Joint | None) -> list[CellValue]:
        lines = "" if doubt.accepted else wording.accept_lines(doubt, [joint] if joint else ())
        return [
            number,
            label,
            doubt.id,
            "Accepted" if doubt.accepted else "Open",
            doubt.message,
            doubt.answer,
            lines,
        ]

    rows = [row(None, "The whole run", doubt, None) for doubt in run.doubts]
    for number, label, result in _numbered(run):
        rows += (row(number, label, doubt, result.connection.joint) for doubt in result.connection.doubts)
    columns = [
        NUMBER,
        _text("Joint", rows, 1, 30),
        _text("Doubt", rows, 2),
        TableColumn("State", 10),
        TableColumn("What could make a pass wrong", 56, styles.WRAPPED),
        TableColumn("The engineer's answer", 28, styles.WRAPPED),
        TableColumn("To answer it, add to the project file", 52, styles.SMALL._replace(wrap=True)),
    ]
    sheet = add_table(book, "Doubts", columns, rows, 2)
    styles.highlight(sheet, body(3, len(rows)), '@="Open"', styles.WARN, bold=True)


def _shared_first(run: Run, items: Sequence[Sequence[tuple[str, ...]]]) -> ValueRows:
    """A row for each item of each joint. What all joints share is said once, at the top."""
    counts = Counter(item for own in items for item in dict.fromkeys(own))
    shared = [item for item, count in counts.items() if count == len(items) > 1]
    rows: ValueRows = [[None, "All joints", *item] for item in shared]
    for (number, label, _), own in zip(_numbered(run), items, strict=True):
        rows += ([number, label, *item] for item in dict.fromkeys(own) if item not in shared)
    return rows


def add_not_checked(book: Book, run: Run) -> None:
    def omissions(result: ConnectionResult) -> Sequence[tuple[str, ...]]:
        reason = result.connection.joint.out_of_scope
        return [("The joint", "", reason or "")] * (reason is not None) + [
            (CHECKS[item.id].title, "yes" if item.required else "no", item.reason)
            for item in result.not_checked
        ]

    rows: ValueRows = []
    for kind, elements in (("column", run.layout.unconnected_columns), ("slab", run.layout.excluded_slabs)):
        for element in elements:
            label = ", ".join(filter(None, (element.storey, element.name)))
            rows.append([None, label, f"The {kind} {element.id}", "", element.reason])
    rows += ([None, name, "The combination or load case", "", why] for name, why in run.forces.skipped)
    rows += ([None, "", "Forces that found no joint", "", sentence] for sentence in run.forces.unmatched)
    rows += _shared_first(run, [omissions(result) for result in run.results])
    columns = [NUMBER, _text("Where", rows, 1), _text("What was not checked", rows, 2, 40)]
    columns += [TableColumn("Needed to pass", 10, styles.CENTRED), TableColumn("Reason", 90, styles.WRAPPED)]
    sheet = add_table(book, "Not checked", columns, rows, 2)
    styles.highlight(sheet, body(3, len(rows)), '@="yes"', styles.WARN, bold=True)


def add_notes(book: Book, run: Run) -> None:
    def notes(result: ConnectionResult) -> list[tuple[str]]:
        placed = result.position and f"{result.position.capitalize()}: {result.position_reason}."
        return [(note,) for note in (placed, *result.notes) if note]

    rows = _shared_first(run, [notes(result) for result in run.results])
    add_table(
        book, "Notes", [NUMBER, _text("Joint", rows, 1), TableColumn("Note", 120, styles.WRAPPED)], rows, 2
    )


def add_assumptions(book: Book, run: Run) -> None:
    units, forces = run.settings.units, run.forces
    rows: ValueRows = [list(assumption) for assumption in run.assumptions]
    if forces.combinations:
        rows.append(["Combinations used", "; ".join(forces.combinations)])
    rows += (["Placing the forces", sentence] for sentence in forces.transforms)
    for load in forces.storey_loads:
        total, pressure = show(load.total, "force", units), show(load.pressure, "pressure", units)
        rows.append(
            [f"Load on {load.storey}", f"V sums to {total} in {load.combination}: {pressure} of slab."]
        )
    add_table(
        book, "Assumptions", [_text("Topic", rows, 0), TableColumn("Assumption", 120, styles.WRAPPED)], rows
    )
