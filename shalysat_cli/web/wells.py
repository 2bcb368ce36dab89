"""The wells that the editor was started with. Each is read when it is first needed."""

import contextlib
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from shalysat_cli.batch.source import WellSource
from shalysat_cli.config.model import Config, Source
from shalysat_cli.errors import ConfigError, ShalysatError
from shalysat_cli.pipeline.evaluation import Evaluation
from shalysat_cli.studies.init.well_keys import well_keys
from shalysat_cli.wells.names import match_key
from shalysat_cli.wells.well import Well

_WELLS_KEPT = 8


class Wells:
    """``config`` is the one at the start: no edit bears on how a well is read."""

    def __init__(self, sources: Sequence[WellSource], config: Config) -> None:
        self.sources, self._config = sources, config
        self.is_field = len(sources) > 1 or bool(config.wells)
        self.read, self.key = lru_cache(_WELLS_KEPT)(self._read), cache(self._key)

    def _read(self, number: int) -> Well:
        return self.sources[number].as_typed().read(self._config)

    def _key(self, number: int) -> str:
        """A name for it under `wells`. Among several it is the file's, as all must be read to trust a header's."""
        stems = [match_key(source.path.stem) for source in self.sources]
        alike = [other for other, stem in enumerate(stems) if stem == stems[number]]
        if len(self.sources) > 1 and alike == [number] and not self.sources[number].merge:
            return self.sources[number].path.stem
        headers = [replace(self.read(other), curves=()) for other in alike]
        if key := well_keys(headers, self._config.wells)[alike.index(number)]:
            return key
        raise ConfigError("This well's name, UWI and file name each fit another well too. Rename the file.")

    def quick_look(self) -> dict[str, Any]:
        """The quick look as a config's data.

        Unlike a config's, its `auto` gives way to a header's value and leaves out a doubtful Rmf, so each is asked.
        """
        methods = {name: setting.text for name, setting in self._config.common.parameters.items()}
        picked = {}
        for number in range(len(self.sources)):
            with contextlib.suppress(ShalysatError):
                well = Evaluation(self.read(number), self._config)
                names = [name for name in methods if well.stated[name].source is not Source.HEADER]
                picked[number] = [name for name in names if name != "rmf" or well.can(name)]
        common = {name: text for name, text in methods.items() if all(name in names for names in picked.values())}
        wells = {}
        for number, names in picked.items():
            if own := {name: methods[name] for name in names if name not in common}:
                wells[self.key(number)] = {"parameters": own}
        return {"parameters": common} | ({"wells": wells} if wells else {})
