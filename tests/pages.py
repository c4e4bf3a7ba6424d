"""What the tests of the page share."""

import os
import threading
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urljoin

from calcreport.preview.job import Settings
from calcreport.preview.server import Server, listening
from calcreport.preview.workspace import Workspace


@contextmanager
def serving(served):
    """Serves a job by its settings, or a workspace as `serve FILE` does, and yields the printed address."""
    alone = served if isinstance(served, Workspace) else None
    with listening(0) as listener:
        server = Server(Settings(alone.folder, alone.file and alone.name) if alone else served, alone, listener)
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            yield server.address
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def page_at(browser, served):
    """Yields a page of 1280 by 720, and fails on any error in it or any request to another place."""
    errors, page = [], browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(60_000)
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    with serving(served) as address:
        root = urljoin(address, "/")
        page.on("request", lambda request: request.url.startswith((root, "blob:")) or errors.append(request.url))
        page.goto(root if isinstance(served, Workspace) else address)
        try:
            yield page
        finally:
            page.close()
    assert errors == []


def field(page, name):
    return page.locator(f'[id="key-{name}"]')


def verdict(page):
    return page.locator("#summary .verdict")


def seen(page, name):
    """Holds that nothing runs over the window's edge. CALCREPORT_SCREENSHOTS names a folder for a picture."""
    overflows = "[document.documentElement, ...document.querySelectorAll('dialog[open], #inputs, #overview')]"
    assert page.evaluate(f"{overflows}.filter((it) => it.scrollWidth > it.clientWidth + 1).map((it) => it.id)") == []
    if folder := os.environ.get("CALCREPORT_SCREENSHOTS"):
        page.wait_for_timeout(700)
        page.screenshot(path=Path(folder, f"{name}.png"))
