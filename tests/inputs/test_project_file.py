"""The project file."""

import math
from dataclasses import fields

import pytest

from ifcpunch.model.connection import Drift
from ifcpunch.model.errors import InputError
from ifcpunch.model.project import Acceptance, Choice
from ifcpunch.model.selection import Where
from ifcpunch.model.settings import Method, Settings
from ifcpunch.model.steel import IntegritySteel, ShearSteel
from ifcpunch.model.values import VALUE_KEYS
from ifcpunch.readers.project import read_project
from ifcpunch.readers.project.sections import MethodSection
from ifcpunch.readers.project.values import ValuesSection

FULL = """
name = "Résidence"
code = "en 1992-2004"
units = "us"

[defaults]
fc = "C30/37"
fy = "60 ksi"
cover_top = "2.5 cm"
top_x = "16@150"
drift = 0.015
integrity = { bars_x = 2, bars_y = 3, diameter = "16 mm", service_shear = "400 kN" }

[[override]]
where = { storey = "Étage 2", column = 12 }
d = "210 mm"
rho_x = "0.8 %"
post_tensioned = false
shear_steel = { type = "studs", diameter = "12 mm", fy = "350 MPa", rails = 12, first = "80 mm", spacing = "100 mm", rows = 8 }

[[exclude]]
where = { slab = "Canopy*" }
reason = "Steel deck"

[[accept]]
doubt = "low_shear"
reason = "Loads confirmed"

[method]
j = "line_integral"

[forces]
use = ["ULS*"]
"""  # noqa: E501


@pytest.fixture
def project(tmp_path):
    def read(text, encoding="utf-8", code=None):
        (tmp_path / "project.toml").write_bytes(text.encode(encoding))
        return read_project(tmp_path / "project.toml", code)

    return read


def test_a_full_file(project):
    read = project(FULL)
    assert (read.name, read.settings) == (
        "Résidence",
        Settings("EN1992-2004", "US", Method(j="line_integral")),
    )
    defaults, (override,) = read.defaults, read.overrides
    assert (defaults.fc, defaults.fy, defaults.cover_top) == pytest.approx((30, 413.6854, 25))
    assert (defaults.drift, defaults.integrity) == (Drift(0.015), IntegritySteel(2, 3, 16, 400e3))
    assert override.where == Where("Étage 2", "12")
    assert (override.values.d, override.values.rho_x, override.values.post_tensioned) == (210, 0.008, False)
    assert override.values.shear_steel == ShearSteel("studs", 12, 350, 12, 80, 100, 8, math.pi / 2)
    assert str(override.values.source) == "override: project.toml [[override]] 1"
    assert read.excludes == (Choice(Where(slab="Canopy*"), "Steel deck"),)
    assert read.acceptances == (Acceptance("low_shear", "Loads confirmed"),)
    assert read.forces.use == ("ULS*",)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(project, encoding):
    assert project(FULL.replace("\n", "\r\n"), encoding) == project(FULL)


def test_nothing_is_built_in(project):
    assert list(read_project(None).defaults.given()) == list(project("").defaults.given()) == []


def test_the_sections_cover_the_model():
    assert set(ValuesSection.model_fields) == set(VALUE_KEYS)
    assert set(MethodSection.model_fields) == {field.name for field in fields(Method)}


def test_the_code_given_apart_wins_and_picks_the_strength(project):
    read = project(FULL, code="is456-2000")
    assert (read.settings.code, read.defaults.fc) == ("IS456-2000", 37)
    with pytest.raises(InputError, match='Did you mean "ACI318-19"'):
        read_project(None, "ACI318-2019")


def test_a_cube_strength_stays_one_when_the_code_is_replaced(project):
    text = 'code = "IS456-2000"\n[defaults]\nfc = "30 MPa"'
    assert (project(text).defaults.fc, project(text, code="ACI318-19").defaults.fc) == (30, 24)


STUDS = 'type = "studs", diameter = "12 mm", rails = 8, first = "80 mm", spacing = "100 mm", rows = 4'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[defaults]\ncovertop = "25 mm"', r'\[defaults\]: unknown key "covertop". Did you mean "cover_top"'),
        ('[default]\nfc = "30 MPa"', 'Did you mean "defaults"'),
        ('fc = "30 MPa"', r"belongs under \[defaults\]"),
        ('[defaults]\ncode = "ACI318-14"', "belongs at the top"),
        ('[[override]]\nd = "200 mm"\n[[override]]\nwhere = { story = "1" }', r'\]\] 2, where:.*"storey"'),
        ('[[override]]\nstorey = "1"', "Write where ="),
        ('[defaults]\nfc = "30 Pa"', r"\[defaults\], fc:.*not plausible"),
        ('[defaults]\nfc = "C30"', "cube strength in some countries"),
        ('[defaults]\ncover_top = "25 m"', "not plausible"),
        ("[defaults]\nrho_x = 0.8", "not plausible.*fraction"),
        ("[defaults]\nrho_x = nan", "not a number"),
        ("[defaults]\nd = 210", "has no unit"),
        ('[defaults]\nd = "210 MPa"', "not a unit of length"),
        ('[defaults]\nd = "2 m**9**9**9"', "not a known unit"),
        ('[defaults]\nd = ["210 mm"]', "one value"),
        ("[defaults]\nfc = 30 MPa", "line 2.*in quotes"),
        ("[defaults]\nfc = “30 MPa”", "line 2.*straight quotes"),
        ('[defaults]\nd = "20 cm"\nd = "21 cm"\n', "line 3.*already given"),
        ('[defaults]\nposition = "egde"', 'Did you mean "edge"'),
        ('[method]\nj = "integral"', "not one of commentary, line_integral"),
        ('[[accept]]\ndoubt = "*"', '"reason" is missing'),
        ('[[accept]]\ndoubt = "*"\nreason = " "', "must not be empty"),
        ("[[exclude]]\nwhere = {}", "needs a slab"),
        ("[[exclude]]\nwhere = []", "needs a slab"),
        ('[[exclude]]\nwhere = [{ column = "C1" }, {}]', "needs a slab"),
        (f"[defaults]\nshear_steel = {{ {STUDS.replace('= 8', '= 0')} }}", r"shear_steel\.rails"),
        (f"[defaults]\nshear_steel = {{ {STUDS.replace('= 8', '= true')} }}", r"shear_steel\.rails"),
        (f"[defaults]\nshear_steel = {{ {STUDS.replace('studs', 'bent_bars')} }}", "angle"),
        ('mappings = ["absent.toml"]', "no such file"),
        ("name = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_messages_name_file_place_and_cause(project, text, message):
    with pytest.raises(InputError, match=rf"^project\.toml.*{message}"):
        project(text)


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ("", "is empty"),
        ("[material]", 'Did you mean "materials"'),
        ('[materials.concrete]\nMix = "strong"', "no concrete strength"),
        ("[bars]\nsizes = 3", "should be a table"),
        ('[bars.sizes]\nK = { diameter = "12 mm", area = "500 mm2" }', "does not fit"),
    ],
)
def test_a_faulty_mapping_file_is_named(project, tmp_path, mapping, message):
    (tmp_path / "office.toml").write_text(mapping)
    with pytest.raises(InputError, match=rf"office\.toml.*{message}"):
        project('mappings = "office.toml"')
