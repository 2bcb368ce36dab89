"""The command as a process: its address, its guards, and how it stops."""

import signal
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import httpx
import pytest

from tests.web.conftest import CONFIG, write_well

SET_RW = {"well": 0, "zone": "", "action": {"kind": "set", "name": "rw", "text": "0.1"}}


def test_it_serves_only_its_own_page_and_stops_at_ctrl_c(config, well):
    command = [sys.executable, "-m", "shalysat_cli", "edit", well, "-c", config, "--port", "0", "--no-browser"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process,
        httpx.Client(trust_env=False) as client,
    ):
        try:
            address = process.stdout.readline().strip()
            parts = urlsplit(address)
            root, routes = f"http://{parts.netloc}", ("", "page.js", "page.css", "answer")
            assert parts.hostname == "127.0.0.1"
            assert len(parts.path) > 30

            def statuses(start, **headers):
                asked = (("POST" if route == "answer" else "GET", start + route) for route in routes)
                return {
                    client.request(*each, json=SET_RW | {"action": None}, headers=headers).status_code for each in asked
                }

            assert statuses(address) == statuses(address, Origin=root) == {200}
            assert statuses(f"{root}/") == statuses(f"{address[:-2]}/") == statuses(f"{address[:-1]}x/") == {403}
            assert statuses(address, Host=f"other.invalid:{parts.port}") == {403}
            assert statuses(address, Origin="http://other.invalid") == statuses(address, Origin="null") == {403}
            assert {client.get(address + name).status_code for name in (config.name, well.name)} == {404}
            for body in ("", "[]", '{"well": 0, "zone": "", "action": {"kind": "set"}}'):
                assert client.post(f"{address}answer", content=body).status_code == 400
            assert "default-src 'none'" in client.get(address).headers["content-security-policy"]
            assert client.post(f"{address}answer", json=SET_RW).status_code == 200
        finally:
            process.send_signal(signal.SIGINT)
        output, messages = process.communicate()
    assert (process.returncode, output, config.read_text()) == (0, "", CONFIG)
    assert "+  rw: 0.1 " in messages
    assert "Traceback" not in messages


def test_a_port_that_is_taken(shalysat, well):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = shalysat("edit", well, "--no-browser", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "already in use" in result.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-c", "missing.yaml"], "no such config"),
        (["-o", "well.yaml"], "already exists"),
        (["-o", "well.las"], "ends in .yaml"),
        (["-c", "well.yaml", "-o", "new.yaml"], "Leave out -o"),
    ],
)
def test_mistakes_stop_it_before_it_serves(shalysat, config, flags, message):
    result = shalysat("edit", write_well(config.with_suffix(".las")), "--no-browser", *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
