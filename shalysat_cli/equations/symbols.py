"""Each argument of the public equations, with its unit. A name means the same in all of them."""

from collections.abc import Callable
from typing import Any

SYMBOLS = {
    "a": "Tortuosity factor [-].",
    "b": "Counter-ion conductance [(S/m)/(meq/mL)].",
    "cec": "Cation exchange capacity of the dry rock [meq/100 g].",
    "cec_clay": "Cation exchange capacity of the dry clay [meq/g].",
    "clay_resistivity_ratio": "The clay's resistivity as a share of the shale's [-].",
    "clay_separation": "Neutron less density porosity of dry clay [v/v].",
    "clean": "The log's reading in clean sand [API or mV].",
    "compaction": "Compaction factor, above 1 in loose sand [-].",
    "constant": "250 for oil, 79 for gas [mD^0.5].",
    "density": "Density porosity less its shale, not floored at 0 [v/v].",
    "dphi_shale": "Density porosity of shale [v/v].",
    "dt": "Compressional slowness [us/ft].",
    "dt_fluid": "Slowness of the pore fluid [us/ft].",
    "dt_matrix": "Slowness of the matrix [us/ft].",
    "exponent": "Exponent of the resistivity indicator [-].",
    "fertl_alpha": "Fertl's constant [-].",
    "filtrate_salinity": "Salinity of the mud filtrate [ppm NaCl].",
    "height": "Height above the free water level [m].",
    "height_bvw": "Bulk volume of water at a height of 1 m [v/v].",
    "height_exponent": "Exponent of height, below 0 [-].",
    "index": "Gamma ray index [v/v].",
    "laminar_share": "Share of the bulk rock that is shale laminae [v/v].",
    "limestone": "Neutron porosity on the limestone scale [v/v].",
    "m": "Cementation exponent [-].",
    "mc": "Cementation exponent of the bound water [-].",
    "measured_at": "The temperature at which the resistivity holds [degC].",
    "membrane_efficiency": "Na+ transport number of the shale; 1 is a perfect membrane [-].",
    "mf": "Cementation exponent of the free water [-].",
    "n": "Saturation exponent [-].",
    "neutron": "Neutron porosity less its shale, not floored at 0 [v/v].",
    "neutron_limestone": "Neutron porosity on the limestone scale [v/v].",
    "nphi_shale": "Neutron porosity of shale [v/v].",
    "phi_raiga": "Raiga-Clemenceau sonic porosity [v/v].",
    "phid": "Density porosity [v/v].",
    "phie": "Effective porosity [v/v].",
    "phin": "Neutron porosity [v/v].",
    "phis": "Sonic porosity [v/v].",
    "phit": "Total porosity [v/v].",
    "phit_sand": "Total porosity of clean sand [v/v].",
    "phit_shale": "Total porosity of shale [v/v].",
    "porosity": "A log's porosity [v/v].",
    "qv": "Cation exchange capacity per pore volume [meq/mL].",
    "reading": "The gamma ray or SP log [API or mV].",
    "resistivity": "Resistivity of a brine [ohm.m].",
    "rho_clay": "Density of dry clay [g/cm3].",
    "rho_fluid": "Density of the liquid in the flushed zone [g/cm3].",
    "rho_grain": "Grain density [g/cm3].",
    "rho_hydrocarbon": "Hydrocarbon density in the reservoir [g/cm3].",
    "rho_matrix": "Grain density [g/cm3].",
    "rhob": "Bulk density [g/cm3].",
    "rmf": "Resistivity of the mud filtrate at formation temperature [ohm.m].",
    "rsh": "Resistivity of shale, along its bedding [ohm.m].",
    "rsh_vertical": "Resistivity of shale across its bedding [ohm.m].",
    "rt": "True resistivity, along the bedding [ohm.m].",
    "rt_max": "Resistivity of clean pay [ohm.m].",
    "rv": "Resistivity across the bedding [ohm.m].",
    "rw": "Resistivity of the formation water at formation temperature [ohm.m].",
    "rwb": "Resistivity of the bound water [ohm.m].",
    "rxo": "Resistivity of the flushed zone [ohm.m].",
    "salinity": "Salinity [ppm NaCl].",
    "sandstone": "Neutron porosity on the sandstone scale [v/v].",
    "shale": "The log's reading in shale [API or mV].",
    "shale_porosity": "That log's porosity in shale [v/v].",
    "sonde": 'The chart: "nphi" or "tnph".',
    "sonic_exponent": "Raiga's matrix exponent: 1.6 in sandstone, 1.76 in limestone, 2 in dolomite [-].",
    "sp": "SP, measured from the shale baseline [mV].",
    "ssp": "Static SP, measured from the shale baseline [mV].",
    "swi": "Irreducible water saturation [v/v].",
    "swt": "Water saturation of total porosity [v/v].",
    "sxo_at": "Gives the flushed zone's water saturation at an effective porosity [v/v].",
    "temperature": "Formation temperature [degC].",
    "vsh": "Shale volume [v/v].",
}
_TYPES = {"sonde": "str", "sxo_at": "callable"}
_RETURNS = "Returns\n"


def with_parameters(equation: Callable[..., Any]) -> str | None:
    """The equation's docstring; if it has a Returns section, with a Parameters section before that."""
    summary, returns, rest = (equation.__doc__ or "").partition(_RETURNS)
    if not returns:
        return equation.__doc__
    code, lines = equation.__code__, ["Parameters", "----------"]
    for name in code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]:
        lines += [f"{name} : {_TYPES.get(name, 'float or array_like')}", f"    {SYMBOLS[name]}"]
    indent = summary.rpartition("\n")[2]
    return summary + f"\n{indent}".join(lines) + f"\n\n{indent}{returns}{rest}"
