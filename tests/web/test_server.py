import json
import signal
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest

from tests.cli.running import CREW, ENVIRONMENT, process
from tests.web.conftest import serving


def send(url, path="", body=None, **headers):
    parts = urlsplit(url)
    connection = HTTPConnection(parts.netloc, timeout=60)
    data = body if body is None or isinstance(body, bytes) else json.dumps(body)
    connection.request("GET" if body is None else "POST", parts.path + path, data, headers)
    with connection.getresponse() as response:
        content, kind = response.read(), response.headers.get("Content-Type")
    connection.close()
    return response, json.loads(content) if kind == "application/json" else content


def command(url, content, flags=(), job="assign"):
    key = send(url, "files?name=t.csv", content)[1]["key"]
    return {"job": job, "files": {"file": key}, "flags": list(flags)}


def test_only_the_pages_own_requests_pass(url):
    response, _ = send(url)
    assert response.status == 200
    assert "default-src 'none'; script-src 'self'" in response.headers["Content-Security-Policy"]
    root = url.rsplit("/", 2)[0]
    refused = [send(root + "/"), send(url[:-2] + "/"), send(root + "/static/main.js")]
    refused += [
        send(url, Host="example.test"),
        send(url, "files", b"a", Origin="http://example.test"),
    ]
    assert [response.status for response, _ in refused] == [403] * 5


@pytest.mark.parametrize("flag", ["--limits", "--to", "--output", "--report", "--help", "x"])
def test_no_request_names_a_path(url, flag):
    response, answer = send(url, "readings", command(url, b"1,2\n3,4", [[flag, str(CREW)]]))
    assert (response.status, answer["status"]) == (400, "failed")


def test_static_files_are_the_packages_own(url):
    assert send(url, "static/..%2F_app.py")[0].status == 404


def test_too_large_an_upload_is_refused_before_it_is_sent(url):
    response, answer = send(url, "files", b"", **{"Content-Length": str(2**29 + 1)})
    assert (response.status, "512 MiB" in answer["message"]) == (413, True)


def test_bad_input_gets_a_message_and_the_server_goes_on(url):
    assert send(url, "readings", b"{")[0].status == 400
    assert "t.csv" in send(url, "readings", command(url, b"PK\x03\x04 broken"))[1]["message"]
    bad_flag = command(url, b"1,2\n3,4", [["--col-max", "many"]])
    assert "'many' is not a whole number" in send(url, "solves", bad_flag)[1]["message"]
    assert send(url, "readings", command(url, b"1,2\n3,4"))[1]["status"] == "read"


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_it_ends_during_a_solve_and_leaves_nothing(hard_cover, tmp_path, ending):
    (scratch := tmp_path / "scratch").mkdir()
    with serving(hard_cover, env={"TMPDIR": str(scratch)}) as (server, url):
        asked = {"job": "cover", "files": {"file": send(url, "first")[1]["key"]}, "flags": []}
        key = send(url, "solves", asked)[1]["key"]
        while not send(url, f"solves/{key}")[1]["activity"].startswith("Best"):
            pass
        children = psutil.Process(server.pid).children(recursive=True)
        server.send_signal(ending)
        assert server.communicate(timeout=30) == ("", "allotter: interrupted\n")
    alive = psutil.wait_procs(children, timeout=5)[1]
    assert children
    assert all(each.status() == psutil.STATUS_ZOMBIE for each in alive)
    assert not list(scratch.iterdir())


def test_a_busy_port_is_named(url):
    outcome = process("serve", "--port", (port := urlsplit(url).port), "--no-browser")
    assert (outcome.returncode, outcome.stdout) == (2, b"")
    assert f"cannot listen on port {port}".encode() in outcome.stderr


def test_without_the_extra_it_says_how_to_install_it():
    program = "import sys, _allotter_command as c; sys.modules['uvicorn'] = None; c.main()"
    outcome = subprocess.run(
        [sys.executable, "-c", program, "serve"], env=ENVIRONMENT, capture_output=True
    )
    assert outcome.returncode == 2
    assert b"pip install 'allotter[web]'" in outcome.stderr
