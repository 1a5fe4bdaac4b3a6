"""Runs formulas over all combinations at once, and keeps them as the record of a check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial, reduce
from operator import itemgetter
from types import CodeType
from typing import Any, Literal, NamedTuple

import numpy as np

from ifcpunch.model.actions import Actions
from ifcpunch.model.arrays import Array
from ifcpunch.model.checks import CHECKS
from ifcpunch.model.formula import CONSTANTS, FUNCTIONS, NAME, Step, StepKind, operands
from ifcpunch.model.results import UTILISATION_CAP, Check
from ifcpunch.model.units import Dimension

# A limit met exactly, such as a spacing of d/2, must not fail on the last bits of a float.
ROUNDING_NOISE = 1e-6

_COMMON: dict[str, Any] = {"__builtins__": {}, "abs": abs} | {name: c[0] for name, c in CONSTANTS.items()}
ON_NUMBERS = _COMMON | {
    "cos": math.cos,
    "sin": math.sin,
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "where": lambda condition, then, otherwise: then if condition else otherwise,
}
_ON_ARRAYS = _COMMON | {
    "cos": np.cos,
    "sin": np.sin,
    "sqrt": np.sqrt,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "where": np.where,
}

_RESERVED = frozenset({*CONSTANTS, *FUNCTIONS, "utilisation"})
_FORMULA = itemgetter(Step._fields.index("formula"))

# What to change in a layout of shear reinforcement when a limit is exceeded.
Adjustment = Literal["area", "rails", "spacing", "rows", "none"]


@cache
def compiled(formula: str) -> tuple[CodeType, tuple[str, ...]]:
    """Formulas are literals of this package; no text of a user's ever reaches here."""
    return compile(formula, "<formula>", "eval"), operands(formula)


# Most steps repeat from joint to joint, so they are shared. Those of arrays get their value when frozen.
_step = lru_cache(maxsize=16384)(Step)
_new_step = partial(tuple.__new__, Step)


@cache
def _renamed(formula: str, names: tuple[str, ...]) -> str:
    mapping = dict(zip(operands(formula), names, strict=True))
    return NAME.sub(lambda match: mapping.get(match[0], match[0]), formula)


class Limit(NamedTuple):
    """One comparison within a check: the symbols of a demand and of its capacity."""

    demand: str
    capacity: str
    detail: str = ""
    adjustment: Adjustment = "none"


class Trace(NamedTuple):
    """What the program did with a calculation and its forks, beyond running their formulas."""

    read: list[tuple[dict[str, Step], str]]  # each value that it looked at, with the steps that lead there
    rated: list[str]  # the id of each check that it rated


