"""Values worked out apart from this code: by hand from each source's equation, or by other people's software."""

import pytest

from shalysat_cli import equations as eq
from shalysat_cli.equations.cation_exchange import clay_corrected_resistivity
from shalysat_cli.equations.hydrocarbon import hydrocarbon_density_term, hydrogen_index
from shalysat_cli.equations.shale import vsh_linear
from tests.equations.printed import printed

B_AT_80_DEGREES = eq.counterion_conductance(80, 0.05)


def celsius(fahrenheit):
    return (fahrenheit - 32) / 1.8


def waxman_smits_at_80_degrees():
    return eq.waxman_smits(rt=10, rw=0.05, phit=0.2, b=B_AT_80_DEGREES, qv=0.3)


def dewan():
    return eq.shale_corrected(0.28, 0.2, 0.1), eq.shale_corrected(0.22, 0.2, 0.35)


def crossplot_matrix(rhob, neutron):
    porosity = eq.bateman_konen_porosity(rhob, neutron)
    return (rhob - porosity) / (1 - porosity)


def hamada_equation_5():
    term = hydrocarbon_density_term(0.3)
    return (2.65 - 2.25 + term * (0.1 / 4) ** 0.5) / (2.65 - 1 + term)


def hamada_iteration():
    density, neutron = eq.shale_corrected(eq.density_porosity(2.25), 0.15, 0.1), eq.shale_corrected(0.26, 0.15, 0.35)
    return eq.hydrocarbon_corrected_porosity(
        density, neutron, rxo=4, rmf=0.1, vsh=0.15, rsh=2, a=0.81, rho_hydrocarbon=0.7
    )


CLEAN = {"rt": 10, "rw": 0.05, "phie": 0.2}
SHALY = CLEAN | {"vsh": 0.25, "rsh": 2}
TOTAL = {"rt": 10, "rw": 0.05, "phit": 0.2}

