"""A formula is one more step, whose needs are the names in it."""

import re

from shalysat_cli.config.formula import Formula
from shalysat_cli.config.parameters import PARAMETERS
from shalysat_cli.errors import did_you_mean
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.pipeline.engine.graph import Step, Unavailable
from shalysat_cli.pipeline.engine.segment import Segment, defines

# In a formula, the parameter of a user-supplied curve stands for that curve.
CURVE_OF = {"vsh": "VSH", "phie": "PHIE", "phit": "PHIT", "qv": "QV", "temperature": "T_FM"}
_NUMBERS = {name: CURVE_OF.get(name, name) for name, parameter in PARAMETERS.items() if parameter.is_number}


def formula_step(segment: Segment, formula: Formula, place: str, defining: str = "") -> Step:
    """In the formula that is ``defining`` a user-supplied curve, that curve's name means the file's own."""
    needs = {name: step_named(segment, name, defining) for name in formula.names}
    notices = [
        Notice(
            Kind.NAME_OF_TWO_CURVES,
            f"In `{formula.text}`, {name} is shalysat's curve; the file's is {name.upper()}_ORIG.",
        )
        for name, need in needs.items()
        if need in segment.inputs.catalogue and segment.inputs.well.curve(name)
    ]

    def braced(found: re.Match[str]) -> str:
        need = needs.get(found[2] or found[0])
        return f"{{{need}}}" if need else found[0]

    return Step(
        tuple(need or f"unknown.{place}\n{name}" for name, need in needs.items()),
        lambda *values: formula.evaluate(dict(zip(needs, values, strict=True))),
        re.sub(r"""curve\( ?(["'])(.*?)\1 ?\)|(?<![\w.])[^\W\d]\w*(?! ?\()""", braced, formula.text),
        notices=tuple(notices),
        place=place,
    )


def step_named(segment: Segment, name: str, defining: str = "") -> str | None:
    """Exact case comes first, so that the parameter ``rw`` and a curve RW can both be named."""
    curve = segment.inputs.curve(name)
    from_file = f"input.{curve.mnemonic}" if curve and not curve.is_text else None
    formula = next((f"formula.{each}" for each in segment.config.formulas if each.upper() == name.upper()), None)
    computed = name.upper() if name.upper() in segment.inputs.catalogue else None
    exact = _NUMBERS.get(name) if name not in segment.config.formulas else formula
    found = exact or formula or computed or from_file
    return from_file if found == defining else found


@defines("unknown.")
def _unknown(segment: Segment, place_and_name: str) -> Step:
    place, name = place_and_name.split("\n", 1)
    curves = [curve.mnemonic for curve in segment.inputs.well.curves if not curve.is_text]
    others = [
        known for known in (*curves, *segment.config.formulas, *segment.inputs.catalogue, *_NUMBERS) if known != name
    ]
    advice = f"the formula at {place} names `{name}`, which is no numeric curve of this file, formula or parameter."
    raise Unavailable({name: (advice + did_you_mean(name, others)).rstrip(".")})


@defines("formula.")
def _formula(segment: Segment, name: str) -> Step:
    setting = segment.config.formulas[name]
    assert isinstance(setting.value, Formula)
    return formula_step(segment, setting.value, setting.place)