class Calc:
    """A calculation sheet. Each value is a float, or an array with one entry for each combination."""

    __slots__ = ("_arrays", "_known_form", "_local", "_suffix", "steps", "trace", "values")

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.values: dict[str, Any] = {}
        self._arrays: set[str] = set()
        self._suffix = ""
        self._local: dict[str, str] = {}
        self._known_form: _Form | None = None
        self.trace = Trace([], [])

    def fork(self, suffix: str = "") -> "Calc":
        """A copy to continue on. With a suffix, new steps take it, and hide earlier ones of that name."""
        other = Calc.__new__(Calc)
        other.steps, other.values, other._arrays = self.steps.copy(), self.values.copy(), self._arrays.copy()
        other._suffix, other._local = suffix or self._suffix, dict(self._local)
        other.trace, other._known_form = self.trace, None
        return other

    def __getitem__(self, symbol: str) -> Any:
        """A value to act on. What only marks a step, and changes no number, may read ``values`` instead."""
        symbol = self._local.get(symbol, symbol)
        self.trace.read.append((self.steps, symbol))
        return self.values[symbol]

    def __contains__(self, symbol: str) -> bool:
        return self._local.get(symbol, symbol) in self.values

    def name(self, symbol: str) -> str:
        return self._local.get(symbol, symbol)

    def at(self, symbol: str, index: int) -> float:
        """A value in one combination."""
        symbol = self._local.get(symbol, symbol)
        self.trace.read.append((self.steps, symbol))
        value = self.values[symbol]
        return float(value[index] if symbol in self._arrays else value)

    def given(self, symbol: str, value: Any, dimension: Dimension, meaning: str, source: str = "") -> None:
        """A material, size or force."""
        self._add(symbol, value, dimension, "input", meaning, "", source, False)

    def measured(
        self,
        symbol: str,
        value: Any,
        dimension: Dimension,
        meaning: str,
        clause: str = "",
        *,
        unconfirmed: bool = False,
    ) -> None:
        """A value taken from the plan, which no formula can follow."""
        self._add(symbol, value, dimension, "geometry", meaning, "", clause, unconfirmed)

    def let(
        self,
        symbol: str,
        formula: str,
        dimension: Dimension,
        meaning: str,
        clause: str = "",
        *,
        unconfirmed: bool = False,
    ) -> None:
        if self._local:
            formula = _renamed(formula, tuple(self._local.get(name, name) for name in operands(formula)))
        code, names = compiled(formula)
        value = eval(code, ON_NUMBERS if self._arrays.isdisjoint(names) else _ON_ARRAYS, self.values)
        self._add(symbol, value, dimension, "derived", meaning, formula, clause, unconfirmed)

    def mark_unconfirmed(self, *symbols: str) -> None:
        """Flags steps of the shared mechanics where a code's own wording of the rule is unconfirmed."""
        for symbol in symbols:
            self.steps[symbol] = self.steps[symbol]._replace(unconfirmed=True)

    def _add(
        self,
        symbol: str,
        value: Any,
        dimension: Dimension,
        kind: StepKind,
        meaning: str,
        formula: str,
        clause: str,
        unconfirmed: bool,
    ) -> None:
        if symbol in _RESERVED:
            raise AssertionError(
                f"{symbol} is a reserved word, and would vanish from the printed calculation"
            )
        if self._suffix:
            self._local[symbol] = symbol + self._suffix
            symbol += self._suffix
        if symbol in self.values:
            raise AssertionError(f"{symbol} is defined twice")
        if type(value) is np.ndarray:
            self._arrays.add(symbol)
            step = _step(symbol, 0.0, dimension, kind, meaning, formula, clause, unconfirmed)
        else:
            value = float(value)
            step = _step(symbol, value + 0.0, dimension, kind, meaning, formula, clause, unconfirmed)
        self.values[symbol], self.steps[symbol] = value, step

    def rate(
        self, check_id: str, clause: str, limits: Sequence[Limit], actions: Actions, show: Sequence[str] = ()
    ) -> "Rating":
        """Compares demands with capacities. ``show`` keeps steps on which the utilisation does not rest."""
        CHECKS.require(check_id)
        self.trace.rated.append(check_id)
        values, name = self.values, self.name
        ratios = [self._ratio(values[name(limit.demand)], values[name(limit.capacity)]) for limit in limits]
        worst = reduce(np.maximum, ratios)
        index = int(worst.argmax()) if type(worst) is np.ndarray else None
        if index == 0:  # perhaps a tie, as in a rule that no combination triggers: name the heaviest
            index = int(np.where(worst == worst[0], np.abs(actions.V), -1).argmax())
        utilisation = float(worst if index is None else worst[index])
        if math.isnan(utilisation):
            raise ArithmeticError(f"the {check_id} check has no value")
        return Rating(
            check_id, clause, self, limits, ratios, actions, index, _without_noise(utilisation), show
        )

    @staticmethod
    def _ratio(demand: Any, capacity: Any) -> Any:
        if type(capacity) is np.ndarray or capacity > 0:
            return demand / capacity
        return (demand > 0) * UTILISATION_CAP

    def frozen(self, symbols: Sequence[str], index: int) -> list[Step]:
        """The steps that ``symbols`` rest on, in order, with their values in one combination."""
        steps, values, arrays = self.steps, self.values, self._arrays
        needed = _needed(tuple(symbols), self._form())
        return [
            _new_step((name, values[name].item(index) + 0.0, *steps[name][2:]))
            if name in arrays
            else steps[name]
            for name in needed
        ]

    def _form(self) -> "_Form":
        if self._known_form is None or len(self._known_form.symbols) != len(self.steps):
            self._known_form = _form(tuple(self.steps), tuple(map(_FORMULA, self.steps.values())))
        return self._known_form


@dataclass(frozen=True, eq=False)
class _Form:
    """A calculation without its values. Equal ones are one object, which is quick to look up."""

    symbols: tuple[str, ...]
    formulas: tuple[str, ...]


_form = lru_cache(maxsize=1024)(_Form)


