"""What the layers need to know of each kind of joint. None of them tests a kind's name."""

from dataclasses import dataclass
from typing import Literal

from ifcpunch.model.checks import CHECKS
from ifcpunch.model.registry import Registry, require_choices

Terms = tuple[tuple[str, str], ...]


@dataclass(frozen=True, kw_only=True)
class SupportKind:
    """No field has a default, so a new kind cannot inherit another's facts unnoticed."""

    tension_face: Literal["top", "bottom"]  # under gravity; with top, the support is under the slab
    load: Literal["floor", "column_above", "slab_shear"]  # where its shear comes from
    checks: frozenset[str]  # those that apply to it
    label: str  # of the support, in a list of inputs
    place: str  # of the support, in a sentence
    qualifier: str  # follows the position in a schedule
    terms: Terms  # what is said here in place of a phrase about a column under a slab

    def __post_init__(self) -> None:
        require_choices(self)
        for check_id in self.checks:
            CHECKS.require(check_id)
        if "shear" not in self.checks:
            raise ValueError("every kind of support needs the check shear")

    @property
    def under_slab(self) -> bool:
        return self.tension_face == "top"

    @property
    def carries_floor(self) -> bool:
        return self.load == "floor"


_ANY_COLUMN = frozenset(
    {
        *("shear", "shear_max", "shear_outer", "shear_drop", "shear_group", "shear_detailing"),
        *("flexural_transfer", "minimum_steel", "one_way", "drift", "integrity"),
    }
)
_ANY_WALL = frozenset({"shear", "shear_max", "shear_outer", "shear_detailing", "minimum_steel"})
_ANY_BASE = frozenset(
    {"shear", "shear_max", "shear_outer", "shear_group", "shear_detailing", "minimum_steel", "one_way_base"}
)

_AT_A_WALL: Terms = (
    ("Column size", "Size of the loaded area"),
    ("long column", "long loaded area"),
    ("over the column", "over the loaded area"),
    ("column centre", "wall's tip"),
    ("column", "wall"),
)
_UNDER_A_COLUMN: Terms = (("over the column", "under the column"), ("over the support", "under the column"))
_ON_A_BASE: Terms = (
    *_UNDER_A_COLUMN,
    ("shear, positive downward", "column force, negative in compression"),
    ("Unbalanced moment", "Column moment"),
    ("a free edge", "the edge of the base"),
    ("the floor applies to the support", "the base applies to the column"),
)

SUPPORT_KINDS = Registry(
    "model/support_kinds.py",
    {
        "support": SupportKind(
            tension_face="top",
            load="floor",
            checks=_ANY_COLUMN | {"yield_line", "reduced_shear"},
            label="Column",
            place="under the slab",
            qualifier="",
            terms=(),
        ),
        "bearing": SupportKind(
            tension_face="bottom",
            load="column_above",
            checks=_ANY_COLUMN,
            label="Column above",
            place="standing on the slab",
            qualifier="bearing",
            terms=_UNDER_A_COLUMN,
        ),
        "wall_end": SupportKind(
            tension_face="top",
            load="slab_shear",
            checks=_ANY_WALL,
            label="Wall",
            place="with its end under the slab",
            qualifier="wall end",
            terms=_AT_A_WALL,
        ),
        "wall_corner": SupportKind(
            tension_face="top",
            load="slab_shear",
            checks=_ANY_WALL,
            label="Wall",
            place="with its corner under the slab",
            qualifier="wall corner",
            terms=_AT_A_WALL,
        ),
        "foundation": SupportKind(
            tension_face="bottom",
            load="column_above",
            checks=_ANY_BASE,
            label="Column",
            place="standing on the base",
            qualifier="foundation",
            terms=_ON_A_BASE,
        ),
    },
)
