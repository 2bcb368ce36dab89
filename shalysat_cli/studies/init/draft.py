"""The config's text, from what was given and what each well showed."""

from collections.abc import Sequence
from pathlib import Path
from typing import cast

from shalysat_cli.config.layers import stack
from shalysat_cli.config.model import Config, Scope
from shalysat_cli.notices import Kind, Notice
from shalysat_cli.studies.init.commented_yaml import Block, YamlEntry, document
from shalysat_cli.studies.init.findings import Findings
from shalysat_cli.studies.init.given import given_parameters, other_sections, scope_block, survey_entry
from shalysat_cli.studies.init.well_keys import well_keys

_ADVICE = (
    "These are first picks from the logs, not an interpretation: check each one, and most of all where a WARNING "
    "stands. `shalysat calibrate` fits rw and m on a water-bearing interval."
)


def draft_config(config: Config, found: Sequence[Findings], folder: Path) -> tuple[str, list[Notice]]:
    """``found`` were examined under ``config``. ``folder`` is where the text will be kept."""
    alone = len(found) == 1 and not config.wells
    keys = [None] if alone else well_keys([each.well for each in found], config.wells)
    # A well's own entry may say `auto` too, and would hide a pick that was written for all.
    curves = {} if config.wells else _shared([each.curves for each in found])
    parameters = {} if config.wells else _shared([each.parameters for each in found])
    referred = any("rw_temperature" in each.parameters for each in found)
    common = given_parameters(stack(config.common.parameters, config.overrides), {})
    if "rw" in common and common["rw"].value == "auto":
        common["rw"] = YamlEntry("auto", "for a well that has none of its own below")
    block = scope_block(config.common, config.overrides, curves, common | parameters, referred)
    wells: Block = {key: scope_block(scope, config.overrides, {}, {}, referred) for key, scope in config.wells.items()}
    notices = []
    for key, each in zip(keys, found, strict=True):
        own_curves, own = _without(each.curves, curves), _without(each.parameters, parameters)
        if key:
            entry = scope_block(config.wells.get(key, Scope()), config.overrides, own_curves, own, referred)
            wells |= {key: entry} if any(entry.values()) else {}
        elif own or own_curves:
            message = (
                f"{each.well.path}: its name, UWI and file name each fit another well too, so it has no entry of its "
                "own, and `run` will pick its values afresh. Rename the file to keep them."
            )
            notices.append(Notice(Kind.WELL_NOT_TOLD_APART, message))
    block |= survey_entry(config, config.common, folder)
    for key, scope in config.wells.items():
        wells[key] = cast("Block", wells[key]) | survey_entry(config, scope, folder)
    return document(_preamble(config, found), block | other_sections(config, folder) | {"wells": wells}), notices


def _shared(entries: list[dict[str, YamlEntry]]) -> dict[str, YamlEntry]:
    return {name: entry for name, entry in entries[0].items() if all(each.get(name) == entry for each in entries)}


def _without(entries: dict[str, YamlEntry], shared: dict[str, YamlEntry]) -> dict[str, YamlEntry]:
    return {name: entry for name, entry in entries.items() if name not in shared}


def _preamble(config: Config, found: Sequence[Findings]) -> list[str]:
    subject = found[0].well.name if len(found) == 1 else f"{len(found):,} wells"
    lines = [f"Written by `shalysat init` for {subject}.", _ADVICE]
    if any(entry.value[:7] == "=interp" for each in found for entry in each.parameters.values()):
        lines.append(
            "`interp` joins pairs of a depth and a value by straight lines. Edit the pairs, or write one number."
        )
    if not (config.tops or config.common.zones):
        lines.append("For results by zone, add the line `tops: tops.csv`: a table with the columns well, zone and top.")
    if interval := " ".join(f"--{end} {at}" for end, at in (("top", config.top), ("base", config.base)) if at):
        lines.append(f"Picked with {interval}. `run` applies the values to the whole well unless it gets that too.")
    return lines + [f"WARNING: {each.problem}" for each in found if each.problem]
