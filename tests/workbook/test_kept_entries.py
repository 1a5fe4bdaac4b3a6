"""A checker's entries survive whatever was done to the schedule between two runs."""

import datetime
import shutil

import openpyxl
import pytest
from openpyxl.comments import Comment

from ifcpunch.model.errors import InputError
from ifcpunch.readers.previous import read_previous
from tests.workbook.sheets import (
    by_id,
    cells,
    column_of,
    editing,
    enter,
    row_of,
    saved_by_libreoffice,
    table,
    write,
)
from tests.workbook.signed_building import DAY, SIGNED, building, entries, states


def test_entries_wait_for_a_joint_that_has_gone(signed):
    for _ in range(2):
        write(building(A=None, B=None), signed.parent)
    assert entries(by_id(signed, "Earlier entries")["A"]) == SIGNED | {"Comment": "on A"}
    enter(signed, {"A": {"Comment": "column removed"}}, "Earlier entries")
    write(building(B={"fc": 25.0}), signed.parent)
    assert states(signed) == {"A": "Current", "B": "STALE", "C": "Current"}
    assert [row["Comment"] for row in table(signed)] == ["column removed", "on B", "on C"]


def test_clearing_the_cells_withdraws_entries_but_deleting_rows_does_not(signed):
    write(building(C=None), signed.parent)
    enter(signed, {"A": dict.fromkeys(SIGNED)})
    with editing(signed) as book:
        book["Schedule"].delete_rows(row_of(book["Schedule"], "B"))
        del book["Earlier entries"]
    write(building(), signed.parent)
    assert states(signed) == {"A": "", "B": "Current", "C": "Current"}
    assert by_id(signed)["B"]["Date"] == DAY


def test_sorting_and_new_columns_lose_nothing(signed):
    with editing(signed) as book:
        sheet = book["Schedule"]
        rows = list(sheet.iter_rows(min_row=2, values_only=True))
        sheet.delete_rows(2, 3)
        for row in reversed(rows):
            sheet.append(row)
        sheet.insert_cols(3)
        sheet["C1"], sheet["C2"] = "Drawing", "S-101"
        sheet.cell(3, sheet.max_column + 2, 12.5)
    for _ in range(2):
        write(building(A={"h": 240.0}), signed.parent)
    assert states(signed) == {"A": "STALE", "B": "Current", "C": "Current"}
    found = [(row["Comment"], row["Drawing"], row["Own notes"]) for row in table(signed)]
    assert found == [("on A", "", ""), ("on B", "", 12.5), ("on C", "S-101", "")]


def test_a_column_of_the_checker_s_may_share_a_heading_with_ours(signed):
    with editing(signed) as book:
        sheet = book["Schedule"]
        last = sheet.max_column + 1
        sheet.cell(1, last, "Position"), sheet.cell(2, last, "by the stair")
    for _ in range(2):
        write(building(), signed.parent)
    headings, first, *_ = cells(signed, "Schedule")
    assert [v for name, v in zip(headings, first, strict=True) if name == "Position"] == [
        "interior",
        "by the stair",
    ]


def test_a_result_under_a_new_heading_is_not_carried_over(signed):
    with editing(signed) as book:
        book["Schedule"].cell(1, column_of(book["Schedule"], "Status"), "Outcome")
    review = write(building(), signed.parent)
    assert "Outcome" not in table(signed)[0]
    assert len(review.copies) == 1


def test_doubled_rows_and_rows_without_an_id_are_kept_apart(signed):
    with editing(signed) as book:
        sheet = book["Schedule"]
        sheet.append([cell.value for cell in sheet[2]])
        sheet.cell(5, column_of(sheet, "Comment"), "second thoughts")
        sheet.cell(7, column_of(sheet, "Comment"), "a general remark")
    for _ in range(2):
        write(building(), signed.parent)
    assert by_id(signed)["A"]["Comment"] == "on A"
    assert {row["Comment"] for row in table(signed, "Earlier entries")} == {
        "second thoughts",
        "a general remark",
    }


ODD = {
    "A": {"Checked by": 42, "Date": "2 March", "Verdict": True, "Comment": "=1+1"},
    "B": {
        "Checked by": "#N/A",
        "Date": datetime.time(9, 15),
        "Verdict": DAY,
        "Comment": " two\nlines: é, 柱, <&> _xy ",
    },
    "C": SIGNED | {"Date": datetime.datetime(2026, 3, 2, 14, 30), "Comment": "é " * 16_000},
}


