"""The work of ``shalysat plot``: each well's pictures, or the field's."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from shalysat_cli.batch.protection import Protection
from shalysat_cli.batch.source import Failure, WellSource
from shalysat_cli.batch.workers.mapping import map_wells
from shalysat_cli.cli.display.notices import major_notices
from shalysat_cli.cli.progress import Progress
from shalysat_cli.cli.terminal import placed, print_message, print_result, show_error, show_notices
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError, ShalysatError, WellError, did_you_mean
from shalysat_cli.figures import page
from shalysat_cli.figures.crossplot.data import CROSSPLOTS
from shalysat_cli.figures.crossplot.draw import crossplot_figure
from shalysat_cli.figures.field.digest import Digest, digest_of
from shalysat_cli.figures.field.draw import histogram_figure, map_figure, pickett_figure
from shalysat_cli.figures.field.section import check_section_size, section_figure
from shalysat_cli.figures.log.draw import log_figure
from shalysat_cli.figures.log.tracks import sheet_of
from shalysat_cli.figures.log.vertical import on_axis
from shalysat_cli.figures.window import Window, caveats_of
from shalysat_cli.notices import Notice, first_few
from shalysat_cli.pipeline.interpretation import interpret
from shalysat_cli.studies.core.depth_match import Core
from shalysat_cli.studies.core.figure import with_core
from shalysat_cli.studies.core.pairing import pair_well


class LogOptions(NamedTuple):
    scale: int | None
    axis: str | None
    core: Core | None


@dataclass(frozen=True)
class Drawing:
    """With ``skips_missing``, a picture that lacks its data is a notice. The methods give the exit status."""

    config: Config
    protection: Protection
    zone: str | None
    skips_missing: bool
    quiet: bool

    def wells(self, sources: Sequence[WellSource], paths: Sequence[dict[str, Path]], log: LogOptions) -> int:
        status = 0
        for source, own in zip(sources, paths, strict=True):
            try:
                self._well(source.as_typed(), own, log, source.shown * (len(sources) > 1))
            except ShalysatError as error:
                if len(sources) == 1:
                    raise
                show_error(placed(str(error), source.shown))
                status = max(status, error.exit_status)
        return status

    def field(self, sources: Sequence[WellSource], paths: dict[str, Path], datum: str | None, jobs: int | None) -> int:
        if list(paths) == ["section"] and not self.zone:
            check_section_size(len(sources))
        found: dict[int, Digest | list[str] | Failure] = {}
        work = partial(_digest, self.config, self.zone, len(sources))
        with Progress(len(sources), self.quiet) as progress, closing(map_wells(work, sources, jobs=jobs)) as results:
            for index, result in results:
                found[index] = result
                progress.advance(failed=isinstance(result, Failure))
        ordered = [(source.shown, found[index]) for index, source in enumerate(sources)]
        failed = {file: each for file, each in ordered if isinstance(each, Failure)}
        for file, failure in failed.items():
            show_error(placed(failure.message, file))
        digests = [each for _, each in ordered if isinstance(each, Digest)]
        other_zones = {Path(file).name: each for file, each in ordered if isinstance(each, list)}
        if other_zones and not digests:
            names = dict.fromkeys(name for zones in other_zones.values() for name in zones)
            raise ConfigError(f"--zone: no well has a zone `{self.zone}`.{did_you_mean(self.zone or '', names)}")
        lacking = {"no such zone": list(other_zones), "failed": [Path(file).name for file in failed]}
        notes = [f"Left out, having {why}: {first_few(files)}." for why, files in lacking.items() if files]
        notes += caveats_of(self.config)
        makers: dict[str, Callable[..., Figure]] = {"section": partial(section_figure, datum=datum), "map": map_figure}
        makers |= {"histogram": histogram_figure, "pickett": pickett_figure}
        if digests:
            self._save(
                self._figures({path: partial(makers[kind], digests, self.zone, notes) for kind, path in paths.items()})
            )
        return max((failure.exit_status for failure in failed.values()), default=0)

    def _well(self, source: WellSource, paths: dict[str, Path], log: LogOptions, place: str) -> None:
        well = source.read(self.config)
        result = interpret(well, source.config(self.config))
        window = Window(result, self.zone)

        def make(kind: str) -> Figure:
            return self._log(window, log) if kind == "log" else crossplot_figure(CROSSPLOTS[kind](window))

        figures = self._figures({path: partial(make, kind) for kind, path in paths.items()})
        with self.protection.writing(list(figures), source, well, print_message) as moved:
            self._show([*major_notices(result.notices, self.config), *moved], place)
            self._save(figures)

    def _log(self, window: Window, options: LogOptions) -> Figure:
        result, sheet, core = window.result, sheet_of(window), options.core
        if core:
            pairs = pair_well(result, core, self.zone)
            self._show([*(f"{core.table.place}: {notice}" for notice in core.table.notices), *pairs.notices])
            sheet = with_core(sheet, window, pairs, core.basis)
        return log_figure(on_axis(sheet, result, options.axis or "md"), options.scale)

    def _figures(self, makers: dict[Path, Callable[[], Figure]]) -> dict[Path, Figure]:
        figures, lacking = {}, []
        for path, make in makers.items():
            try:
                figures[path] = make()
            except WellError as error:
                lacking.append(error)
        if lacking and not (figures and self.skips_missing):
            raise lacking[0]
        self._show(list(map(str, lacking)))
        return figures

    def _save(self, figures: dict[Path, Figure]) -> None:
        for path, figure in figures.items():
            page.save(figure, path)
            if not self.quiet:
                print_result(f"Wrote {path}")

    def _show(self, notices: Sequence[Notice | str], place: str = "") -> None:
        if not self.quiet:
            show_notices(notices, place)


def _digest(config: Config, zone: str | None, wells: int, source: WellSource) -> Digest | list[str]:
    """A well that lacks the zone gives the names of those that it has."""
    result = interpret(source.read(config), source.config(config))
    try:
        return digest_of(result, zone).thinned(wells)
    except ConfigError:
        return list(filter(None, result.zone_intervals))
