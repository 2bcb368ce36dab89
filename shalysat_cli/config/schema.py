"""The config's JSON Schema, for editors. It comes from the parameter table, and is looser than ``load_config``."""

from typing import Any

from shalysat_cli.config.distributions import DISTRIBUTIONS
from shalysat_cli.config.parameters import PARAMETERS, Parameter
from shalysat_cli.config.sections import FORMAT_VERSION, SPLICE_KEYS
from shalysat_cli.config.values import value_text
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.wells.depth_scale import SHOWN_UNITS
from shalysat_cli.wells.roles import ROLE_LABEL

Schema = dict[str, Any]
_TYPED_NUMBER = {"type": "string", "pattern": r"^[-+]?[.,]?[0-9]"}
_NUMBER = {"anyOf": [{"type": "number"}, _TYPED_NUMBER]}
_NAME = {"type": ["string", "number", "boolean"]}


def config_schema() -> Schema:
    parameters = {"$ref": "#/definitions/parameters"}
    zone = _only({"name": _NAME, "top": _NUMBER, "base": _NUMBER, "parameters": parameters}) | {"required": ["name"]}
    scope = {
        "parameters": parameters,
        "curves": _only({role: _NAME | {"description": f"The {label} curve."} for role, label in ROLE_LABEL.items()}),
        "units": _any_keys({"type": "string"}, "Mnemonic to unit, where the file's is missing or wrong."),
        "splice": _any_keys(_only(dict.fromkeys(SPLICE_KEYS, _NUMBER)), "For --merge: each file's interval and shift."),
        "survey": {"type": "string", "description": "A deviation survey, relative to this file."},
        "zones": {"type": ["array", "null"], "items": {"anyOf": [zone, {"type": "string"}]}},
    }
    models = _one_or_several(list(MODELS))
    uncertain = {name: {"$ref": "#/definitions/distribution"} for name, each in PARAMETERS.items() if each.is_number}
    top_level = scope | {
        "models": {"anyOf": [models, {"const": "none"}], "description": "The saturation models to run."},
        "formulas": _any_keys({"type": ["string", "number"]}, "Your own curves, written to the output."),
        "tops": {"type": "string", "description": "A table of tops, relative to this file."},
        "wellheads": {"type": "string", "description": "A table of positions, datum heights and temperatures."},
        "wells": _any_keys(_only(scope), "Settings for one well, by WELL, UWI or file stem."),
        "uncertainty": _only(uncertain | {"sw_model": models}),
        "depth_unit": {"enum": list(SHOWN_UNITS), "description": "The unit in which depths are shown."},
        "version": {"const": FORMAT_VERSION},
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "shalysat config",
        **_only(top_level),
        "definitions": {
            "parameters": _only({name: _parameter(parameter) for name, parameter in PARAMETERS.items()}),
            "distribution": _distribution(),
        },
    }


def _only(properties: Schema) -> Schema:
    return {"type": ["object", "null"], "properties": properties, "additionalProperties": False}


def _any_keys(values: Schema, description: str) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": values, "description": description}


def _one_or_several(choices: list[str]) -> Schema:
    return {"anyOf": [{"enum": choices}, {"type": "array", "items": {"enum": choices}, "minItems": 1}]}


def _parameter(parameter: Parameter) -> Schema:
    unit = f" In {parameter.unit}." if parameter.unit and parameter.quantity != "length" else ""
    default = parameter.otherwise or value_text(parameter, parameter.default)
    described = {"description": f"{parameter.help}{unit} Default: {default}."}
    words = ["auto"] * parameter.accepts_auto + ["none"] * (parameter.default is None)
    if parameter.is_switch:
        return described | {"type": "boolean"}
    if parameter.several and not parameter.choices:
        return described | {"type": ["array", "string"], "items": {"type": "string"}}
    if parameter.several:
        return described | _one_or_several(list(parameter.choices))
    if parameter.choices:
        return described | {"enum": [*parameter.choices, *words]}
    if parameter.name == "exclude":
        return described | _NAME
    bare = [] if parameter.needs_unit else [{"type": "number", "minimum": parameter.low, "maximum": parameter.high}]
    named = [{"enum": words}] if words else []
    return described | {"anyOf": [*bare, _TYPED_NUMBER, {"type": "string", "pattern": "^="}, *named]}


def _distribution() -> Schema:
    kinds = {
        kind: {
            "type": "array",
            "items": _NUMBER,
            "minItems": len(arguments),
            "maxItems": len(arguments),
            "description": f"[{', '.join(arguments)}]",
        }
        for kind, arguments in DISTRIBUTIONS.items()
    }
    return _only(kinds | {"relative": {"type": "boolean", "description": "The draws multiply the config's value."}})
