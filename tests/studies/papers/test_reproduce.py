"""`shalysat reproduce`, and `run` on the two wells that Shedid and Saad tabulate."""

import inspect
import json

import pytest
from numpy.testing import assert_allclose

from shalysat_cli.equations import porosity, saturation, shale, solver, volumes
from shalysat_cli.studies.papers.comparison import ColumnCheck, Reproduction, Value, as_document
from shalysat_cli.studies.papers.shedid_saad import printed_table
from tests.builders import ROOT, read_rows

SW_COLUMNS = ("Sw laminated", "Sw dispersed", "Sw Indonesia, misprint", "Sw total shale", "Sw Simandoux")


@pytest.fixture
def columns(shalysat):
    """From part of a subject's name, and a kind of constants, to that table's columns by quantity."""
    result = shalysat("reproduce", "--json")
    document = json.loads(result.stdout)
    assert (result.exit_code, document["ok"]) == (0, True)

    def of(subject, constants):
        (table,) = (table for table in document["reproductions"] if subject in table["paper"] + table["subject"])
        return {column["quantity"]: column for column in table["comparisons"] if column["constants"] == constants}

    return of


def computed(column):
    return [value["computed"] for value in column["values"]]


def largest_difference(column):
    return max(abs(value["computed"] - value["published"]) for value in column["values"])


def test_shedid_and_saad_differ_by_what_a_separate_calculation_found(columns):
    for well, constants, expected in [
        ("South Texas", "stated", [0.0007, 0.0200, 0.0095, 0.0094, 0.0110]),
        ("South Texas", "inferred", [0.0076, 0.0034, 0.0006, 0.0009, 0.0006]),
        ("North Sea", "stated", [0.0035, 0.0012, 0.0011, 0.0115, 0.0044]),
        ("North Sea", "inferred", [0.0001, 0.0012, 0.0001, 0.0005, 0.0002]),
    ]:
        found = [largest_difference(columns(well, constants)[name]) for name in SW_COLUMNS]
        assert_allclose(found, expected, atol=5e-5, err_msg=f"{well}, {constants}")


def test_every_sw_column_of_both_wells_is_checked_at_all_its_depths(columns):
    for well in ("South Texas", "North Sea"):
        for name in SW_COLUMNS:
            both = [columns(well, constants)[name] for constants in ("stated", "inferred")]
            checked = [(c["status"], c["tolerance"], len(c["values"])) for c in both if c["tolerance"] is not None]
            assert checked == [("ok", 0.004, 11)]


def test_the_true_indonesia_equation_stands_beside_the_misprinted_one(columns):
    true = computed(columns("North Sea", "stated")["Sw Indonesia, true"])
    assert_allclose([min(true), max(true)], [0.21, 0.39], atol=0.005)


def test_widarsonos_kamel_mabrouk_is_shown_but_not_claimed(columns):
    stated = columns("Widarsono", "stated")
    assert_allclose([*computed(stated["Sw Archie"]), *computed(stated["Sw Kamel-Mabrouk"])], [0.858, 0.640], atol=5e-4)
    assert stated["Sw Kamel-Mabrouk"]["status"] == "not checked"


def test_the_terminal_shows_each_paper_and_full_adds_every_depth(shalysat):
    brief, full = shalysat("reproduce").stdout, shalysat("reproduce", "--full").stdout
    for expected in ("a = 1.50", "0.085", "78847790", "79356485", "80373876", "not reproducible"):
        assert expected in " ".join(brief.split())
    assert (brief.count("Sw laminated"), full.count("Sw laminated")) == (4, 44)


@pytest.mark.parametrize(
    ("equation", "right", "wrong", "column"),
    [
        (saturation.de_witte, "q**2 / 4", "q**2 / 4.1", "Sw dispersed"),
        (saturation.total_shale, "m=2,", "m=1.98,", "Sw total shale"),
        (saturation.poupon, "- vsh *", "- 0.98 * vsh *", "Sw laminated"),
        (saturation.indonesia_simple, ")) ** 2", ")) ** 2.1", "Sw Indonesia"),
        (solver.solve_conductivity, "4 * sand", "4.1 * sand", "Sw Simandoux"),
        (porosity.neutron_density_porosity, "/ 2", "/ 2.05", "porosity"),
        (shale.shale_index, "clean), 0, 1", "clean), 0, 0.9", "Vsh from SP"),
        (volumes.gas_in_place, "CUBIC_FEET_PER_ACRE_FOOT", "43561", "gas reserves"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_wrong_constant_in_an_equation_fails_it(shalysat, monkeypatch, equation, right, wrong, column):
    source = inspect.getsource(equation)
    assert right in source
    scope = dict(inspect.unwrap(equation).__globals__)
    exec(source.replace(right, wrong), scope)
    monkeypatch.setattr(inspect.unwrap(equation), "__code__", inspect.unwrap(scope[equation.__name__]).__code__)
    result = shalysat("reproduce")
    assert result.exit_code == 1
    assert "FAILED" in result.stdout
    assert column in result.stderr


def test_a_null_result_fails_its_column():
    column = ColumnCheck("Sw", "stated", (Value("1 ft", 0.5, 0.5), Value("2 ft", 0.5, float("nan"))), tolerance=0.1)
    document = json.loads(json.dumps(as_document([Reproduction("", "", (column,), ())]), allow_nan=False))
    assert (column.status, document["ok"]) == ("failed", False)


@pytest.mark.parametrize(
    ("well", "settings", "curves", "tolerance"),
    [
        ("north_sea", (), ("SW_POUP", "SW_DEWIT", "SW_TSH", "SW_SIM"), 0.0015),
        ("south_texas", (), ("SW_POUP",), 0.0015),
        ("south_texas", ("--set", "a=1.5"), ("SW_DEWIT", "SW_TSH", "SW_SIM"), 0.004),
    ],
)
def test_run_on_the_sample_well_gives_the_printed_columns(shalysat, well, settings, curves, tolerance):
    result = shalysat("run", ROOT / f"sample_data/{well}.las", "-c", ROOT / f"configs/{well}.yaml", *settings)
    assert result.exit_code == 0, result.output
    rows, table = read_rows(f"shalysat_out/{well}_cpi.csv"), printed_table(well)
    printed = {"SW_POUP": "laminated", "SW_DEWIT": "dispersed", "SW_TSH": "total_shale", "SW_SIM": "simandoux"}
    for curve in curves:
        assert_allclose([float(row[curve]) for row in rows], table[printed[curve]], rtol=0, atol=tolerance)
