"""Keeps other web sites from the preview, which can write a file and run a script."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST = 1_000_000
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; font-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'; base-uri 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {name + ("" if port == 80 else f":{port}") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        await (self._refusal(scope) or self._app)(scope, receive, with_headers)

    def _refusal(self, scope: Scope) -> PlainTextResponse | None:
        headers = Headers(scope=scope)
        host, length = headers.get("host", "").lower(), headers.get("content-length", "0")
        is_foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and scope["path"] != "/"
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}" or is_foreign:
            return PlainTextResponse("The preview answers its own page only.", 403)
        # The server reads no more than the stated length, so a body without one is not taken.
        if "transfer-encoding" in headers or not length.isdecimal() or int(length) > MAX_REQUEST:
            return PlainTextResponse(f"A request has a stated length of at most {MAX_REQUEST // 1000} kB.", 413)
        if scope["method"] == "POST" and not headers.get("content-type", "").startswith("application/json"):
            return PlainTextResponse("A request is JSON.", 415)
        return None
