"""The parameter table. Checking, `init`, the LAS header, the JSON Schema and the reference page all read it."""

import enum
from dataclasses import dataclass, replace

from shalysat_cli.equations.porosity import LITHOLOGIES, NEUTRON_SONDES
from shalysat_cli.equations.registry import MODELS
from shalysat_cli.units import STANDARD


class Auto(enum.Enum):
    """The value `auto`: pick it from the logs."""

    AUTO = "auto"


AUTO = Auto.AUTO


@dataclass(frozen=True)
class Parameter:
    """A number between ``low`` and ``high``, one of ``choices`` (or ``several``), or a switch.

    ``quantity`` is one that ``units`` converts, or else just the name of the unit. ``otherwise``
    says what holds where there is no ``default`` and no value is given.
    """

    name: str
    help: str
    default: float | str | bool | Auto | None = None
    low: float = 0.0
    high: float = 1.0
    quantity: str = ""
    choices: tuple[str, ...] = ()
    several: bool = False
    may_be_auto: bool = False
    otherwise: str = ""
    group: str = ""

    @property
    def is_switch(self) -> bool:
        return isinstance(self.default, bool)

    @property
    def is_number(self) -> bool:
        return not (self.choices or self.is_switch or self.several)

    @property
    def accepts_auto(self) -> bool:
        return self.may_be_auto or self.default is AUTO

    @property
    def unit(self) -> str:
        return STANDARD.get(self.quantity, self.quantity)

    @property
    def needs_unit(self) -> bool:
        """No range tells degC from degF."""
        return self.quantity in ("temperature", "gradient")


GR_TRANSFORMS = ("linear", "larionov_older", "larionov_tertiary", "stieber", "clavier")
POROSITY_METHODS = (
    "neutron_density",
    "density",
    "sonic",
    "neutron",
    "neutron_density_gas",
    "hydrocarbon_corrected",
    "bateman_konen",
    "gas_corrected",
    "auto",
)
_P = Parameter
_LITHOLOGY = "from `lithology`"
_HEADER = "from the header"

