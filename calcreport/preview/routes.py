"""Sets up the routes. They serve the page alone, and are no interface for programs."""

import hashlib
import os
import threading
from collections.abc import Awaitable, Callable
from pathlib import Path

from pydantic import ValidationError
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import BaseRoute, Mount, Route

from calcreport.preview import actions
from calcreport.preview.drafts import Draft
from calcreport.preview.folder import file_in
from calcreport.preview.gallery import examples, thumbnail
from calcreport.preview.job import Job
from calcreport.preview.orders import Order
from calcreport.preview.register import Register
from calcreport.preview.worker import StoppedError, Worker
from calcreport.preview.workspace import ChangedOutsideError, Workspace
from calcreport.support.errors import CalcError
from calcreport.support.phrasebook import translated
from calcreport.support.process import collect_garbage
from calcreport.writers.fonts import FILES, font_file

STATIC = Path(__file__).parent / "static"
MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".ttf": "font/ttf"}
Handler = Callable[[Request, bytes], Response]


class Routes:
    def __init__(self, job: Job, worker: Worker, secret: str) -> None:
        self._job, self._worker, self._secret = job, worker, secret
        self._register = Register(job)
        self._one_at_a_time = threading.Lock()  # a script changes the modules and the streams of the whole process

    def all(self, alone: Workspace | None) -> list[BaseRoute]:
        """Lists the routes. Those that need no secret serve the page's own files, and the one note that is `alone`."""
        job = self._job
        of_the_job = [
            self._get("/", lambda _request, _body: HTMLResponse(job.html("job", name=job.folder.name, root="./"))),
            self._get("/register", self._in_turn(lambda _request, _body: HTMLResponse(self._register.html()))),
            self._get("/pdfs/{name}", self._pdf),
            self._get("/thumbnails/{name}", self._thumbnail),
            self._get("/progress", lambda _request, _body: JSONResponse(self._worker.progress)),
            self._post("/stop", self._stop),
            self._post("/do/{action}", self._act),
            Mount("/notes/{name}", routes=self._of_a_note(lambda it: job.workspace(it.path_params["name"]), "../../")),
        ]
        return [
            *(_fixed(f"/static/{path.name}", path) for path in STATIC.iterdir()),
            *(_fixed(f"/fonts/{face}", font_file(face)) for face in FILES),
            Mount(f"/{self._secret}", routes=of_the_job),
            *(self._of_a_note(lambda _request: alone, "") if alone else [self._get("/", self._without_secret)]),
        ]

    def _of_a_note(self, workspace: Callable[[Request], Workspace], root: str) -> list[BaseRoute]:
        """`root` leads from the note's page to the job's, if that may be reached."""

        def page(request: Request, _body: bytes) -> Response:
            note = workspace(request)
            key = hashlib.sha256(ascii(note.file).encode()).hexdigest()
            return HTMLResponse(self._job.html("note", workspace=note, root=root, key=key))

        def preview(request: Request, body: bytes) -> Response:
            draft = Draft.model_validate_json(body)
            in_a_pause = BackgroundTask(collect_garbage) if draft.in_sight is None else None
            return JSONResponse(workspace(request).preview(draft), background=in_a_pause)

        def save(request: Request, body: bytes) -> Response:
            note = workspace(request)
            return JSONResponse({"text": note.save(Draft.model_validate_json(body)), "name": note.name})

        def pdf(request: Request, body: bytes) -> Response:
            return Response(workspace(request).printed(Draft.model_validate_json(body)), media_type="application/pdf")

        def offer(_request: Request, _body: bytes) -> Response:
            offered = [
                example
                for example in examples(self._job.language).values()
                if example.suffix == ".toml" and not example.catalogues
            ]
            return HTMLResponse(self._job.html("examples", examples=offered))

        return [
            self._get("/", page),
            self._get("/file", lambda request, _body: JSONResponse(workspace(request).state())),
            self._get("/examples", offer),
            self._post("/note", self._in_turn(preview)),
            self._post("/save", self._in_turn(save)),
            self._post("/pdf", self._in_turn(pdf)),
        ]

    def _act(self, request: Request, body: bytes) -> Response:
        name, order = request.path_params["action"], Order.model_validate_json(body)
        if name not in actions.LONG | actions.AT_ONCE:
            return PlainTextResponse("Not Found", 404)
        reply = self._worker.run(actions.LONG[name], order) if name in actions.LONG else None
        with self._one_at_a_time:
            reply = reply or actions.AT_ONCE[name](self._job, order, lambda _done, _total: None)
            return JSONResponse(reply.carried_out())

    def _stop(self, _request: Request, _body: bytes) -> Response:
        self._worker.stop()
        return JSONResponse({})

    def _pdf(self, request: Request, _body: bytes) -> Response:
        path = file_in(self._job.folder, (".pdf",), request.path_params["name"])
        return FileResponse(path, media_type="application/pdf", filename=path.name, content_disposition_type="inline")

    def _thumbnail(self, request: Request, _body: bytes) -> Response:
        if (name := request.path_params["name"]) not in examples():
            return PlainTextResponse("Not Found", 404)
        return Response(thumbnail(name), media_type="image/svg+xml")

    def _without_secret(self, _request: Request, _body: bytes) -> Response:
        return PlainTextResponse(self._said("Open the whole address that calcreport serve has printed."), 403)

    def _in_turn(self, handler: Handler) -> Handler:
        def in_turn(request: Request, body: bytes) -> Response:
            with self._one_at_a_time:
                return handler(request, body)

        return in_turn

    def _get(self, url: str, handler: Handler) -> Route:
        return Route(url, self._endpoint(handler))

    def _post(self, url: str, handler: Handler) -> Route:
        return Route(url, self._endpoint(handler), methods=["POST"])

    def _endpoint(self, handler: Handler) -> Callable[[Request], Awaitable[Response]]:
        def answer(request: Request, body: bytes) -> Response:
            try:
                return handler(request, body)
            except ValidationError:  # whose own text would quote the request, and so perhaps a passphrase
                return JSONResponse({"errors": [self._said("The request cannot be read.")]}, 400)
            except CalcError as error:
                if request.method != "POST":
                    return PlainTextResponse(self._said(str(error)), 404)
                kinds = {"is_conflict": isinstance(error, ChangedOutsideError)}
                kinds |= {"is_stopped": True} if isinstance(error, StoppedError) else {}
                return JSONResponse({"errors": [self._said(str(error))], **kinds})

        async def endpoint(request: Request) -> Response:
            return await run_in_threadpool(answer, request, await request.body())

        return endpoint

    def _said(self, message: str) -> str:
        """The page names a file without its folder, in which one that was dropped does not even lie."""
        return translated(message.replace(f"{self._job.folder}{os.sep}", ""), self._job.language)


def _fixed(url: str, path: Path) -> Route:
    return Route(url, lambda _request: Response(path.read_bytes(), media_type=MEDIA_TYPES[path.suffix]))
