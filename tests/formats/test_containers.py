"""Files that hold several wells or several logs: archives, tables, workbooks, LAS sections and frames."""

import gzip
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from shalysat_cli.errors import WellError
from shalysat_cli.formats import archives
from shalysat_cli.formats.reading import holds_logs, identify, read_parts, read_well, wells_in
from tests.formats.small_files import columns, las, said

DLIS = Path(__file__).parents[1] / "data/two_passes.dlis"
A, B = (las(f"1 {gr} 3\n2 {gr} 4\n", well=f"WELL. {name} :").encode() for name, gr in (("A-1", 20), ("B-2", 70)))
FIELD = "WELL,DEPTH,GR,RT\n15/9-A,1,20,3\n../B,1,70,3\n15/9-a,2,21,4\n,3,22,5\n"


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def workbook(sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Delivered logs"])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def inner(path):
    return [well.relative_to(path).as_posix() for well in wells_in(path)]


def test_an_archive_is_a_folder_of_its_logs(tmp_path):
    others = {"__MACOSX/._a.las": b"\0", "notes.pdf": b"%PDF-", "tops.csv": "well,zone,top\nA,B,1\n", "a_cpi.las": A}
    path = zipped(tmp_path / "w.zip", {"north/a.las": A, "b.LAS.gz": gzip.compress(B), "field.csv": FIELD} | others)
    assert inner(path) == ["b.LAS.gz", "field.csv/15_9-A.csv", "field.csv/_B.csv", "north/a.las"]
    assert [identify(well).name for well in wells_in(path)] == ["B-2", "15/9-A", "../B", "A-1"]
    assert [columns(well)["GR"] for well in read_parts(path)] == [[70, 70], [20, 21, 22], [70], [20, 20]]
    with pytest.raises(WellError, match=r"holds 4 logs: b\.LAS\.gz"):
        read_well(path)
    with pytest.raises(WellError, match=r"Did you mean `north/a\.las`"):
        read_well(path / "north/b.las")


def test_the_names_of_members_stay_inside_and_apart(tmp_path):
    path = zipped(tmp_path / "w.zip", {"../../a.las": A, "/A.las": B, "C:\\logs\\c.las": A})
    assert inner(path) == ["a.las", "A_2.las", "C_/logs/c.las"]
    assert [well.name for well in read_parts(path)] == ["A-1", "B-2", "A-1"]
    assert list(tmp_path.iterdir()) == [path]


def test_a_packed_file_reads_as_the_file_does(tmp_path):
    (tmp_path / "a.las").write_bytes(A)
    (tmp_path / "a.las.gz").write_bytes(gzip.compress(A))
    plain, *packed = map(
        read_well, (tmp_path / "a.las", tmp_path / "a.las.gz", zipped(tmp_path / "a.zip", {"a.las": A}))
    )
    assert all((columns(well), well.sha256) == (columns(plain), plain.sha256) for well in packed)


def test_the_frames_of_a_packed_dlis_file(tmp_path):
    parts = read_parts(zipped(tmp_path / "w.zip", {"a.dlis": DLIS.read_bytes()}))
    assert "MAIN" in [well.part for well in parts] and any(well.curve("DT") or well.curve("DTCO") for well in parts)


def test_damage_is_named_with_its_place(tmp_path):
    whole = zipped(tmp_path / "w.zip", {"a.las": A, "b.las": B}).read_bytes()
    damaged = {
        "cut.zip": whole[:-30],
        "cut.las.gz": gzip.compress(A)[:-12],
        "flipped.zip/a.las": whole[:50] + bytes([whole[50] ^ 255]) + whole[51:],
    }
    for name, data in damaged.items():
        (tmp_path / name.partition("/")[0]).write_bytes(data)
        with pytest.raises(WellError, match=f"{name} cannot be unpacked: the archive is damaged"):
            read_well(tmp_path / name)
    assert read_well(tmp_path / "flipped.zip/b.las").name == "B-2"


@pytest.mark.parametrize("limit", ["MAX_MEMBERS", "MAX_MEMBER_BYTES", "MAX_UNPACKED_BYTES"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(archives, limit, 1)
    with pytest.raises(WellError, match="limit"):
        read_parts(zipped(tmp_path / "w.zip", {"a.las": A, "b.las": B}))


def test_a_small_file_that_unpacks_hugely_is_refused(tmp_path):
    (tmp_path / "a.las.gz").write_bytes(gzip.compress(bytes(25_000_000)))
    with pytest.raises(WellError, match="500 times its packed size"):
        read_well(tmp_path / "a.las.gz")


def test_archives_without_logs_or_within_archives(tmp_path):
    empty = zipped(tmp_path / "papers.zip", {"report.pdf": b"%PDF-"})
    assert not holds_logs(empty)
    with pytest.raises(WellError, match="holds no logs"):
        read_well(empty)
    with pytest.raises(WellError, match=r"papers\.zip is an archive inside another"):
        read_well(zipped(tmp_path / "outer.zip", {"papers.zip": empty.read_bytes()}))


def test_a_table_of_several_wells(tmp_path):
    (path := tmp_path / "field.csv").write_text(FIELD)
    first, second = read_parts(path)
    assert (first.name, columns(first)) == ("15/9-A", {"DEPTH": [1, 2, 3], "GR": [20, 21, 22], "RT": [3, 4, 5]})
    assert "line 5 names no well" in said(first.notices) and not second.notices
    path.write_text(FIELD.replace("70", "700"))
    assert columns(read_well(second.path))["GR"] == [700]


def test_wells_of_one_name_are_told_apart_by_uwi_and_a_gamma_ray_is_no_uwi(tmp_path):
    (path := tmp_path / "field.csv").write_text("WELL,UWI,MD,GR\nSmith 1,0512300001,1,2\nSmith 1,0512300002,1,3\n")
    assert [identify(well) for well in wells_in(path)] == [("Smith 1", "0512300001"), ("Smith 1", "0512300002")]
    path.write_text("DEPTH,API,RT\n1,50.5,2\n2,61,3\n")
    assert columns(read_well(path))["API"] == [50.5, 61]


def test_workbooks(tmp_path):
    log = [["Depth (m)", "GR", "RT"], [1, 20, 3.25], [2, None, 4]]
    (path := tmp_path / "logs.xlsx").write_bytes(workbook({"Tops": [["Zone", "Depth"], ["Sand", 1]], "Logs": log}))
    assert columns(read_well(path)) == {"Depth": [1, 2], "GR": [20, None], "RT": [3.25, 4]}
    path.write_bytes(workbook({"A-1": log, "Run 1": [["Well: B-2"], *log], "Run 2": [["Well: B-2"], *log[:2]]}))
    assert [(well.name, well.part) for well in read_parts(path)] == [
        ("A-1", ""),
        ("B-2", "Run 1"),
        ("B-2", "Run 2"),
    ]
    assert "Run 1 was read" in said(read_well(path / "B-2.csv").notices)


def test_the_log_sections_of_las_3(tmp_path):
    (path := tmp_path / "a.las").write_text(
        "~Version\nVERS. 3.0 :\n~Well\nWELL. A-1 :\nSTOP.M 9 :\n"
        "~Log_Definition[1]\nDEPT.M :\nDT.US/F :\n~Log_Definition[2]\nDEPT.M :\nGR.API :\nRT.OHMM :\n"
        "~Log_Data[1] | Log_Definition[1]\n5 90\n9 91\n~Log_Data[2] | Log_Definition[2]\n1 20 3\n2 21 4\n"
    )
    assert [columns(well) for well in read_parts(path)] == [
        {"DEPT": [5, 9], "DT": [90, 91]},
        {"DEPT": [1, 2], "GR": [20, 21], "RT": [3, 4]},
    ]
    (notice,) = read_well(path).notices
    assert "~Log_Data[2] at line 16 was read" in notice.message and "have dt; add --merge" in notice.message
