import shutil

import pytest

from tests.workbook.sheets import (
    enter,
    write,
)
from tests.workbook.signed_building import SIGNED, building


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("signed")
    write(building(), folder)
    enter(folder / "schedule.xlsx", {key: SIGNED | {"Comment": f"on {key}"} for key in "ABC"})
    return folder / "schedule.xlsx"


@pytest.fixture
def signed(original, tmp_path):
    return shutil.copy(original, tmp_path / "schedule.xlsx")