@lru_cache(maxsize=1024)
def _needed(wanted: tuple[str, ...], form: _Form) -> tuple[str, ...]:
    needed = set(wanted)
    if unknown := needed.difference(form.symbols):
        raise KeyError(*unknown)
    for symbol, formula in zip(reversed(form.symbols), reversed(form.formulas), strict=True):
        if symbol in needed:
            needed.update(operands(formula))
    return tuple(symbol for symbol in form.symbols if symbol in needed)


@lru_cache(maxsize=1024)
def _resting_on(
    source: str, wanted: tuple[tuple[str, str], ...], form: _Form
) -> tuple[tuple[str, CodeType], ...]:
    """The steps that lead from an input to the wanted values."""
    needed, reached, found = _needed(sum(wanted, ()), form), {source}, []
    for symbol, formula in zip(form.symbols, form.formulas, strict=True):
        if symbol in needed and not reached.isdisjoint(operands(formula)):
            reached.add(symbol)
            found.append((symbol, compiled(formula)[0]))
    return tuple(found)


def _without_noise(utilisation: float) -> float:
    return 1.0 if 1 < utilisation <= 1 + ROUNDING_NOISE else min(utilisation, UTILISATION_CAP)


@dataclass(slots=True)
class Rating:
    """A check made on one section. Only the worst rating of each id becomes a :class:`Check`."""

    id: str
    clause: str
    calc: Calc
    limits: Sequence[Limit]
    ratios: Sequence[float | Array]
    actions: Actions
    index: int | None  # the worst combination; None where no force enters
    utilisation: float
    show: Sequence[str]
    practice: bool = False  # made on a section for which the code has no rule

    def exceeded(self) -> list[tuple[Limit, float]]:
        peaks = (_without_noise(float(np.max(ratio))) for ratio in self.ratios)
        return [(limit, peak) for limit, peak in zip(self.limits, peaks, strict=True) if peak > 1]

    def stays_worst(self, symbol: str, trials: Sequence[float]) -> bool:
        """Whether the worst combination is still the worst with each of these values for an input."""
        calc = self.calc
        if self.index is None:
            return True
        pairs = tuple([(calc.name(limit.demand), calc.name(limit.capacity)) for limit in self.limits])
        steps = _resting_on(symbol, pairs, calc._form())
        # An input that only scales the one comparison scales it alike in every combination.
        if not steps or (len(pairs) == 1 and calc._arrays.isdisjoint([name for name, _ in steps])):
            return True
        for trial in trials:
            values = calc.values | {symbol: trial}
            for name, code in steps:
                values[name] = eval(code, _ON_ARRAYS if name in calc._arrays else ON_NUMBERS, values)
            worst = reduce(np.maximum, [calc._ratio(values[a], values[b]) for a, b in pairs])
            if type(worst) is np.ndarray and not worst[self.index] >= worst[worst.argmax()] - 1e-9:
                return False
        return True

    def check(self, governs: bool) -> Check:
        calc, index = self.calc, self.index or 0
        ratios = [ratio[index] if type(ratio) is np.ndarray else ratio for ratio in self.ratios]
        worst = self.limits[ratios.index(max(ratios))]
        formula = self._formula(index)
        steps = calc.frozen([*operands(formula), *map(calc.name, self.show)], index)
        steps.append(Step("utilisation", self.utilisation, "ratio", "derived", "Utilisation", formula))
        loaded, actions = self.index is not None, self.actions
        return Check(
            id=self.id,
            clause=self.clause,
            governs=governs,
            combination=actions.combinations[index] if loaded else None,
            V=actions.V.item(index) if loaded else None,
            Mx=actions.Mx.item(index) if loaded else None,
            My=actions.My.item(index) if loaded else None,
            demand=calc.at(worst.demand, index),
            capacity=calc.at(worst.capacity, index),
            dimension=calc.steps[calc.name(worst.demand)].dimension,
            utilisation=self.utilisation,
            steps=tuple(steps),
            detail=worst.detail,
            practice=self.practice,
        )

    def _formula(self, index: int) -> str:
        terms = []
        for limit in self.limits:
            demand, capacity = self.calc.name(limit.demand), self.calc.name(limit.capacity)
            term = f"{demand}/{capacity}"
            if self.calc.at(limit.capacity, index) <= 0:
                term = f"where({capacity} > 0, {term}, where({demand} > 0, {UTILISATION_CAP:g}, 0))"
            terms.append(term)
        formula = terms[0] if len(terms) == 1 else f"max({', '.join(terms)})"
        return f"min({formula}, {UTILISATION_CAP:g})" if self.utilisation >= UTILISATION_CAP else formula