# fmt: off
_GROUPS = {
    "Shale": (
        _P("vsh_method", "Shale indicator; give a list to combine several. `auto` is gamma ray checked against "
           "neutron and density.", "linear",
           choices=(*GR_TRANSFORMS, "sp", "neutron_density", "resistivity", "auto"), several=True),
        _P("vsh_combine", "How several indicators are combined.", "min", choices=("min", "mean", "median")),
        _P("gr_clean", "Gamma ray of clean sand.", AUTO, 0, 5000, "gamma"),
        _P("gr_shale", "Gamma ray of shale.", AUTO, 0, 5000, "gamma"),
        _P("sp_clean", "SP of clean wet sand.", AUTO, -2000, 2000, "potential"),
        _P("sp_shale", "SP of shale: the baseline.", AUTO, -2000, 2000, "potential"),
        _P("rt_max", "Resistivity of clean pay, for the resistivity indicator.", AUTO, 0.01, 1e6, "resistivity"),
        _P("vsh_resistivity_exponent", "Exponent of the resistivity indicator.", 1.4, 0.5, 5),
    ),
    "Shale point": (
        _P("rsh", "Resistivity of shale.", AUTO, 0.01, 1e6, "resistivity"),
        _P("rho_shale", "Density of shale; follows from `dphi_shale` if only that is given.", AUTO, 1, 3.5, "density"),
        _P("dphi_shale", "Density porosity of shale; follows from `rho_shale`.", AUTO, -0.6, 1, "fraction"),
        _P("nphi_shale", "Neutron porosity of shale, on the scale of PHIN.", AUTO, -0.15, 1, "fraction"),
        _P("dt_shale", "Slowness of shale.", AUTO, 30, 250, "slowness"),
        _P("phit_shale", "Total porosity of shale; follows from its wet and dry densities.", AUTO, 0, 0.9, "fraction"),
        _P("rho_dry_shale", "Density of dry shale.", 2.7, 2, 3.5, "density"),
    ),
    "Porosity": (
        _P("porosity_method", "Which logs give porosity.", choices=POROSITY_METHODS,
           otherwise="the first of the first four that the logs allow"),
        _P("lithology", "Sets the matrix defaults and the scale of PHIN.", "sandstone", choices=tuple(LITHOLOGIES)),
        _P("rho_matrix", "Grain density.", None, 1.7, 5.5, "density", otherwise=_LITHOLOGY),
        _P("rho_fluid", "Density of the fluid in the flushed zone.", 1.0, 0.05, 1.6, "density"),
        _P("dphi_matrix", "The grain density with which the file's density porosity was computed.", None, 2.5, 3,
           "density", otherwise="from the header or mnemonic, else the log is taken as it is"),
        _P("rho_hydrocarbon", "Hydrocarbon density in the flushed zone.", None, 0.01, 1.2, "density",
           otherwise="0.2 for `gas_corrected`, 0.8 for `hydrocarbon_corrected`"),
        _P("filtrate_salinity", "Salinity of the filtrate, for the hydrocarbon corrections.", 0.0, 0, 4e5,
           "salinity"),
        _P("dt_matrix", "Slowness of the matrix.", None, 30, 120, "slowness", otherwise=_LITHOLOGY),
        _P("dt_fluid", "Slowness of the pore fluid.", 189.0, 130, 500, "slowness"),
        _P("sonic_method", "The sonic porosity transform.", "wyllie", choices=("wyllie", "raymer", "raiga")),
        _P("compaction", "Wyllie's compaction factor; above 1 in loose sand.", 1.0, 0.5, 3),
        _P("sonic_exponent", "Raiga's matrix exponent.", None, 1, 3, otherwise=_LITHOLOGY),
        _P("neutron_scale", "The matrix on which the neutron log was recorded.", choices=tuple(LITHOLOGIES),
           may_be_auto=True, otherwise="from the header or mnemonic, else the log is taken as it is"),
        _P("neutron_sonde", "The chart that converts the neutron scale.", choices=tuple(NEUTRON_SONDES),
           otherwise="from the mnemonic"),
        _P("phit_sand", "Total porosity of clean sand, for Thomas-Stieber.", AUTO, 0.01, 0.7, "fraction"),
        _P("vsh_clean", "Rock under this Vsh that lies outside Thomas-Stieber's model is put on its edge, not null.",
           0.1, quantity="fraction"),
    ),
    "User-supplied": (
        _P("vsh", "Shale volume, in place of `vsh_method`.", quantity="fraction"),
        _P("phie", "Effective porosity, in place of `porosity_method`.", quantity="fraction"),
        _P("phit", "Total porosity, in place of `porosity_method`.", quantity="fraction"),
    ),
    "Water": (
        _P("rw", "Resistivity of the formation water.", None, 0.001, 1000, "resistivity", may_be_auto=True,
           otherwise="this or `salinity` is required"),
        _P("salinity", "Salinity of the formation water, as NaCl.", None, 100, 4e5, "salinity"),
        _P("rw_temperature", "The temperature at which `rw` holds.", None, -10, 400, "temperature",
           otherwise="formation temperature"),
        _P("rmf", "Resistivity of the mud filtrate.", None, 0.001, 1000, "resistivity", may_be_auto=True,
           otherwise=_HEADER),
        _P("rmf_temperature", "The temperature at which `rmf` holds.", None, -10, 400, "temperature",
           otherwise="from the header, else formation temperature"),
        _P("mud", "The mud's base; oil gives no SXO.", "water", choices=("water", "oil")),
    ),
    "Depth": (
        _P("elevation", "Height of the depth datum above sea level, in the file's depth unit unless one is typed.",
           None, -2000, 30000, "length", otherwise="from the header, `wellheads` or the survey"),
    ),
    "Temperature": (
        _P("temperature", "Formation temperature.", None, -10, 400, "temperature",
           otherwise="the curve mapped to that role, else a line down from the surface"),
        _P("surface_temperature", "Where that line starts.", None, -50, 60, "temperature",
           otherwise="15 degC, with a notice"),
        _P("temperature_gradient", "The slope of that line.", None, 0, 0.5, "gradient", otherwise="to `bht`"),
        _P("bht", "Bottom-hole temperature.", None, -10, 400, "temperature", otherwise=_HEADER),
        _P("bht_depth", "Measured depth of `bht`, in the file's depth unit unless one is typed.", None, 1, 1e7,
           "length", otherwise="from the header, else the deepest sample"),
    ),
    "Saturation": (
        _P("a", "Tortuosity factor.", 1.0, 0.05, 20),
        _P("m", "Cementation exponent.", 2.0, 0.5, 6),
        _P("n", "Saturation exponent.", 2.0, 1, 10),
        _P("sw_model", "The model behind SW, SXO, the volumes and PAY; `recommended` follows each zone's advice.",
           choices=(*MODELS, "recommended"), otherwise="indonesia if it runs, else the first model"),
        _P("archie_porosity", "The porosity that Archie uses.", "effective", choices=("effective", "total")),
        _P("dispersed_porosity", "The porosities that De Witte uses.", "raw", choices=("raw", "shale_corrected")),
        _P("fertl_alpha", "Fertl's constant.", 0.25, 0, 2),
        _P("clay_resistivity_ratio", "Hossin's clay resistivity, as a share of `rsh`.", 0.4, 0.01, 10),
        _P("b", "Waxman-Smits's counter-ion conductance.", None, 0, 100, "(S/m)/(meq/mL)",
           otherwise="from temperature and Rw"),
        _P("qv", "Exchange capacity per pore volume: the first route to Qv.", None, 0, 50, "meq/mL"),
        _P("cec", "Exchange capacity of the dry rock: the second route.", None, 0, 200, "meq/100g"),
        _P("cec_clay", "Exchange capacity of the dry clay, with neutron and density: the third.", None, 0, 2, "meq/g"),
        _P("clay_separation", "PHIN - PHID of pure dry clay, for `cec_clay`.", None, 0.01, 1, "fraction",
           otherwise="(`nphi_shale` - `dphi_shale`) / (1 - `phit_shale`)"),
        _P("qv_shale", "Qv of shale, scaled by Juhasz's Qvn: the fourth.", None, 0, 50, "meq/mL"),
        _P("rwb", "Resistivity of bound water, for dual water.", None, 0.001, 1000, "resistivity",
           otherwise="`rsh` `phit_shale`^`m` / `a`, which makes dual water equal Juhasz"),
        _P("mf", "Ipek-Bassiouni's exponent of the free water.", 2.0, 1, 4),
        _P("mc", "Ipek-Bassiouni's exponent of the bound water.", 2.0, 1, 4),
        _P("membrane_efficiency", "Na+ transport number of the shale; 1 is a perfect membrane.", 1.0, 0.35, 1.5),
        _P("vsh_max", "Above this Vsh there is no reservoir, and Sw is 1.", 0.95, quantity="fraction"),
        _P("phi_min", "At or below this PHIE there is no reservoir, and Sw is 1.", 0.005, quantity="fraction"),
        _P("clip", "Limit the SW curves to 0 to 1. Volumes and pay always use the limited value.", True),
    ),
    "Thin beds": (
        _P("laminar_share", "Share of the rock that is shale laminae, for `thin_bed`.", quantity="fraction",
           otherwise="from Rv and Rt, else Thomas-Stieber"),
        _P("rsh_vertical", "Resistivity of shale across its bedding.", None, 0.01, 1e6, "resistivity",
           otherwise="`rsh` times the shale's Rv / Rt"),
    ),
    "Pay": (
        _P("pay_basis", "The pore volume of the cutoffs and the summary: PHIE and SW, or PHIT and total Sw.",
           "effective", choices=("effective", "total")),
        _P("cutoff_vsh", "Net has at most this Vsh.", 0.5, quantity="fraction"),
        _P("cutoff_porosity", "Net has at least this PHIE.", 0.1, quantity="fraction"),
        _P("cutoff_sw", "Pay is net with at most this Sw.", 0.5, quantity="fraction"),
        _P("cutoff_permeability", "Net has at least this PERM.", None, 0, 1e5, "mD"),
        _P("exclude", "A formula, such as `=COAL_FLAG > 0`: not net where it is neither 0 nor null."),
        _P("screen", "Leave coal, evaporites, casing, washouts and stuck logs out of net, pay and picks.", True),
        _P("caliper_max", "A wider hole is flagged and left out of picks; a narrower one is no washout.", None, 2, 50,
           "diameter"),
    ),
    "Flow": (
        _P("permeability_method", "What gives PERM.", choices=("timur", "coates", "wyllie_rose", "regression"),
           otherwise="no PERM"),
        _P("buckles", "Bulk volume of irreducible water, PHIE times Swi.", None, 0.001, 0.3, "fraction",
           otherwise="the median of the well's clean, dry pay"),
        _P("perm_intercept", "The regression's log10 PERM at no porosity or shale.", None, -30, 10),
        _P("perm_porosity", "Its slope against PHIE.", None, 0, 200),
        _P("perm_vsh", "Its slope against VSH.", 0.0, -100, 100),
        _P("fwl", "Free water level in TVDSS, in the file's depth unit unless one is typed; gives SWH.", None,
           -3e4, 1e5, "length"),
        _P("height_bvw", "Bulk volume of water 1 m above `fwl`.", None, 1e-4, 100),
        _P("height_exponent", "Its exponent of height in m.", None, -3, 0),
    ),
    "Volumes": (
        _P("area", "Reservoir area. In ha, m2 or km2, volumes come in Sm3.", None, 1e-6, 1e9, "area"),
        _P("gross_rock_volume", "A zone's rock volume above the contact, in place of `area`. In m3, volumes come in "
           "Sm3.", None, 1e-6, 1e12, "volume"),
        _P("depth_area", "Area inside each contour of a zone's top, by TVDSS, in place of `area`: "
           "`[2000 m 0 ha, 2050 m 400 ha]`.", several=True),
        _P("contact", "Hydrocarbon-water contact in TVDSS, for those two.", None, -3e4, 1e5, "length",
           otherwise="`fwl`"),
        _P("fluid", "The hydrocarbon in place.", "oil", choices=("oil", "gas")),
        _P("bo", "Oil formation volume factor.", None, 0.9, 10),
        _P("gas_expansion", "1 / Bg: surface volume of gas per reservoir volume.", None, 0.01, 2000),
        _P("recovery_factor", "The share that can be produced.", quantity="fraction"),
    ),
}
# fmt: on

PARAMETERS = {entry.name: replace(entry, group=group) for group, entries in _GROUPS.items() for entry in entries}
