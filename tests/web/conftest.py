import shutil
import signal
import subprocess
from contextlib import contextmanager

import pytest

from tests.cli.running import COMMAND, ENVIRONMENT


@contextmanager
def serving(*arguments, env=None):
    command = [*COMMAND, "serve", *map(str, arguments), "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=ENVIRONMENT | (env or {}), **pipes) as server:
        try:
            yield server, server.stdout.readline().split()[-1]
        finally:
            server.send_signal(signal.SIGINT)


@pytest.fixture(scope="module")
def url():
    with serving() as (_, address):
        yield address


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, url):
    with browser.new_context() as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda sent: sent.url.startswith((url, "data:")) or errors.append(sent))
        page.goto(url)
        yield page
        assert not errors
