"""Formulas: parsed by Python's parser, then rebuilt from a short list of array operations. None is run as code."""

import ast
import functools
import itertools
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from shalysat_cli.equations.arrays import Values, null_unless
from shalysat_cli.errors import did_you_mean

Operation = Callable[..., Values]


def _null_in_null_out(operation: Operation) -> Operation:
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, operation(left, right))


def negation(value: Values) -> Values:
    return np.where(np.isnan(value), np.nan, value == 0)


def conjunction(left: Values, right: Values) -> Values:
    return np.where((left == 0) | (right == 0), 0.0, np.where(np.isnan(left) | np.isnan(right), np.nan, 1.0))


def _disjunction(left: Values, right: Values) -> Values:
    return negation(conjunction(negation(left), negation(right)))


def where(condition: Values, then: Values, otherwise: Values) -> Values:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, then, otherwise))


def _folded(operation: Operation) -> Operation:
    return lambda *values: functools.reduce(operation, values)


OPERATORS: dict[type, Operation] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: _null_in_null_out(np.power),
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Not: negation,
    ast.And: _folded(conjunction),
    ast.Or: _folded(_disjunction),
    ast.Lt: _null_in_null_out(np.less),
    ast.LtE: _null_in_null_out(np.less_equal),
    ast.Gt: _null_in_null_out(np.greater),
    ast.GtE: _null_in_null_out(np.greater_equal),
    ast.Eq: _null_in_null_out(np.equal),
    ast.NotEq: _null_in_null_out(np.not_equal),
}


def _interpolate(at: Values, *points: Values) -> Values:
    """Straight lines through pairs of a position and a value, level beyond the ends; null unless the positions rise."""
    if any(map(np.ndim, points)) or (np.diff(points[::2]) < 0).any():
        return at * np.nan
    return np.interp(at, points[::2], points[1::2])


class Function(NamedTuple):
    operation: Operation
    least_arguments: int = 1
    most_arguments: int = 1


FUNCTIONS = {
    "abs": Function(np.abs),
    "sqrt": Function(np.sqrt),
    "exp": Function(np.exp),
    "ln": Function(np.log),
    "log10": Function(np.log10),
    "min": Function(_folded(np.minimum), 2, 20),
    "max": Function(_folded(np.maximum), 2, 20),
    "clip": Function(np.clip, 3, 3),
    "where": Function(where, 3, 3),
    "interp": Function(_interpolate, 5, 201),
    "isnull": Function(lambda value: np.isnan(value) * 1.0),
    "coalesce": Function(_folded(lambda first, second: np.where(np.isnan(first), second, first)), 2, 20),
}


LONGEST_FORMULA = 2000
DEEPEST_FORMULA = 100

_Term = Callable[[Mapping[str, Values]], Values]
_TYPOGRAPHY = {"^": "**", "\u2212": "-", "\u2013": "-", "\u00d7": "*", "<>": "!="}
_QUOTED_OR_TYPOGRAPHY = re.compile(r""""[^"]*"|'[^']*'|""" + "|".join(map(re.escape, _TYPOGRAPHY)))


class FormulaError(ValueError):
    """Why a text is not a formula."""


@dataclass(frozen=True)
class Formula:
    """``names`` are the curves and parameters that it reads, in order of appearance."""

    text: str
    names: tuple[str, ...] = field(repr=False, compare=False)
    _term: _Term = field(repr=False, compare=False)

    def evaluate(self, values: Mapping[str, Values]) -> Values:
        with np.errstate(all="ignore"):
            return self._term(values)

    def __reduce__(self) -> tuple[Any, ...]:
        return parse_formula, (self.text,)


def parse_formula(text: str) -> Formula:
    text = " ".join(text.strip().removeprefix("=").split())
    if len(text) > LONGEST_FORMULA:
        raise FormulaError(f"it is over {LONGEST_FORMULA} characters long. Split it into several `formulas`.")
    # ^ must become ** before parsing, because Python gives ^ a lower precedence than +.
    source = _QUOTED_OR_TYPOGRAPHY.sub(lambda found: _TYPOGRAPHY.get(found[0], found[0]), text)
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        column = getattr(error, "offset", None)
        near = f" near `{source[column - 1 : column + 14]}`" if column and column <= len(source) else ""
        raise FormulaError(
            f'it cannot be read{near}. Check its brackets and operators; write an odd mnemonic as curve("RT-90").'
        ) from None
    builder = _Builder()
    term = builder.build(tree.body, 0)
    return Formula(text, tuple(dict.fromkeys(builder.names)), term)


