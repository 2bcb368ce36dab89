"""Petrophysics as pure functions of numbers, arrays or pandas Series. The names in ``__all__`` are the public ones.

Resistivities are in ohm.m, densities in g/cm3, slownesses in us/ft and temperatures in degC; volumes,
porosities and saturations are fractions. NaN is null, going in and coming out.
"""

from shalysat_cli.equations.cation_exchange import (
    counterion_conductance,
    dual_water,
    effective_saturation,
    juhasz,
    normalised_qv,
    qv_from_cec,
    qv_from_clay,
    waxman_smits,
)
from shalysat_cli.equations.hydrocarbon import gas_corrected_porosity, hydrocarbon_corrected_porosity
from shalysat_cli.equations.permeability import coates, timur, wyllie_rose
from shalysat_cli.equations.porosity import (
    bateman_konen_porosity,
    density_porosity,
    gas_porosity,
    neutron_density_porosity,
    neutron_to_limestone,
    neutron_to_sandstone,
    raiga_porosity,
    raymer_porosity,
    shale_corrected,
    wyllie_porosity,
)
from shalysat_cli.equations.saturation import (
    archie,
    de_witte,
    fertl,
    hossin,
    indonesia,
    indonesia_simple,
    kamel_mabrouk,
    modified_simandoux,
    poupon,
    simandoux,
    total_shale,
)
from shalysat_cli.equations.saturation_height import saturation_from_height
from shalysat_cli.equations.shale import (
    shale_index,
    vsh_clavier,
    vsh_larionov_older,
    vsh_larionov_tertiary,
    vsh_neutron_density,
    vsh_resistivity,
    vsh_stieber,
)
from shalysat_cli.equations.sp_inversion import ipek_bassiouni
from shalysat_cli.equations.thin_beds import laminar_share_from_anisotropy, sand_resistivity, thin_bed, thomas_stieber
from shalysat_cli.equations.water import arps, rw_from_salinity, rw_from_sp, salinity_from_rw

__all__ = [
    "archie",
    "arps",
    "bateman_konen_porosity",
    "coates",
    "counterion_conductance",
    "de_witte",
    "density_porosity",
    "dual_water",
    "effective_saturation",
    "fertl",
    "gas_corrected_porosity",
    "gas_porosity",
    "hossin",
    "hydrocarbon_corrected_porosity",
    "indonesia",
    "indonesia_simple",
    "ipek_bassiouni",
    "juhasz",
    "kamel_mabrouk",
    "laminar_share_from_anisotropy",
    "modified_simandoux",
    "neutron_density_porosity",
    "neutron_to_limestone",
    "neutron_to_sandstone",
    "normalised_qv",
    "poupon",
    "qv_from_cec",
    "qv_from_clay",
    "raiga_porosity",
    "raymer_porosity",
    "rw_from_salinity",
    "rw_from_sp",
    "salinity_from_rw",
    "sand_resistivity",
    "saturation_from_height",
    "shale_corrected",
    "shale_index",
    "simandoux",
    "thin_bed",
    "thomas_stieber",
    "timur",
    "total_shale",
    "vsh_clavier",
    "vsh_larionov_older",
    "vsh_larionov_tertiary",
    "vsh_neutron_density",
    "vsh_resistivity",
    "vsh_stieber",
    "waxman_smits",
    "wyllie_porosity",
    "wyllie_rose",
]
