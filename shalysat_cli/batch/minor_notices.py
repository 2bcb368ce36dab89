"""Which notices do not bear on the answer, so that the terminal need not let them bury those that do."""

from collections.abc import Iterable

from shalysat_cli.config.model import Config
from shalysat_cli.notices import Notice


def named_sw_models(config: Config) -> set[str]:
    """The models that the config may put behind SW. One that it chooses unasked always has a solution."""
    layers = [config.overrides, *(scope.parameters for scope in config.scopes)]
    layers += [zone.parameters for scope in config.scopes for zone in scope.zones]
    named = {str(layer["sw_model"].value) for layer in layers if "sw_model" in layer}
    return named | set(config.models or ())


def major_notices(notices: Iterable[Notice], config: Config) -> list[Notice]:
    chosen_models = named_sw_models(config)
    return [notice for notice in notices if notice.bears_on(chosen_models)]
