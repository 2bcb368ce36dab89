"""The scores of `--field`: the wells of a basin are interpreted together, and scored as they are alone."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.config.model import Config
from shalysat_cli.studies.field_picks.first_pass import field_configs
from validation import scores
from validation.scores import VOLVE, VOLVE_RW, QuickLook, Score

_RW_FACTOR, _HCPT_SHARE, _HCPT_METRES = 1.3, 0.12, 0.6
_WITH_A_TARGET = ("F-4", "F-10", "F-11 B", "F-12", "F-15 A")


def quick_look_with(**tables: Path) -> Config:
    """The quick look's methods, with tops and well heads."""
    methods = {name: setting.text for name, setting in load_config().common.parameters.items()}
    return load_config({"parameters": methods, **tables})


def as_a_field(paths: Sequence[Path], config: Config) -> QuickLook:
    wells = {path: read_well(path) for path in paths}
    configs = dict(zip(paths, field_configs(list(wells.values()), config), strict=True))
    return lambda path: interpret(wells[path], configs[path])


def volve(data: Path, with_tops: bool = False) -> Iterator[Score]:
    config = quick_look_with(tops=data / "volve/tops.csv") if with_tops else load_config()
    look = as_a_field([data / logs for logs, *_ in VOLVE.values()], config)
    alone = scores.volve(data, look)
    for well, thickness, rw in zip(VOLVE, alone, alone, strict=False):
        theirs = min(thickness.most / 1.2, thickness.most - _HCPT_METRES)
        margin = max(_HCPT_SHARE * theirs, _HCPT_METRES)
        prefix = "Field with tops, " if with_tops else "Field, "
        if well in _WITH_A_TARGET:
            yield Score(prefix + thickness.name, thickness.value, max(theirs - margin, 0), theirs + margin)
        yield Score(prefix + rw.name, rw.value, VOLVE_RW / _RW_FACTOR, VOLVE_RW * _RW_FACTOR)


def volve_with_tops(data: Path) -> Iterator[Score]:
    return volve(data, with_tops=True)


def north_sea(data: Path) -> Iterator[Score]:
    """Wells of many fields: pooling them must not spoil what each shows alone."""
    folder = data / "north_sea"
    config = quick_look_with(tops=folder / "lithostratigraphy.csv", wellheads=folder / "wellheads.csv")
    for score in scores.north_sea(data, as_a_field(sorted((folder / "logs").glob("*.las")), config)):
        yield score._replace(name=f"Field, {score.name}")


def athabasca(data: Path, every: int = 1) -> Iterator[Score]:
    paths = sorted((data / "athabasca").glob("*.LAS"))[::every]
    for score in scores.athabasca(data, as_a_field(paths, load_config()), every):
        yield score._replace(name=f"Field, {score.name}")


BASINS = (volve, volve_with_tops, north_sea, athabasca)
