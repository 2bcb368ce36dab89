"""Encodings, limits, and files that are no log at all."""
# ruff: noqa: RUF001

import gzip
import hashlib
import subprocess
import sys

import pytest

from shalysat_cli.errors import ConfigError, WellError
from shalysat_cli.formats.reading import read_text_log, read_well
from shalysat_cli.text import decoding
from shalysat_cli.text.decoding import decode
from tests.formats.small_files import las, read


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *((name, "Bjørn 20 °C, line two") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("utf-32", "Bjørn"),
        ("cp1252", "Bjørn 20 °C \u2013 µs/ft"),
        ("cp850", "BHT 20 °C"),
        ("cp1251", "WELL. Скважина 12"),
        ("cp866", "WELL. Скважина 12"),
        *((name, text) for name in ("cp1251", "cp866") for text in ("RT.Омм :", "IK.мСм/м :", "DEPT.м :\nГК.мкР/ч :")),
        *(("cp1251", text) for text in ("ГК. :\nПС. :", "DEPT.м :", "WELL. ЮЖНАЯ 5", "FLD. Самотлорское")),
        ("koi8-r", "WELL. Скважина 12 : Глубина"),
        *(("gbk", text) for text in ("WELL. 示例1井", "RT.Ω·m :", "深度,自然伽马,密度", "COMP. 中国石油", "WELL. 苏6")),
        *(("cp932", text) for text in ("WELL. 基礎試錐 : 坑井名", "GR.API : ガンマ線", "RT.Ω・m : 比抵抗")),
        ("cp950", "RT.OHMM : 深電阻率 測井曲線"),
        ("cp949", "DEPT.M : 심도\nRHOB.G/C3 : 밀도 검층"),
        ("cp1250", "WELL. Łąka 2 : głębokość"),
        ("cp1254", "FLD. Batı Raman : Kuyu Şelmo"),
        *(
            ("cp1252", text)
            for text in ("COMPAÑÍA PETRÓLEOS", "Poço São João", "RHOB.g/cm³", "Größe", "ÅSGARD Ø", "à 3 m")
        ),
        ("cp1252", "1\xa0500;2\n1\xa0501;3"),
        ("cp1252", "© 2004 \u2013 Acme"),
        ("cp850", "COMPAÑIA : Inducción, 30 °C"),
    ],
)
def test_encodings(encoding, text):
    decoded, notices = decode(text.encode(encoding), "file")
    assert decoded == text
    assert bool(notices) == (not encoding.startswith("utf"))


def test_an_encoding_that_is_given_replaces_the_guess(tmp_path):
    (tmp_path / "a.las").write_bytes(las("1 2 3", well="WELL. Πρίνος 1 :").encode("cp1253"))
    well = read_well(tmp_path / "a.las", encoding="cp1253")
    assert (well.name, well.notices) == ("Πρίνος 1", ())
    with pytest.raises(WellError, match="line 6: this is not utf-8"):
        read_well(tmp_path / "a.las", encoding="utf-8")
    with pytest.raises(ConfigError, match="not an encoding"):
        read_well(tmp_path / "a.las", encoding="base64")


def test_one_stray_byte_does_not_spoil_utf8():
    assert decode("Bjørn Åre ".encode() + b"\xb0C", "file")[0] == "Bjørn Åre °C"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (bytes(range(256)) * 9, "binary"),
        (gzip.compress(b"~V"), "compressed"),
        (b"PK\x03\x04....", "Excel"),
        (b"LASF\0\0", "lidar"),
        ("~V\nVERS".encode("utf-16")[:-1], "cut short"),
        (b"~V\nVERS. 2.0 :\n~W\nSTR", "no ~A section"),
        (b"Dear colleague,\nthe logs will follow.\n", "no header row"),
        (b"~V\n~A\n1 2\n", "lists no curves"),
        (b"~V\n\n" + b"1" * (decoding.MAX_LINE_LENGTH + 1), "line 3: longer than the limit"),
        (b"~C\n" + b"A.:\n" * (decoding.MAX_CURVES + 1) + b"~A\n1\n", "more than the limit"),
        (b"DEPTH" + b",A" * decoding.MAX_CURVES + b"\n", "more than the limit"),
        (b"~O\n" + b"\n" * decoding.MAX_HEADER_LINES + b"~A\n1\n", "lines outside its log data"),
        (b"~\n" * 100_000 + b"~A\n1\n", "sections"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_log_gets_a_message(data, message):
    with pytest.raises(WellError, match=message):
        read_text_log(data, "file")


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.las").open("wb") as stream:
        stream.truncate(decoding.MAX_FILE_BYTES + 1)
    with pytest.raises(WellError, match="more than the limit"):
        read_well(tmp_path / "huge.las")


@pytest.mark.parametrize(("name", "message"), [("absent.las", "no such file"), (".", "folder")])
def test_a_path_that_is_no_file(tmp_path, name, message):
    with pytest.raises(WellError, match=message):
        read_well(tmp_path / name)


def test_content_decides_the_format_and_the_file_is_fingerprinted(tmp_path):
    path = tmp_path / "really_las.csv"
    path.write_text(las("1 2 3"))
    well = read_well(str(path))
    assert (well.path, well.sha256) == (path, hashlib.sha256(path.read_bytes()).hexdigest())
    assert well.version == read(las("1 2 3")).version


def test_reading_text_imports_no_heavy_library(tmp_path):
    (tmp_path / "a.las").write_text(las("1 x 3"))
    (tmp_path / "a.csv").write_text("DEPTH,GR\n1,2\n")
    script = (
        "import sys; from shalysat_cli.formats import reading; from shalysat_cli.wells import header;"
        "reading.read_well('a.las'); assert 'shalysat_cli.text.tables' not in sys.modules;"
        "from shalysat_cli.formats import tops; reading.read_well('a.csv');"
        "print({'pandas', 'lasio', 'dlisio'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).strip() == "set()"