CHECKS = {
    "linear": (lambda: vsh_linear(eq.shale_index(75, 20, 130)), "0.500000"),
    "Larionov, older": (lambda: eq.vsh_larionov_older(0.5), "0.330000"),
    "Larionov, Tertiary": (lambda: eq.vsh_larionov_tertiary(0.5), "0.216215"),
    "Stieber": (lambda: eq.vsh_stieber(0.5), "0.250000"),
    "Clavier": (lambda: eq.vsh_clavier(0.5), "0.307161"),
    "Vsh from resistivity": (lambda: eq.vsh_resistivity(10, 2, 50), "0.27809"),
    "Raymer": (lambda: eq.raymer_porosity(80, 55.5, 189), "0.203823"),
    "Dewan, density": (lambda: dewan()[0], "0.26000"),
    "Dewan, neutron": (lambda: dewan()[1], "0.15000"),
    "Dewan, mean": (lambda: eq.neutron_density_porosity(*dewan()), "0.20500"),
    "Dewan, gas": (lambda: eq.gas_porosity(*dewan()), "0.21225"),
    "Bateman-Konen, light": (lambda: eq.bateman_konen_porosity(2.32, 0.155), "0.19870"),
    "Bateman-Konen, light matrix": (lambda: crossplot_matrix(2.32, 0.155), "2.6473"),
    "Bateman-Konen, heavy": (lambda: eq.bateman_konen_porosity(2.45, 0.25), "0.20425"),
    "Bateman-Konen, heavy matrix": (lambda: crossplot_matrix(2.45, 0.25), "2.8222"),
    "NPHI to sandstone": (lambda: eq.neutron_to_sandstone(0.2), "0.24656"),
    "TNPH to sandstone": (lambda: eq.neutron_to_sandstone(0.2, "tnph"), "0.25112"),
    "NPHI to limestone": (lambda: eq.neutron_to_limestone(0.25), "0.20340"),
    "Hamada, eq. 5": (hamada_equation_5, "0.21513"),
    "Hamada, eq. 6": (lambda: 0.18 / (1 - 0.3 * (1 - hydrogen_index(0.3))), "0.20455"),
    "Hamada, iterated porosity": (hamada_iteration, "0.21052"),
    "Hamada, iterated Sxo": (
        lambda: eq.indonesia(rt=4, rw=0.1, phie=hamada_iteration(), vsh=0.15, rsh=2, a=0.81),
        "0.58005",
    ),
    "Hamada, Indonesia": (lambda: eq.indonesia(rt=20, rw=0.05, phie=0.2, vsh=0.15, rsh=2, a=0.81), "0.20035"),
    "Thomas-Stieber, laminated": (lambda: eq.thomas_stieber(0.2, 0.3, 0.3, 0.15).laminated, "0.22143"),
    "Thomas-Stieber, dispersed": (lambda: eq.thomas_stieber(0.2, 0.3, 0.3, 0.15).dispersed, "0.07857"),
    "Thomas-Stieber, sand": (lambda: eq.thomas_stieber(0.2, 0.3, 0.3, 0.15).sand_porosity, "0.21422"),
    "Thomas-Stieber, porous, laminated": (lambda: eq.thomas_stieber(0.28, 0.3, 0.3, 0.15).laminated, "0.21667"),
    "Thomas-Stieber, porous, structural": (lambda: eq.thomas_stieber(0.28, 0.3, 0.3, 0.15).structural, "0.08333"),
    "Thomas-Stieber, porous, sand": (lambda: eq.thomas_stieber(0.28, 0.3, 0.3, 0.15).sand_porosity, "0.31596"),
    "B, 25 degC": (lambda: eq.counterion_conductance(25, 0.1), "3.8952"),
    "B, 80 degC": (lambda: eq.counterion_conductance(80, 0.05), "13.0328"),
    "B, 150 degC": (lambda: eq.counterion_conductance(150, 1), "3.1200"),
    "Waxman-Smits": (waxman_smits_at_80_degrees, "0.26907"),
    "corrected Rt": (
        lambda: clay_corrected_resistivity(10, 0.05, B_AT_80_DEGREES, 0.3, waxman_smits_at_80_degrees()),
        "17.2654",
    ),
    "Qv from CEC": (lambda: eq.qv_from_cec(5, 0.2, 2.65), "0.53000"),
    "Qv from clay": (lambda: eq.qv_from_clay(0.26, 0.2, 0.2, 0.3, 2.7, 0.1), "0.27000"),
    "Qvn": (lambda: eq.normalised_qv(0.3, 0.15, 0.2), "0.22500"),
    "Juhasz": (lambda: eq.juhasz(**TOTAL, vsh=0.3, rsh=1, phit_shale=0.15), "0.24185"),
    "Juhasz, as its B Qv of 5.5": (lambda: eq.waxman_smits(**TOTAL, b=5.5, qv=1), "0.24185"),
    "Simandoux with C 0.4": (lambda: eq.simandoux(**CLEAN, vsh=0.2, rsh=2, a=0.8), "0.27016"),
    "Arps, 20 to 80 degC": (lambda: eq.arps(0.1, 20, 80), "0.0408867"),
    "Arps, 25 to 80 degC": (lambda: eq.arps(0.1, 25, 80), "0.04581"),
    "Rw from salinity": (lambda: eq.rw_from_salinity(100_000, celsius(75)), "0.073534"),
    "quick_pp 0.3.2, Archie": (lambda: eq.archie(**CLEAN), "0.353553"),
    "quick_pp 0.3.2, Archie, n 2.3": (lambda: eq.archie(**CLEAN, n=2.3), "0.404904"),
    "quick_pp 0.3.2, Simandoux": (lambda: eq.simandoux(**SHALY), "0.283957"),
    "quick_pp 0.3.2, Indonesia": (lambda: eq.indonesia(**SHALY), "0.286269"),
    "quick_pp 0.3.2, Indonesia, n 2.3": (lambda: eq.indonesia(**SHALY, n=2.3), "0.337000"),
    "quick_pp 0.3.2, Waxman-Smits": (lambda: eq.waxman_smits(**TOTAL, b=4, qv=0.3), "0.324824"),
    "quick_pp 0.3.2, Waxman-Smits, n 2.3": (lambda: eq.waxman_smits(**TOTAL, b=4, qv=0.3, n=2.3), "0.379894"),
    "quick_pp 0.3.2, Juhasz": (lambda: eq.juhasz(**TOTAL, vsh=0.25, rsh=2, phit_shale=0.1), "0.272022"),
    "quick_pp 0.3.2, Juhasz, n 2.3": (lambda: eq.juhasz(**TOTAL, vsh=0.25, rsh=2, phit_shale=0.1, n=2.3), "0.333519"),
    "stoneforge 0.2.2, modified Simandoux": (lambda: eq.modified_simandoux(**SHALY), "0.253148"),
}
# These were worked out with Arps's 6.77 degF. The product's 21.5 degC is 6.70 degF.
FAHRENHEIT_CHECKS = {
    "Arps, 75 to 180 degF": (lambda: eq.water.arps(0.1, celsius(75), celsius(180)), "0.04378"),
    "salinity": (lambda: eq.salinity_from_rw(0.05, celsius(180)), "58665"),
    "Rw from SP, salty": (lambda: eq.rw_from_sp(-80, 0.5, celsius(176)), "0.05394"),
    "Rw from SP, fresh": (lambda: eq.rw_from_sp(-30, 0.5, celsius(176)), "0.24152"),
    "Rw from SP, hot": (lambda: eq.rw_from_sp(-100, 0.33, celsius(250)), "0.02886"),
}


