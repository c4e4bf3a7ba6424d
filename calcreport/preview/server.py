"""Runs the local server, on a socket that only this computer can reach."""

import errno
import os
import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from urllib.parse import quote

import uvicorn
from starlette.applications import Starlette

from calcreport.note.wording import spoken
from calcreport.preview.guard import Guard
from calcreport.preview.job import Job, Settings
from calcreport.preview.routes import Routes
from calcreport.preview.worker import Worker
from calcreport.preview.workspace import Workspace
from calcreport.support.errors import OutputError
from calcreport.support.messages import _

HOST, USUAL_PORT = "127.0.0.1", 8750


class Server(uvicorn.Server):
    """Serves a job under a secret that is new for each run. A note that is `alone` is also served without it."""

    def __init__(self, settings: Settings, alone: Workspace | None, listener: socket.socket) -> None:
        secret, port = secrets.token_urlsafe(18), listener.getsockname()[1]
        self._worker = Worker(settings)
        app = Guard(Starlette(routes=Routes(Job(settings), self._worker, secret).all(alone)), port, secret)
        config = uvicorn.Config(
            app, log_level="error", lifespan="off", ws="none", proxy_headers=False, timeout_graceful_shutdown=1
        )
        super().__init__(config)
        note = f"notes/{quote(settings.opened, safe='', errors='replace')}/" if settings.opened else ""
        self.address = f"http://{HOST}:{port}/{secret}/{note}"

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._worker.stop()
        await super().shutdown(sockets)
        self._worker.stop()  # a last request can have started it again


def serve(settings: Settings, alone: Workspace | None, port: int | None, *, opens_browser: bool) -> None:
    """Serves the page until it is stopped."""
    with listening(port) as listener:
        server = Server(settings, alone, listener)
        lines = _("The preview is at {address}", address=server.address), _("Press Ctrl-C to stop it.")
        print(*(spoken(line, settings.language) for line in lines), sep="\n", flush=True)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run([listener])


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