class _Builder:
    def __init__(self) -> None:
        self.names: list[str] = []
        self.nulls = 0

    def build(self, node: ast.expr, depth: int) -> _Term:
        if depth > DEEPEST_FORMULA:
            raise FormulaError(f"it is over {DEEPEST_FORMULA} operations deep. Split it into several `formulas`.")
        match node:
            case ast.Name(id="null"):
                self.nulls += 1
                return lambda values: np.float64(np.nan)
            case ast.Name(id=name) | ast.Call(ast.Name(id="curve"), [ast.Constant(str() as name)], []):
                self.names.append(name)
                return lambda values: values[name]
        before = len(self.names), self.nulls
        operation, operands = _operation(node)
        terms = [self.build(operand, depth + 1) for operand in operands]

        def term(values: Mapping[str, Values]) -> Values:
            result = np.asarray(operation(*(each(values) for each in terms)), dtype=np.float64)
            return null_unless(np.isfinite(result), result)

        if before != (len(self.names), self.nulls):
            return term
        with np.errstate(all="ignore"):
            constant = term({})
        if np.isnan(constant):
            raise FormulaError(f"`{ast.unparse(node)[:60]}` is undefined or beyond 1e308. Correct those numbers.")
        return lambda values: constant


def _operation(node: ast.expr) -> tuple[Operation, list[ast.expr]]:
    match node:
        case ast.Constant(int() | float() as number):
            return lambda: float(number) if number < 1e308 else np.inf, []
        case ast.BinOp(left, operator, right) if type(operator) in OPERATORS:
            return OPERATORS[type(operator)], [left, right]
        case ast.UnaryOp(operator, operand) if type(operator) in OPERATORS:
            return OPERATORS[type(operator)], [operand]
        case ast.BoolOp(operator, operands):
            return OPERATORS[type(operator)], operands
        case ast.Compare(left, operators, rest) if all(type(operator) in OPERATORS for operator in operators):
            return _chain([OPERATORS[type(operator)] for operator in operators]), [left, *rest]
        case ast.IfExp(condition, then, otherwise):
            return where, [condition, then, otherwise]
        case ast.Call(ast.Name(id=name), arguments, []):
            return _function(name, len(arguments)), arguments
        case ast.Tuple():
            raise FormulaError("it has a comma outside a function. Write decimals with a point.")
    raise FormulaError(
        f"it may hold only numbers, names, + - * / **, comparisons, and, or, not, and {', '.join(FUNCTIONS)}."
    )


def _chain(comparisons: list[Operation]) -> Operation:
    def compare(*values: Values) -> Values:
        pairs = itertools.pairwise(values)
        return OPERATORS[ast.And](*(test(*pair) for test, pair in zip(comparisons, pairs, strict=True)))

    return compare


def _function(name: str, count: int) -> Operation:
    if name.lower() == "log":
        raise FormulaError("`log` means base 10 in some programs and base e in others. Write `log10` or `ln`.")
    function = FUNCTIONS.get(name.lower())
    if function is None:
        raise FormulaError(f"`{name}` is not one of {', '.join(FUNCTIONS)}.{did_you_mean(name, FUNCTIONS)}")
    least, most = function.least_arguments, function.most_arguments
    if not least <= count <= most:
        wanted = least if least == most else f"{least} to {most}"
        raise FormulaError(f"`{name}` takes {wanted} argument{'s' * (most > 1)}, not {count}.")
    if function.operation is _interpolate and count % 2 == 0:
        raise FormulaError(
            "`interp` takes a curve, then pairs of a position and a value: interp(DEPTH, 900, 0.1, 2000, 0.05)."
        )
    return function.operation