def test_entries_of_any_kind_come_through_as_typed(signed):
    enter(signed, ODD)
    for _ in range(2):
        write(building(), signed.parent)
    assert {key: entries(row) for key, row in by_id(signed).items()} == ODD


@pytest.mark.slow
def test_a_schedule_saved_by_libreoffice_reads_the_same(signed):
    enter(signed, ODD)
    write(building(), signed.parent)
    write(building(A={"h": 240.0}, C=None), signed.parent)
    rejected = shutil.copy(signed, signed.with_name("rejected.xlsx"))
    enter(rejected, {"A": {"Verdict": "Rejected"}})
    saved, rejected = saved_by_libreoffice([signed, rejected], signed.parent / "saved")
    assert "1 rejected, 0 query, 0 accepted" in [row[1] for row in cells(rejected, "Summary")]
    review = write(building(A={"h": 240.0}), saved.parent)
    assert (review.warnings, [revision.kind for revision in review.revisions]) == ((), ["added"])
    assert states(saved) == {"A": "STALE", "B": "Current", "C": "Current"}
    assert {key: entries(row) for key, row in by_id(saved).items()} == ODD


@pytest.mark.parametrize("addition", ["sheet", "note"])
def test_work_that_cannot_move_over_is_kept_in_a_copy(signed, addition):
    with editing(signed) as book:
        if addition == "sheet":
            book.create_sheet("Hand check")["A1"] = "0.83"
        else:
            book["Schedule"]["F2"].comment = Comment("Too near 1", "checker A")
    before = signed.read_bytes()
    review = write(building(), signed.parent)
    ((name, data),) = review.copies.items()
    assert data == before
    assert name in review.warnings[0]


@pytest.mark.parametrize("damage", ["deleted", "garbled"])
def test_without_its_record_a_sign_off_is_kept_but_stale(signed, damage):
    with editing(signed) as book:
        if damage == "deleted":
            del book["Record"]
        else:
            for row in book["Record"].iter_rows(min_row=3):
                row[1].value = row[1].value[:-9]
    for _ in range(2):
        write(building(), signed.parent)
    assert states(signed) == dict.fromkeys("ABC", "STALE")
    assert by_id(signed)["C"]["Comment"] == "on C"


def rename_sheet(book):
    book["Schedule"].title = "Rev A"


def drop_verdict(book):
    book["Schedule"].delete_cols(column_of(book["Schedule"], "Verdict"))


def later_format(book):
    book["Record"]["B1"] = 2


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (rename_sheet, 'no sheet "Schedule"'),
        (drop_verdict, '"Verdict" is missing'),
        (later_format, "later ifcpunch"),
        (lambda data: data[: len(data) // 2], "cut short"),
        (lambda data: b"", "cannot be read"),
        (lambda data: b"column,V\n", "cannot be read"),
    ],
)
def test_an_unreadable_schedule_is_an_error(signed, damage, said):
    if damage.__name__ == "<lambda>":
        signed.write_bytes(damage(signed.read_bytes()))
    else:
        with editing(signed) as book:
            damage(book)
    with pytest.raises(InputError, match=said):
        read_previous(signed.parent)


def test_somebody_else_s_schedule_is_not_replaced(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Schedule"
    book.active.append(["Door", "Width"])
    book.save(tmp_path / "schedule.xlsx")
    with pytest.raises(InputError, match="was not replaced"):
        read_previous(tmp_path)


def test_previous_must_exist_but_the_output_folder_need_not(tmp_path):
    assert read_previous(tmp_path / "new") is None
    with pytest.raises(InputError, match="--previous"):
        read_previous(tmp_path / "new", tmp_path)


def test_previous_adds_to_the_entries_in_the_output_folder(signed):
    out = signed.parent / "next"
    write(building(D={}), out)
    enter(out / "schedule.xlsx", {"D": SIGNED, "A": SIGNED | {"Verdict": "Query"}})
    for previous in (signed, signed.parent):
        review = write(building(D={}), out, previous)
        assert [revision.id for revision in review.revisions] == ["D"]
        assert states(out / "schedule.xlsx") == dict.fromkeys("ABCD", "Current")
        assert by_id(out / "schedule.xlsx")["A"]["Verdict"] == "Query"
        assert [row["Comment"] for row in table(out / "schedule.xlsx", "Earlier entries")] == ["on A"]
