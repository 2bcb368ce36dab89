"""``calibrate`` and ``compare``: the logs against wet rock, and against core."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from shalysat_cli.batch.discovery import find_well, find_wells
from shalysat_cli.batch.locking import locked
from shalysat_cli.batch.protection import Protection, replacing_tables
from shalysat_cli.config.model import Config
from shalysat_cli.errors import WellError
from shalysat_cli.figures.destination import check_destination
from shalysat_cli.library.core import CoreFlags, core_from
from shalysat_cli.library.inputs import ConfigLike, PathLike, Wells, in_field, optional_path, resolve
from shalysat_cli.library.listener import NOBODY, Listener
from shalysat_cli.library.results import dataframe, raise_first
from shalysat_cli.notices import Notice, counted
from shalysat_cli.studies.calibration import calibrate as calibration
from shalysat_cli.studies.calibration.result import Calibration, Request
from shalysat_cli.studies.core import comparison
from shalysat_cli.studies.core.depth_match import Core
from shalysat_cli.studies.core.field import CoredWells, pair_wells

if TYPE_CHECKING:
    import pandas as pd


def calibrate(
    wells: Wells,
    config: ConfigLike = None,
    *,
    zone: str | None = None,
    fit: str | Iterable[str] | None = None,
    shale_corrected: bool = False,
    rw_from_sp: bool = False,
    vsh_limit: float | None = None,
    core: PathLike | Core | None = None,
    plot: PathLike | None = None,
    force: bool = False,
    **flags: Unpack[CoreFlags],
) -> Calibration:
    """Fit Rw, a, m, permeability or a free water level in one well, as `shalysat calibrate` does.

    Parameters
    ----------
    wells, config, force, **flags
        As in `run` and `compare`, for one well. ``top`` and ``base`` can name the interval.
    zone : str, optional
        Wet rock for Rw and the exponents; one hydrocarbon column for fwl.
    fit : str or list of str, optional
        Any of rw, a, m, mf, mc and membrane_efficiency; or permeability; or fwl. By default rw and m.
    shale_corrected : bool
        Fit shaly sand too, less the shale term of `sw_model`.
    rw_from_sp : bool
        Take Rw from the static SP and Rmf.
    vsh_limit : float, optional
        The shaliest rock on the Pickett plot, 0 to 1.
    core : path, optional
        The plugs that permeability is fitted to.
    plot : path, optional
        A .png, .pdf or .svg file for the fit.

    Returns
    -------
    calibration
        ``.parameters`` can be passed as ``overrides``. ``.estimates`` has their 95 % intervals. ``.notices``.
    """
    fit = ("rw" if rw_from_sp else "rw,m") if fit is None else fit
    names = (fit if isinstance(fit, str) else ",".join(fit)).lower().replace(",", " ").split()
    plugs, others = core_from(core, flags)
    request, config = resolve(wells, config, others, needs_water="fwl" in names)
    (source,), notices = find_well(request, _beside(config, plugs))
    picture = _checked(plot, Protection([source], config, force, [plugs.path] if plugs else []))
    asked = Request(tuple(names), zone, shale_corrected, rw_from_sp, vsh_limit, to_be_drawn=bool(plot), core=plugs)
    result = calibration.calibrate(source.read(config), config, asked)
    if picture:
        from shalysat_cli.figures.page import save
        from shalysat_cli.studies.calibration.figure import calibration_figure

        save(calibration_figure(result), picture)
    return replace(result, notices=[*notices, *result.notices])


@dataclass(frozen=True, eq=False, repr=False)
class CoreComparison(comparison.Comparison):
    """``notices`` are those of the whole; each of ``wells`` has its own."""

    cored: CoredWells

    @property
    def failures(self) -> dict[str, str]:
        return {source.shown: failure.message for source, failure in self.cored.failures.items()}

    def to_dataframe(self) -> "pd.DataFrame":
        """The rows of compare.csv, unrounded."""
        columns = ("property", "model", "n", "bias", "mae", "rmse", "r", "slope", "rank")
        return dataframe(columns, ((each.property, each.model, *each.agreement[:6], each.rank) for each in self.scores))

    def __repr__(self) -> str:
        leaders = f"; closest in Sw: {', '.join(self.leaders)}" if self.leaders else ""
        return f"<Core against the logs of {counted(len(self.wells), 'well')}{leaders}>"

    def _repr_html_(self) -> str:
        return self.to_dataframe().round(4).to_html(na_rep="", index=False)


def compare(
    wells: Wells,
    config: ConfigLike = None,
    *,
    core: PathLike | Core,
    zone: str | None = None,
    output: PathLike | None = None,
    plot: PathLike | None = None,
    field: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    listener: Listener = NOBODY,
    **flags: Unpack[CoreFlags],
) -> CoreComparison:
    """Score porosity, Vsh, Qv, permeability and every model's Sw against core, as `shalysat compare` does.

    Parameters
    ----------
    wells, config, output, field, force, jobs, listener
        As in `run`.
    core : path
        Core plugs, as CSV or Excel.
    zone : str, optional
    plot : path, optional
        A .png, .pdf or .svg file for the crossplots.
    **flags
        Those of `run`; ``core_column`` and ``core_unit``, each a dict by role; ``core_sheet``; ``core_well``;
        ``core_basis``, total or effective; ``core_shift``, a distance, "auto" or a dict by core; ``core_shift_max``.

    Returns
    -------
    comparison
        ``.to_dataframe()`` is compare.csv. ``.leaders`` are the best saturation model and those that the plugs cannot
        tell from it. ``.scores``, ``.notices`` and ``.failures``.
    """
    plugs, others = core_from(core, flags)
    assert plugs
    request, config = resolve(wells, config, others, field=field)
    folder = optional_path(output)
    sources, found = find_wells(request, folder, _beside(config, plugs))
    protection = Protection(sources, config, force, [plugs.path])
    protection.check(*(folder / name for name in comparison.COMPARE_FILES if folder))
    picture = _checked(plot, protection)
    of_table = (replace(notice, message=f"{plugs.table.place}: {notice}") for notice in plugs.table.notices)
    before = [*config.notices, *found, *of_table]
    listener.found(sources, config, before)
    sources = in_field(sources, config, jobs, listener) if field else sources
    with listener.counting(len(sources)) as advance:
        cored = pair_wells(sources, config, plugs, zone, jobs, advance)
    scored = comparison.compare(list(cored.pairs.values()))
    notices: list[Notice] = [*(() if listener.shows_errors else before), *cored.notices, *scored.notices]
    if scored.scores and folder:
        with locked(folder, listener.waiting), replacing_tables(folder, comparison.COMPARE_FILES) as moved:
            for name, write in comparison.COMPARE_FILES.items():
                write(folder / name, scored)
        notices += moved
    if scored.scores and picture:
        from shalysat_cli.figures.page import save
        from shalysat_cli.studies.core.figure import core_figure

        save(core_figure(scored, plugs.basis, config, zone), picture)
    if not (scored.scores or listener.shows_errors):
        raise_first(cored.failures.values())
        raise no_pairs(plugs)
    return CoreComparison(scored.wells, scored.scores, scored.leaders, notices, cored)


def no_pairs(core: Core) -> WellError:
    return WellError(
        f"no plug of {core.table.place} found a log value, so nothing was written. "
        "Check the wells' names, the depths, and any --zone, --top or --base."
    )


def _beside(config: Config, core: Core | None) -> Config:
    """A search of a folder skips the core table, as it does the config's files."""
    return replace(config, files=(*config.files, core.path)) if core else config


def _checked(plot: Any, protection: Protection) -> Path | None:
    if path := optional_path(plot):
        check_destination(path)
        protection.check(path)
    return path
