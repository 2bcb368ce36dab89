import numpy as np
import pytest

from shalysat_cli.units import STANDARD, UnknownUnit, canonical, is_known, to_standard


@pytest.mark.parametrize(
    ("quantity", "spellings", "value", "standard"),
    [
        ("length", "F|ft|FEET|[ft]|FT.", 1000, 304.8),
        ("length", ".1IN|0.1 in|0.1in", 120, 0.3048),
        ("diameter", "MM", 215.9, 8.5),
        ("resistivity", "OHMM|ohm.m|Ohm-m|Ω·m|OHM/M", 3, 3),
        ("resistivity", "MMHO/M|mS/m|mmho", 250, 4),
        ("density", "K/M3|kg/m³|KG/M^3", 2650, 2.65),
        ("density", "G/C3|g/cc|GM/CC|g/cm³", 2.65, 2.65),
        ("fraction", "%|PU|p.u.|percent|LPU", 12, 0.12),
        ("fraction", "V/V|CFCF|DECP|m3/m3|v/v_decimal", 0.12, 0.12),
        ("slowness", "US/M|µs/m|μs/m|usec/m", 1000, 304.8),
        ("slowness", "m/s", 3048, 100),
        ("temperature", "DEGF|°F|deg F|degrees F|F|℉", 68, 20),
        ("temperature", "K", 293.15, 20),
        ("gradient", "degC/km|°C/km|K/km", 30, 0.03),
        ("gradient", "degC/100m|°C/100 m", 3, 0.03),
        ("gradient", "degF/100ft", 1, 0.0182268883),
        ("salinity", "kppm|g/l", 35, 35_000),
        ("area", "km2|km²|sq km", 1, 247.105381),
        ("area", "ha", 1, 2.47105381),
        ("area", "ft2", 43_560, 1),
    ],
)
def test_conversions(quantity, spellings, value, standard):
    for unit in spellings.split("|"):
        assert is_known(unit)
        assert to_standard(value, unit, quantity) == pytest.approx(standard, rel=1e-8)
        assert to_standard(value, canonical(unit, quantity), quantity) == pytest.approx(standard, rel=1e-8)


def test_standard_units_are_canonical():
    assert {quantity: canonical(unit, quantity) for quantity, unit in STANDARD.items()} == STANDARD


def test_zero_conductivity_is_null():
    np.testing.assert_array_equal(to_standard(np.array([0, 500, np.nan]), "mS/m", "resistivity"), [np.nan, 2, np.nan])


@pytest.mark.parametrize("unit", ["", "furlong", "degC", "1in"])
def test_an_unknown_unit_lists_the_known(unit):
    with pytest.raises(UnknownUnit, match="use one of m, ft"):
        canonical(unit, "length")
