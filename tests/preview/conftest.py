"""A real Chromium, and a server that each test starts."""

import pytest
from playwright.sync_api import expect, sync_playwright

from helpers import program
from pages import page_at

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def opened(browser):
    """Opens the page of a job's settings, or that of a workspace on the routes that need no secret."""
    return lambda served: page_at(browser, served)
