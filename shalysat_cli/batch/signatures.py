"""Whether shalysat wrote a file, told by what every release has put in it. A name proves nothing."""

import re
from pathlib import Path

from shalysat_cli.batch.source import SOURCE_LINE
from shalysat_cli.config.record import PREFIX
from shalysat_cli.pipeline import advice
from shalysat_cli.pipeline.pay import PayInterval
from shalysat_cli.pipeline.summary import SummaryRow

_HEADER_BYTES = 1 << 20
# Columns that each table has had in every release. Those of a run, which people copy and extend, may have no others.
_RUN_TABLES = {
    "well,file,zone,model,depth_unit,top,base,gross,net,pay,net_to_gross,vsh,porosity,sw,hcpt": SummaryRow._fields,
    "well,file,zone,top,base,pay,porosity,sw,hcpt,movable,confidence,evidence": PayInterval._fields,
    "well,zone,distribution,recommended,reason": advice.COLUMNS,
}
_TABLES = (
    "well,file,zone,depth_unit,top,base,rw,rw_source,gr_clean,gr_clean_source,outliers,borrowed_from",
    "property,model,n,bias,mae,rmse,r,slope,rank",
    "well,core,line,zone,depth_unit,core_depth,log_depth,property,model,core_value,log_value",
    "well,file,zone,model,parameter,move,base_value,value,unit,sw,sw_change,pay,pay_change,hcpt,hcpt_change",
    "well,zone,quantity,q10,q50,q90,mean,base_case,unit,trials,file",
    "well,zone,quantity,input,share,file",
    "rt,vsh,porosity,SW,in_place_low,in_place_high",
    "ZONE,SW_Q10,SW_Q50,SW_Q90,SOLVED,SW",
    "ZONE,VSH,PHIE,RW_FM,RWA,SW,BVW,BVH,NET,PAY,FLAG",
)
_MARK = re.compile(
    rb'\A\{\s*"format_version": \d+,\s*"shalysat_version"'
    rb'|\A<!DOCTYPE html>.*?<meta name="generator" content="shalysat \d'
    rb"|\A\x89PNG.*?tEXtSoftware\0shalysat \d"
    rb"|\A<\?xml.*?<cc:Agent>\s*<dc:title>shalysat \d",
    re.DOTALL,
)


def has_signature(path: Path) -> bool:
    """Raises OSError if the file cannot be read."""
    with path.open("rb") as stream:
        start = stream.read(1 << 16)
        if start.startswith((b"%PDF", b"PAR1")):  # these describe themselves at their ends
            stream.seek(max(0, path.stat().st_size - 8 * _HEADER_BYTES))
            mark = rb"/Creator \(shalysat \d" if start[:1] == b"%" else rb'"SHALYSAT format '
            return bool(re.search(mark, stream.read()))
    if start.removeprefix(b"\xef\xbb\xbf#\n").startswith(b"~Version"):
        header = las_header(path)
        return f"\n{PREFIX}format " in header or is_composite(header)
    return bool(_MARK.match(start)) or _is_our_table(start)


def _is_our_table(start: bytes) -> bool:
    columns = set(start.partition(b"\n")[0].decode(errors="replace").strip().split(","))
    if any(set(least.split(",")) <= columns <= {"file", *most} for least, most in _RUN_TABLES.items()):
        return True
    return any(columns >= set(table.split(",")) for table in _TABLES)


def las_header(path: Path) -> str:
    """What stands before the data of a LAS file that shalysat may have written."""
    with path.open("rb") as stream:
        start = stream.read(1 << 16)
        if b"\n~A" not in start:
            start += stream.read(16 * _HEADER_BYTES)
    return start.partition(b"\n~A")[0].decode(errors="replace")


def is_composite(header: str) -> bool:
    return f"\n{SOURCE_LINE}" in header
