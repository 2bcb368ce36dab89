"""Small inputs as text, and what was read from them as plain lists."""

from shalysat_cli.formats.reading import read_text_log


def las(rows, curves="DEPT.M GR.GAPI RT.OHMM", wrap="NO", well="", parameters="", title=""):
    """``curves`` is separated by spaces, or by | where its lines have spaces. With three, the data start on line 13."""
    lines = [line if ":" in line else f"{line} :" for line in curves.split("|" if "|" in curves else None)]
    header = ["~V", "VERS. 2.0 :", f"WRAP. {wrap} :", "~W", "NULL. -999.25 :", well, "~P" + parameters, "~C"]
    return "\n".join([*header, *lines, f"~A {title}", rows])


def read(text, encoding="utf-8"):
    return read_text_log(text.encode(encoding), "well")


def columns(well):
    """Each column by mnemonic, with None for a null number."""
    return {
        curve.mnemonic: [None if value != value else value for value in curve.values.tolist()]
        for curve in (well.depth, *well.curves)
    }


def said(notices):
    return "\n".join(notice.message for notice in notices)
