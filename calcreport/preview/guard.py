"""Keeps other web sites from the page, which can write files, sign them and run a script."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST = 1_000_000
MAX_WITH_SECRET = 140_000_000  # the largest PDF that can be verified, in base64
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; font-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'; base-uri 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # the address holds the secret
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, port: int, secret: str) -> None:
        self._app, self._secret = app, secret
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
        has_secret = secrets.compare_digest(scope["path"][1:].partition("/")[0].encode(), self._secret.encode())
        is_page = scope["path"] == "/" or (has_secret and scope["path"].endswith("/"))
        is_foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not is_page
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}" or is_foreign:
            return PlainTextResponse("The preview answers its own page only.", 403)
        # The server reads no more than the stated length, so a body without one is not taken.
        limit = MAX_WITH_SECRET if has_secret else MAX_REQUEST
        if "transfer-encoding" in headers or not length.isdecimal() or int(length) > limit:
            return PlainTextResponse(f"A request has a stated length of at most {limit // 1000} kB.", 413)
        if scope["method"] == "POST" and not headers.get("content-type", "").startswith("application/json"):
            return PlainTextResponse("A request is JSON.", 415)
        return None
