"""``interpret``, and what a result can do in a notebook."""

import io
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shalysat_cli.batch.outputs import FORMATS, parse_formats
from shalysat_cli.batch.protection import Protection
from shalysat_cli.config.model import Config
from shalysat_cli.errors import ConfigError
from shalysat_cli.figures.destination import SUFFIXES
from shalysat_cli.formats.las.writer import write_las
from shalysat_cli.formats.reading import file_on_disk
from shalysat_cli.library.inputs import PathLike
from shalysat_cli.library.results import dataframe
from shalysat_cli.notices import Notice, counted
from shalysat_cli.pipeline import interpretation
from shalysat_cli.text.writing import atomic_output, one_line
from shalysat_cli.wells.well import Well

if TYPE_CHECKING:
    from lasio import LASFile
    from matplotlib.figure import Figure

_PAY_COLUMNS = ("zone", "top", "base", "pay", "porosity", "sw", "hcpt", "confidence")


class Result(interpretation.Interpretation):
    """One interpreted well.

    Attributes
    ----------
    name : str
    curves : dict of arrays
        The computed curves in the file's row order, with NaN for null.
    summary, pay : list of named tuples
        The rows of summary.csv and pay.csv, less ``file``.
    notices : list
        Each has a ``kind``, a ``severity`` and a ``message``.
    """

    _made_from: tuple[Well, Config]

    def __reduce__(self) -> tuple[Any, ...]:
        """The steps behind a result cannot be pickled, so a copy is interpreted afresh."""
        return interpret, self._made_from, {name: vars(self)[name] for name in ("name", "curves", "summary", "notices")}

    def write(self, path: PathLike, force: bool = False) -> list[Notice]:
        """Write the result in the format that the suffix names.

        Parameters
        ----------
        path : path
            Ending in .las, .csv or .parquet for the curves, .html for the report, or .png, .pdf or .svg for the plot.
        force : bool
            Replace a file that shalysat did not write. An input is never replaced.

        Returns
        -------
        list of notices
            One, if another well's LAS file stood there and was moved into ``replaced/``.
        """
        path = Path(path)
        kind = path.suffix.lower().removeprefix(".")
        if kind not in FORMATS and f".{kind}" not in SUFFIXES:
            endings = ", ".join([*(f".{name}" for name in FORMATS), *SUFFIXES])
            raise ConfigError(f"cannot write {path}: the name must end in one of {endings}.")
        if kind == "parquet":
            parse_formats(kind)  # says what to install
        inputs = [file_on_disk(self.well.path)] if self.well.path else []
        protection = Protection((), self.config, force, inputs)
        protection.check(path)
        moved = protection.make_way_for_las(path, self.well, is_result=True)
        if kind in FORMATS:
            with atomic_output(path) as stream:
                FORMATS[kind].write(self, stream)
        else:
            from shalysat_cli.figures.page import save

            save(self.plot(), path)
        return moved

    def plot(self, zone: str | None = None, scale: int | None = None) -> "Figure":
        """Draw the interpreted log.

        Parameters
        ----------
        zone : str, optional
            Show this zone alone.
        scale : int, optional
            The depth scale, such as 200 for 1:200. By default the log fits one page.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from shalysat_cli.figures.log.draw import well_figure

        return shown_in_notebooks(well_figure(self, zone, scale))

    def to_lasio(self) -> "LASFile":
        """The LAS output, as lasio reads it."""
        return as_lasio(self.to_well())

    def __repr__(self) -> str:
        return f"<{one_line(self.name)}: {self._headline()}>"

    def _repr_html_(self) -> str:
        major = "".join(f"<li>{escape(str(notice))}</li>" for notice in self._major_notices())
        table = dataframe(_PAY_COLUMNS, ([getattr(row, name) for name in _PAY_COLUMNS] for row in self.pay))
        intervals = table.round(3).to_html(max_rows=20, na_rep="", index=False) if self.pay else ""
        return f"<p><b>{escape(self.name)}</b>: {escape(self._headline())}</p>{intervals}<ul>{major}</ul>"

    def _headline(self) -> str:
        total, unit = self.total(), self.depth_unit
        parts = [f"{self.depth.min():.8g} to {self.depth.max():.8g} {unit}", f"net {total.net:.1f} {unit}"]
        if self.models:
            parts.append(f"pay {total.pay:.1f} {unit}")
        if total.pay > 0:
            parts += [f"porosity {total.pay_porosity:.2f}", f"Sw {total.pay_sw:.2f}"]
        ending = f"; {counted(len(self._major_notices()), 'major notice')}" + "; a quick look" * self.config.quick_look
        return ", ".join(part.rstrip() for part in parts) + ending

    def _major_notices(self) -> list[Notice]:
        chosen = set(self.overview.chosen_models.values())
        return [notice for notice in self.notices if notice.bears_on(chosen)]


def interpret(well: Well, config: Config) -> Result:
    """Compute shale volume, porosity, every model's saturation and movable hydrocarbon at each sample.

    Parameters
    ----------
    well : well
        From `read_well` or `merge`.
    config : config
        From `load_config`.

    Returns
    -------
    result
        ``.curves``, ``.summary``, ``.pay``, ``.notices``, ``.to_dataframe()``, ``.to_lasio()``, ``.plot()`` and
        ``.write(path)``.

    Raises
    ------
    WellError
        If the well lacks what the config asks for.
    ConfigError
        If the config is wrong for this well.
    """
    result = interpretation.interpret(well, config)
    result.__class__ = Result  # the same state, with methods that the pipeline's layer cannot have
    assert isinstance(result, Result)
    result._made_from = well, config
    return result


def as_lasio(well: Well) -> "LASFile":
    import lasio

    stream = io.BytesIO()
    write_las(well, stream)
    return lasio.read(io.StringIO(stream.getvalue().decode("utf-8-sig")), mnemonic_case="preserve")


def shown_in_notebooks(figure: "Figure") -> "Figure":
    """IPython draws a figure by itself only once pyplot has been used."""

    def png() -> bytes:
        stream = io.BytesIO()
        figure.savefig(stream, format="png", dpi=100)
        return stream.getvalue()

    figure._repr_png_ = png  # type: ignore[attr-defined]
    return figure