@pytest.mark.parametrize("name", CHECKS)
def test_check_value(name):
    compute, expected = CHECKS[name]
    assert compute() == printed(expected)


@pytest.mark.parametrize("name", FAHRENHEIT_CHECKS)
def test_check_value_that_was_worked_out_in_fahrenheit(name, monkeypatch):
    compute, expected = FAHRENHEIT_CHECKS[name]
    assert compute() == pytest.approx(float(expected), rel=0.07 / (75 + 6.7))  # the most that the constant explains
    monkeypatch.setattr(eq.water, "arps", lambda r, t1, t2: r * (1.8 * t1 + 32 + 6.77) / (1.8 * t2 + 32 + 6.77))
    assert compute() == printed(expected)


def test_b_agrees_with_its_fahrenheit_form():
    assert eq.counterion_conductance(celsius(176), 0.05) == pytest.approx(13.0277, rel=1e-3)


@pytest.mark.parametrize(
    ("rt", "phi", "vsh", "expected"),
    [
        (5, 0.2, 0.1, "0.6364 0.4743 0.5953 0.5403 0.5167 0.5770 0.6141 0.5177 0.5541"),
        (10, 0.1, 0.3, "0.9000 null null 0.2967 0.2850 0.6000 0.9050 0.8812 0.6711"),
    ],
)
def test_the_models_of_widarsono_at_his_constants(rt, phi, vsh, expected):
    water = {"rt": rt, "rw": 0.1}
    shaly = water | {"phie": phi, "vsh": vsh}
    swt = eq.dual_water(**water, phit=phi, phie=0.8 * phi, rwb=0.05)
    computed = [
        eq.archie(**water, phie=phi, a=0.81),
        # His Poupon takes the porosity of the sand laminae, which puts 1 - Vsh below the line twice over.
        eq.poupon(**shaly | {"phie": phi * (1 - vsh)}, rsh=1, a=0.81),
        eq.hossin(**shaly, rsh=1, a=0.81),
        eq.simandoux(**shaly, rsh=1, a=0.8),
        eq.total_shale(**shaly, rsh=1, a=0.8),
        eq.fertl(**shaly, a=0.81),
        swt,
        eq.effective_saturation(swt, phi, 0.8 * phi),
        eq.kamel_mabrouk(**water, phi_raiga=eq.raiga_porosity(160.4 + 415.6 * phi, 160.4), a=0.81),
    ]
    assert computed == [printed(value) for value in expected.split()]
