"""What a bar's attributes, type and material say of it: its grade, and whether it is plain steel at all."""

import math
import re
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, TypeVar

import ifcopenshell.util.element

from ifcpunch.model.bars import UNKNOWN_GRADE, BarRole
from ifcpunch.model.errors import InputError
from ifcpunch.readers.materials import Materials

LabelValue = TypeVar("LabelValue")

# A straight bar can be shear reinforcement only if it has heads, drawn or not.
_STUD = re.compile(
    r"^SHEAR |punching|\bstud(s|rails?)?\b|shear ?rail|headed|durchstanz|dübel|doppelkopf|goujon|deuvel",
    re.IGNORECASE,
)
_SPACER = re.compile(
    r"\bchairs?\b|\bspace(rs?|bar)\b|standee|abstandhalter|unterstützung|caranguejo", re.IGNORECASE
)
_FOREIGN = (
    (
        re.compile(r"\b[abcg]?frp\b|\bgfk\b|fib(er|re).?glass|glass.?fib|basalt", re.IGNORECASE),
        "it is of fibre-reinforced polymer, which these codes do not cover",
    ),
    (
        re.compile(r"\btendons?\b|\bstrands?\b|\by ?1[5-9]\d0|grade.?270|spannglied|litze", re.IGNORECASE),
        "it is a tendon, and prestress is not checked",
    ),
)
_ANY_FOREIGN = re.compile("|".join(words.pattern for words, _ in _FOREIGN), re.IGNORECASE)


@lru_cache(maxsize=1024)
def _foreign(text: str) -> str | None:
    if not _ANY_FOREIGN.search(text):
        return None
    return next(cause for words, cause in _FOREIGN if words.search(text))


@lru_cache(maxsize=1024)
def _role(text: str) -> BarRole:
    words = text.replace("_", " ")
    return BarRole.SPACER if _SPACER.search(words) else BarRole.STUD if _STUD.search(words) else BarRole.PLAIN


class Labels:
    def __init__(self, file: Any, materials: Materials) -> None:
        self._file = file
        self._materials = materials
        self._parse = cache(self._strength)
        self.rejected: set[str] = set()  # why each implausible grade was not used
        self.unknown: set[str] = set()  # the grades that no mapping explains

    def _strength(self, name: str) -> float | None:
        try:
            return self._materials.steel(name)
        except InputError as error:
            self.rejected.add(str(error))
            return None

    def steels(self, elements: Sequence[Any]) -> tuple[list[float], dict[int, str]]:
        """Each one's fy, and by index why one is no reinforcing steel, by its grade, name or material."""
        strengths, causes, fy = [], {}, cache(self._fy)
        materials, foreign = self._by_material, self._foreign_materials
        for index, element in enumerate(elements):
            grade, key = element.get_argument(8), element.id() if materials or foreign else 0
            strengths.append(fy(grade if isinstance(grade, str) else None, materials.get(key)))
            if cause := _foreign(str(grade)) or _foreign(str(element.get_argument(2))) or foreign.get(key):
                causes[index] = cause
        return strengths, causes

    def _fy(self, grade: str | None, of_material: float | None) -> float:
        """The lesser of SteelGrade and the material of the bar or its type; NaN where neither is a grade."""
        stated = None if grade is None else self._parse(grade)
        if stated and of_material:
            return min(stated, of_material)
        if not (stated or of_material) and grade and any(map(str.isdigit, grade)):
            self.unknown.add(grade)
            return UNKNOWN_GRADE
        return stated or of_material or math.nan

    def diameter(self, bar: Any) -> float | None:
        """The NominalDiameter of the bar or of its type, in the file's length unit."""
        return bar.NominalDiameter or getattr(self._types.get(bar.id()), "NominalDiameter", None)

    def role(self, element: Any) -> BarRole:
        """From PredefinedType (BarRole in IFC2X3), Name and ObjectType, of the bar or of its type."""
        if element.is_a() != "IfcReinforcingBar":
            return BarRole.PLAIN
        get = element.get_argument
        kind = self._types.get(element.id())
        shared = (kind.get_argument(9), kind.get_argument(2)) if kind is not None else ()
        return _role(" ".join(map(str, (get(12), get(2), get(4), *shared))))

    @cached_property
    def _types(self) -> dict[int, Any]:
        types = {}
        for relation in self._file.by_type("IfcRelDefinesByType"):
            kind = relation.get_argument(5)
            if kind is not None and kind.is_a().startswith("IfcReinforcing"):
                types.update(dict.fromkeys((thing.id() for thing in relation.get_argument(4) or ()), kind))
        return types

    @cached_property
    def _material_names(self) -> list[tuple[list[str], list[int]]]:
        """The names of materials, with the bars and types that are made of them."""
        found = []
        for relation in self._file.by_type("IfcRelAssociatesMaterial"):
            things = relation.get_argument(4) or ()
            first = next((thing for thing in things if thing.is_a().startswith("IfcReinforcing")), None)
            if first is not None:
                materials = ifcopenshell.util.element.get_materials(first, should_inherit=False)
                found.append(
                    ([each.Name or "" for each in materials if each], [thing.id() for thing in things])
                )
        return found

    @cached_property
    def _by_material(self) -> dict[int, float]:
        own = {}
        for names, things in self._material_names:
            if strengths := [fy for name in names if (fy := self._parse(name))]:
                own.update(dict.fromkeys(things, min(strengths)))
        return self._inherited(own)

    @cached_property
    def _foreign_materials(self) -> dict[int, str]:
        causes = ((_foreign(" ".join(names)), things) for names, things in self._material_names)
        return self._inherited({thing: cause for cause, things in causes if cause for thing in things})

    def _inherited(self, own: dict[int, LabelValue]) -> dict[int, LabelValue]:
        if not own:
            return own
        inherited = {key: own[kind.id()] for key, kind in self._types.items() if kind.id() in own}
        return inherited | own
