"""The server: on the loopback address only, and only for one who has the token in the page's address."""

import hmac
import json
import secrets
import socket
from collections.abc import Callable
from functools import cache
from importlib.resources import files

import uvicorn
from starlette.applications import Starlette
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from shalysat_cli.errors import ConfigError
from shalysat_cli.report.html import asset
from shalysat_cli.report.plot_data import colour_data
from shalysat_cli.web.editor import Editor
from shalysat_cli.web.view import UnsentArrays, parameter_table

HOST = "127.0.0.1"
_LARGEST_REQUEST = 1 << 20
_REPORT_SCRIPTS = ("elements", "thinning", "log_figure", "log_heads", "log_viewer", "crossplots")
_SCRIPTS = ("connection", "drawing", "log", "plots", "fields", "panels", "page")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Server:
    """It listens from the moment that it is made, so its ``address`` may be opened before it ``run``s."""

    def __init__(self, editor: Editor, port: int) -> None:
        try:
            self._socket = socket.create_server((HOST, port))
        except OSError as error:
            cause = (error.strerror or "").partition(" (")[0].lower()
            raise ConfigError(f"--port {port}: {cause}. Choose another, or 0 for any free one.") from None
        # Without this, each answer's last packet waits 40 ms for the browser to acknowledge the others.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port, token = self._socket.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{HOST}:{port}/{token}/"
        guarded = _Guard(_application(editor, token), port, token)
        settings = uvicorn.Config(guarded, log_level="error", lifespan="off", ws="none", timeout_graceful_shutdown=1)
        self._server = uvicorn.Server(settings)

    def run(self) -> None:
        with self._socket:
            self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True


class _Guard:
    """The Host shuts out a site whose name was pointed at this machine; the Origin, any other page's script."""

    def __init__(self, application: ASGIApp, port: int, token: str) -> None:
        self._application, self._start = application, f"/{token}/".encode()
        self._hosts = {name + f":{port}" * (port != 80) for name in (HOST, "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        host, start = headers.get("host"), (scope["raw_path"] + b"/")[: len(self._start)]
        is_ours = host in self._hosts and headers.get("origin", f"http://{host}") == f"http://{host}"
        refusal = PlainTextResponse("Open the whole address that `shalysat edit` printed.", 403, _HEADERS)
        await (self._application if is_ours and hmac.compare_digest(start, self._start) else refusal)(
            scope, receive, send
        )


def _application(editor: Editor, token: str) -> Starlette:
    # It computes in the server's one thread, so edits are made one at a time and in order.
    async def answer(request: Request) -> Response:
        size = request.headers.get("content-length", "")
        if not size.isdigit() or int(size) > _LARGEST_REQUEST:
            return PlainTextResponse("The request is too long.", 413, _HEADERS)
        try:
            asked = json.loads(await request.body())
            arrays = UnsentArrays(asked.get("held", ()))
            content = editor.answer(asked, arrays)
        except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
            return PlainTextResponse(f"The request could not be followed: {error!r}", 400, _HEADERS)
        return Response(_packed(content, arrays), headers=_HEADERS, media_type="application/octet-stream")

    def fixed(name: str, content: Callable[[], str], kind: str) -> Route:
        return Route(f"/{token}/{name}", lambda request: Response(content(), headers=_HEADERS, media_type=kind))

    routes = [
        fixed("", lambda: _own("page.html"), "text/html"),
        fixed("page.css", lambda: "\n".join([asset("page.css"), asset("plots.css"), _own("page.css")]), "text/css"),
        fixed("page.js", page_script, "text/javascript"),
        Route(f"/{token}/answer", answer, methods=["POST"]),
    ]
    return Starlette(routes=routes)


def _packed(content: dict[str, object], arrays: UnsentArrays) -> bytes:
    """A line of JSON, and then the bytes of the new arrays that it lists."""
    sizes = [[name, values.itemsize, values.nbytes] for name, values in arrays.new.items()]
    head = json.dumps([sizes, content], separators=(",", ":"), allow_nan=False, default=float)
    return b"".join([head.encode(), b"\n", *(values.tobytes() for values in arrays.new.values())])


def _own(name: str) -> str:
    return (files("shalysat_cli.web") / "assets" / name).read_text(encoding="utf-8")


@cache
def page_script() -> str:
    constants = (
        f'"use strict";\nconst PARAMETERS = {json.dumps(parameter_table())}, LOOK = {json.dumps(colour_data())};'
    )
    shared, own = (asset(f"{name}.js") for name in _REPORT_SCRIPTS), (_own(f"{name}.js") for name in _SCRIPTS)
    return "\n".join([constants, *shared, *own])
