"""Permeability, contacts, saturation height and mapped volumes, on synthetic columns."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.studies.sensitivity.moves import parse_moves
from shalysat_cli.studies.sensitivity.one_at_a_time import sensitivity
from tests.pipeline.rocks import rock, row, run, said

# porosity, Vsh, Sw, crossover
BEDS = {
    **{"oil": (0.2, 0, 0.25, 0), "gas": (0.2, 0, 0.25, 0.12), "water": (0.2, 0, 1, 0)},
    **{"shale": (0, 1, 1, 0), "silt": (0.11, 0.4, 0.95, 0), "poor": (0.12, 0, 0.4, 0)},
    **{"slight": (0.2, 0, 0.25, 0.07), "shaly": (0.2, 0.4, 0.25, 0)},
}
BARRELS_PER_M3 = 6.28981


def column(**metres):
    """Beds from 999.75 m down, each named for one of BEDS and perhaps a number."""
    phie, vsh, sw, crossover = np.repeat(
        [BEDS[name.rstrip("12")] for name in metres], [round(2 * each) for each in metres.values()], axis=0
    ).T
    density, neutron = phie + 0.1 * vsh + crossover / 2, phie + 0.3 * vsh - crossover / 2
    rt = np.where(phie > 0, 0.05 / np.maximum(phie * sw, 1e-3) ** 2, 2)
    return rock(GR=20 + 100 * vsh, RHOB=2.65 - 1.65 * density, NPHI=neutron, RT=rt)


def archie(well, zones=(), **parameters):
    return run(well, models=["archie"], parameters=parameters, zones=list(zones))


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"permeability_method": "timur"}, 115.40),
        ({"permeability_method": "coates"}, 144),
        ({"permeability_method": "wyllie_rose"}, 64),
        ({"permeability_method": "wyllie_rose", "fluid": "gas"}, 6.39),
        ({"permeability_method": "regression", "perm_intercept": -2, "perm_porosity": 20}, 100),
    ],
)
def test_the_water_leg_is_as_permeable_as_the_same_rock_in_pay(given, expected):
    zones = [{"name": "Oil", "top": 1001.75, "base": 1011.75}, {"name": "Water", "top": 1011.75, "base": 1021.75}]
    result = archie(column(shale=2, oil=10, water=10, shale2=2), zones, **given)
    assert_allclose(result.curves["PERM"][4:44], expected, rtol=2e-4)
    assert_allclose([row(result).kh, row(result).net_kh], [10 * expected, 20 * expected], rtol=2e-4)


def test_a_permeability_cutoff_takes_poor_rock_out_of_net():
    well = column(shale=2, oil=10, poor=4, shale2=2)
    assert row(archie(well, permeability_method="timur")).net == 14
    assert row(archie(well, permeability_method="timur", cutoff_permeability=10)).net == 10


@pytest.mark.parametrize(
    ("given", "lacked"),
    [({"permeability_method": "timur"}, "buckles"), ({"permeability_method": "regression"}, "perm_intercept")],
)
def test_permeability_says_what_it_lacks(given, lacked):
    result = archie(column(water=10), **given)
    assert "PERM" not in result.curves
    assert lacked in said(result)


NONE = np.nan


@pytest.mark.parametrize(
    ("beds", "expected"),
    [
        ({"oil": 10, "water": 10}, ("oil", 10, "contact", NONE, NONE)),
        ({"gas": 6, "oil": 10, "water": 4}, ("gas on oil", 16, "contact", NONE, 6)),
        ({"gas": 10, "shale": 3, "water": 10}, ("gas", NONE, "down to", 13, NONE)),
        *(({name: 10}, ("", NONE, "down to", NONE, NONE)) for name in ("slight", "shaly")),
        ({"oil": 10, "silt": 10}, ("oil", NONE, "down to", NONE, NONE)),
        ({"oil": 10, "water": 1, "shale": 5}, ("oil", NONE, "down to", NONE, NONE)),
        ({"oil": 5, "shale": 0.5, "oil2": 5, "water": 5}, ("oil", 10.5, "contact", NONE, NONE)),
        ({"oil": 5, "water": 5, "shale": 0.5, "oil2": 9, "water2": 5}, ("oil", 5, "contact", NONE, NONE)),
    ],
)
def test_contacts(beds, expected):
    found, (fluid, contact, kind, *depths) = archie(column(shale1=2, **beds)).pay[0], expected
    assert (found.fluid, found.contact_type) == (fluid, kind)
    assert_allclose(np.subtract([found.contact, found.water_up_to, found.gas_oil_contact], 1001.75), [contact, *depths])


def test_swh_owes_nothing_to_resistivity():
    parameters = {"elevation": 30, "fwl": 990, "height_bvw": 0.15, "height_exponent": -0.4}
    swh = archie(rock(depth=[1000, 1019.9, 1020, 1030], RT=np.array([np.nan, 5, 50, 500])), **parameters).curves["SWH"]
    assert_allclose(swh, [0.04526 / 0.2, 1, 1, 1], atol=1e-4)


SAND = [{"name": "Sand", "top": 1001.75, "base": 1031.75}]


@pytest.mark.parametrize("contact", [{}, {"elevation": 0, "contact": 1021.75}, {"elevation": 0, "fwl": 1021.75}])
def test_a_gross_rock_volume_holds_the_rock_above_the_contact(contact):
    well = column(shale=2, oil=10, shale1=5, oil2=5, water=10, shale2=2)
    for volume, unit, factor in (("1e6 m3", "Sm3", 1), (1e6 / 1233.4818, "stb", BARRELS_PER_M3)):
        found = row(archie(well, SAND, gross_rock_volume=volume, bo=1.25, **contact))
        assert (found.in_place, found.volume_unit) == (pytest.approx(1e6 * 0.75 * 0.15 / 1.25 * factor, 1e-5), unit)


def test_a_rock_volume_outranks_an_area_and_with_no_zones_leaves_out_the_overburden():
    found = row(archie(column(shale=50, oil=10, water=10), gross_rock_volume="1e6 m3", area=640, bo=1))
    assert found.in_place == pytest.approx(1e6 * 0.15)


@pytest.mark.parametrize(("crest", "volume"), [(1001.75, 20 * 2e5 / 2), (971.75, (50 * 5e5 - 20 * 2e5) / 2)])
def test_a_depth_area_table_gives_the_volume_between_top_base_and_contact(crest, volume):
    table = [f"{crest} m 0 ha", f"{crest + 30} m 30 ha", f"{crest + 100} m 100 ha"]
    result = archie(
        column(shale=2, oil=20, water=10, shale2=2), SAND, depth_area=table, contact=1021.75, elevation=0, bo=1
    )
    assert row(result).in_place == pytest.approx(volume * 0.15, rel=1e-5)


def test_a_contact_beyond_the_contours_gives_no_volume():
    table = "1000 m 0 ha, 1010 m 30 ha"
    result = archie(column(shale=2, oil=20, water=10), SAND, depth_area=table, contact=1021.75, elevation=0, bo=1)
    assert np.isnan(row(result).in_place)
    assert "outside the contours" in said(result)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"gross_rock_volume": 100, "contact": -1021.75}, "TVDSS is positive below sea level"),
        ({"fwl": -1021.75, "height_bvw": 0.15, "height_exponent": -0.4}, "TVDSS is positive below sea level"),
        ({"area": 100, "contact": 1011.75}, "all the pay is counted"),
    ],
)
def test_a_level_that_cannot_do_what_was_meant_is_pointed_out(given, words):
    assert words in said(archie(column(shale=2, oil=20, water=10), SAND, elevation=0, bo=1, **given))


def test_sensitivity_moves_kh_and_the_contact():
    mapped = {"depth_area": "1001.75 m 0 ha, 1101.75 m 100 ha", "contact": 1011.75, "elevation": 0, "bo": 1}
    flow = {"permeability_method": "regression", "perm_intercept": -2, "perm_porosity": 20}
    result = archie(column(shale=2, oil=20, water=10), SAND, **mapped, **flow)
    found = sensitivity(result.well, result.config, moves=parse_moves(["perm_intercept=-1", "contact=1021.75 m"]))
    model = found.zones["Sand"]["archie"]
    moved = {each.parameter: each.moves[0].figures for each in model.responses}
    assert moved["perm_intercept"]["kh"] == pytest.approx(10 * model.base["kh"])
    assert moved["contact"]["in_place"] == pytest.approx(4 * model.base["in_place"])


@pytest.mark.parametrize(
    ("name", "depth", "fluids"),
    [
        ("volve/F-12_logs.las", 3200, {"oil", ""}),
        ("north_sea/logs/16_5-3.las", 1905, {"oil", ""}),
        ("north_sea/logs/31_3-1.las", 1450, {"gas"}),
    ],
)
def test_the_fluid_does_not_contradict_what_the_well_found(field_data, name, depth, fluids):
    pay = interpret(read_well(field_data(name)), load_config()).pay
    assert next(each.fluid for each in pay if each.top < depth < each.base) in fluids
