import http.client
import json
import re
import socket
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from lexreport.cli import main
from tests.support import append, built, contents, edit

SOON = {"timeout": 60_000}


@pytest.fixture
def port(project):
    project.with_name("intro.md").write_text("First words.")
    edit(project, 'title = "Small"', 'title = "Small"\nintro = "intro.md"')
    command = [sys.executable, "-m", "lexreport", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=project.parent, stdout=subprocess.PIPE, text=True) as server:
        try:
            number = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            assert server.stdout.readline() == "Built.\n"
            yield int(number)
        finally:
            server.terminate()
            assert server.wait(30) == 0


def test_each_kind_of_edit_reloads_and_an_error_keeps_the_last_site(browser, project, port):
    page = browser.new_page()
    page.goto(f"http://127.0.0.1:{port}/")
    project.with_name("intro.md").write_text("Second words.")
    expect(page.get_by_text("Second words.")).to_be_visible(**SOON)

    page.goto(f"http://127.0.0.1:{port}/languages/words/border.html")
    edit(project.with_name("words.csv"), "wota", "woter")
    expect(page.get_by_text("woter")).to_be_visible(**SOON)

    edit(project, '["Border"]', '["<b>Bordr"]')
    expect(page.get_by_role("alert")).to_contain_text('Unknown language "<b>Bordr"', **SOON)
    page.reload()
    expect(page.get_by_text("woter")).to_be_visible()
    expect(page.get_by_role("alert")).to_be_visible()
    edit(project, '["<b>Bordr"]', '["Border"]')
    expect(page.get_by_role("alert")).to_have_count(0, **SOON)

    (project.parent / "templates").mkdir()
    footer = '{% extends "lexreport/base.html" %}{% block footer %}<p>Mine</p>{% endblock %}'
    (project.parent / "templates" / "base.html").write_text(footer)
    expect(page.get_by_text("Mine", exact=True)).to_be_visible(**SOON)


def test_only_the_site_is_served_and_only_to_local_names(port):
    def status(path, host="localhost"):
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
        connection.request("GET", path, headers={"Host": f"{host}:{port}"})
        with connection.getresponse() as response:
            return response.status

    assert status("/data/border/words.csv") == 200
    assert status("/nothing.html") == 404
    assert status("/../words.csv") == status("/.lexreport-files") == 403
    assert status("/", host="other.invalid") == 403


def test_an_asset_is_sent_again_only_when_it_has_changed(project, port):
    def ask(address, tag=""):
        connection.request("GET", address, headers={"If-None-Match": tag})
        answer = connection.getresponse()
        return answer.status, answer.headers["ETag"], answer.read()

    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        _, tag, _ = ask("/assets/style.css")
        assert ask("/assets/style.css", tag) == (304, tag, b"")
        build = json.loads(ask("/__lexreport__/status")[2])["build"]
        assets = project.parent / "templates" / "assets"
        assets.mkdir(parents=True)
        (assets / "style.css").write_text("p {}")
        for _ in range(120):
            if json.loads(ask(f"/__lexreport__/status?after={build}")[2])["build"] != build:
                break
        assert ask("/assets/style.css", tag)[::2] == (200, b"p {}")


def test_what_is_served_after_an_edit_is_what_a_fresh_build_writes(project, port, tmp_path):
    def fetched(address):
        with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/{address}") as answer:
            return re.sub(rb'<script src="/__lexreport__/.*', b"", answer.read())

    def build_id():
        return json.loads(fetched("__lexreport__/status"))["build"]

    for change in (
        lambda: append(project, '[[surveys]]\nid = "all"\n'),
        lambda: edit(project.with_name("words.csv"), "aɡwa", "awa"),
    ):
        before, deadline = build_id(), time.monotonic() + 120
        change()
        while build_id() == before and time.monotonic() < deadline:
            time.sleep(0.02)
    # The first two are made before the survey is run again, and the others wait for it.
    early = "experiments/border/index.html", "languages/words/border.html"
    first = {address: fetched(address) for address in (*early, "data/all/distances.csv")}
    fresh = contents(built(project, tmp_path / "fresh"))
    served = {address: fetched(address) for address in fresh if not address.startswith(".")}
    for files in (first, served):
        assert files == {address: fresh[address] for address in files}


def test_a_port_that_another_program_listens_on_is_refused(project, monkeypatch, capsys):
    # As on Windows, where binding it would succeed.
    monkeypatch.setattr("socketserver.TCPServer.server_bind", lambda server: pytest.fail("bound"))
    with socket.create_server(("127.0.0.1", 0)) as other:
        arguments = ["--port", str(other.getsockname()[1]), "--out", str(project.parent / "site")]
        assert main(["serve", str(project), *arguments]) == 1
    assert "another program listens" in capsys.readouterr().err
