"""Sets up the routes of the preview, and its socket. They serve its own page, and are no interface for programs."""

import errno
import os
import socket
import threading
import webbrowser
from collections.abc import Awaitable, Callable
from contextlib import suppress
from pathlib import Path

import uvicorn
from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from calcreport.preview.guard import Guard
from calcreport.preview.workspace import ChangedOutsideError, Draft, Workspace, examples_html
from calcreport.support.errors import CalcError, OutputError
from calcreport.writers.fonts import FILES, font_file

HOST, USUAL_PORT = "127.0.0.1", 8750
STATIC = Path(__file__).parent / "static"
MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".ttf": "font/ttf"}


def serve(workspace: Workspace, port: int | None, *, opens_browser: bool) -> None:
    """Serves the preview until it is stopped."""
    with listening(port) as listener:
        address = f"http://{HOST}:{listener.getsockname()[1]}/"
        print(f"The preview is at {address}\nPress Ctrl-C to stop it.", flush=True)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server_for(workspace, listener).run([listener])


def listening(port: int | None) -> socket.socket:
    """Opens the socket. Without a port it takes the usual one, or else any that is free."""
    listener = socket.socket(proto=socket.IPPROTO_TCP)  # asyncio sends at once only on a socket that says it is TCP
    if os.name != "nt":  # on Windows this would share a port that is in use
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((HOST, USUAL_PORT if port is None else port))
        listener.listen()
    except OSError as error:
        listener.close()
        if port is None:
            return listening(0)
        cause = (
            "is in use by another program" if error.errno == errno.EADDRINUSE else f"cannot be used: {error.strerror}"
        )
        raise OutputError(f"Port {port} {cause}. Choose another with --port, or leave that out.") from None
    return listener


def server_for(workspace: Workspace, listener: socket.socket) -> uvicorn.Server:
    """Makes the server of a workspace."""
    app = Guard(Starlette(routes=_routes(workspace)), listener.getsockname()[1])
    config = uvicorn.Config(
        app, log_level="error", lifespan="off", ws="none", proxy_headers=False, timeout_graceful_shutdown=1
    )
    return uvicorn.Server(config)


def _routes(workspace: Workspace) -> list[Route]:
    one_at_a_time = threading.Lock()  # a script changes the modules and the streams of the whole process

    def posted(work: Callable[[Draft], Response]) -> Callable[[Request], Awaitable[Response]]:
        def in_turn(body: bytes) -> Response:
            try:
                with one_at_a_time:
                    return work(Draft.model_validate_json(body))
            except ValidationError:
                return JSONResponse({"errors": ["The request cannot be read."]}, 400)
            except CalcError as error:
                return JSONResponse({"errors": [str(error)], "is_conflict": isinstance(error, ChangedOutsideError)})

        async def endpoint(request: Request) -> Response:
            return await run_in_threadpool(in_turn, await request.body())

        return endpoint

    def fixed(url: str, path: Path) -> Route:
        return Route(url, lambda _request: Response(path.read_bytes(), media_type=MEDIA_TYPES[path.suffix]))

    actions: dict[str, Callable[[Draft], Response]] = {
        "/note": lambda draft: JSONResponse(workspace.preview(draft)),
        "/save": lambda draft: JSONResponse({"text": workspace.save(draft), "name": workspace.state()["name"]}),
        "/pdf": lambda draft: Response(workspace.pdf(draft), media_type="application/pdf"),
    }
    return [
        fixed("/", STATIC / "index.html"),
        *(fixed(f"/static/{path.name}", path) for path in STATIC.iterdir()),
        *(fixed(f"/fonts/{face}", font_file(face)) for face in FILES),
        Route("/file", lambda _request: JSONResponse(workspace.state())),
        Route("/examples", lambda _request: HTMLResponse(examples_html())),
        *(Route(url, posted(work), methods=["POST"]) for url, work in actions.items()),
    ]
