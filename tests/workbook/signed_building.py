"""A building of three joints, and a checker's entries on it."""

import datetime

from tests.support.connections import connection, run_of
from tests.workbook.sheets import (
    by_id,
)

DAY = datetime.date(2026, 3, 2)
SIGNED = {"Checked by": "checker A", "Date": DAY, "Verdict": "Accepted", "Comment": "As drawn"}


def joint(key, **inputs):
    return connection(joint={"id": key, "name": key} | inputs.pop("joint", {}), **inputs)


def building(**changes):
    """Joints A, B and C. Each keyword gives one of them other inputs, or with None removes it."""
    inputs = {"A": {}, "B": {}, "C": {}} | changes
    return run_of([joint(key, **own) for key, own in inputs.items() if own is not None])


def states(path):
    return {key: row["Sign-off"].split(":")[0] for key, row in by_id(path).items()}


def entries(row):
    return {heading: row[heading] for heading in SIGNED}
