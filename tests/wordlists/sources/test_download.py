"""Addresses, on a loopback server of the test's own."""

import hashlib
import ssl
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import openpyxl
import pytest
from openpyxl.styles import Font

from lexreport.cli import main
from lexreport.problems import InputError, Notice
from lexreport.runtime.cache import Cache
from lexreport.runtime.core import Runtime
from lexreport.wordlists import limits
from lexreport.wordlists.reader import read
from lexreport.wordlists.settings import Source
from lexreport.wordlists.sources import web
from lexreport.wordlists.sources.discovery import find_wordlists
from lexreport.wordlists.sources.download import fetch, redirect_fault, trusted_certificates
from lexreport.wordlists.sources.folders import ZipFolder
from lexreport.wordlists.sources.urls import target_of
from tests.support import SMALL_WORDS, edit
from tests.wordlists.writers import (
    FORMATS,
    WORDS,
    load,
    members_of,
    refused,
    wide_rows,
    write_cldf,
    write_text,
    write_xlsx,
    write_zip,
)

TABLE = b"language,concept,ipa\nA,a,pa\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answer = self.server.files.get(self.path[1:], 404)
        if callable(answer):
            answer(self)
        elif isinstance(answer, int):
            self.send_error(answer)
        elif self.headers["If-None-Match"] == (tag := f'"{hashlib.sha256(answer).hexdigest()}"'):
            self.send(b"", status=304)
        else:
            self.server.bodies += 1
            self.send(answer, len(answer), tag=tag)

    def send(self, data, length=None, status=200, location=None, tag=None):
        self.send_response(status)
        for name, value in (("Content-Length", length), ("Location", location), ("ETag", tag)):
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXREPORT_CACHE", str(tmp_path / "cache"))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as httpd:
        httpd.files, httpd.requests, httpd.done = {}, [], threading.Event()
        httpd.bodies = 0
        httpd.url = f"http://127.0.0.1:{httpd.server_port}/"
        threading.Thread(target=httpd.serve_forever, args=[0.01], daemon=True).start()
        yield httpd
        httpd.done.set()
        httpd.shutdown()


def test_an_archive_is_fetched_once_through_a_redirect_with_progress(server, tmp_path):
    data = FORMATS["cldf zip"](tmp_path, WORDS).read_bytes()
    server.files = {"main.zip": lambda h: h.send(b"", 0, 302, "/real"), "real": data}
    source = Source(server.url + "main.zip", sha256=hashlib.sha256(data).hexdigest())
    steps = []
    for _ in range(2):
        assert len(read(source, Runtime(progress=lambda *step: steps.append(step))).words) == len(
            WORDS
        )
    assert server.requests == ["/main.zip", "/real"]
    assert ("Downloading main.zip", len(data), len(data)) in steps


def test_builds_that_share_a_memo_ask_the_server_once(server):
    server.files["w.csv"] = TABLE
    source, runtime = Source(server.url + "w.csv"), Runtime(cache=Cache(10**8))
    assert read(source, runtime).words == read(source, runtime).words
    assert server.requests == ["/w.csv"]

    server.files["w.csv"], runtime = 503, Runtime(cache=Cache(10**8))
    first, second = (read(source, runtime).warnings for _ in range(2))
    assert first == second
    assert "cached copy" in first[0].cause
    assert len(server.requests) == 2


def test_tables_are_fetched_from_beside_their_metadata(server, tmp_path):
    server.files = members_of(write_cldf(tmp_path / "cldf", WORDS), "raw/")
    zipped = write_zip(tmp_path / "t.zip", {"woerter.csv": server.files.pop("raw/woerter.csv")})
    server.files["raw/woerter.csv.zip"] = zipped.read_bytes()
    first = load(server.url + "raw/cldf-metadata.json")
    server.files.clear()
    assert load(server.url + "raw/cldf-metadata.json").words == first.words
    assert len(first.words) == len(WORDS)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (404, "no such file"),
        (503, "answers 503"),
        (lambda h: h.send(TABLE, 999), "ended after 28 of 999 bytes"),
        (lambda h: h.send(b"PK\x03\x04cut short"), "incomplete"),
        (lambda h: h.send(b"", limits.MAX_BYTES + 1), "over the limit"),
        (lambda h: h.server.done.wait(), "timed out"),
        (lambda h: h.send(b"", 0, 302, "/w.csv"), "answers 302"),
        (b"Try again later", "table"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", "Git LFS"),
        (b"<!DOCTYPE html><title>Sign in</title>", "web page"),
    ],
)
def test_a_broken_download_leaves_nothing_behind(answer, message, server, tmp_path, monkeypatch):
    if message == "timed out":
        monkeypatch.setattr(limits, "DOWNLOAD_SILENCE_SECONDS", 0.05)
    server.files["w.csv"] = answer
    assert message in refused(server.url + "w.csv")
    assert list(tmp_path.rglob("*")) == []


def test_a_wrong_checksum_is_not_cached_and_a_spoilt_copy_is_replaced(server, tmp_path):
    server.files["w.csv"] = TABLE
    checksum = hashlib.sha256(TABLE).hexdigest()
    assert checksum in refused(server.url + "w.csv", sha256="0" * 64)
    assert list(tmp_path.rglob("*")) == []
    load(server.url + "w.csv", sha256=checksum)
    (cached,) = (tmp_path / "cache").glob("*.csv")
    cached.write_bytes(b"spoilt")
    assert len(load(server.url + "w.csv", sha256=checksum).words) == 1
    assert cached.read_bytes() == TABLE


def test_a_cache_that_cannot_be_written(server, tmp_path):
    server.files["w.csv"] = TABLE
    (tmp_path / "cache").write_text("a file in the way")
    wordlist = load(server.url + "w.csv")
    assert wordlist.words
    [notice] = wordlist.warnings
    assert isinstance(notice, Notice)
    assert "LEXREPORT_CACHE" in notice.fix


def test_which_redirects_are_followed():
    origin = "https://a.invalid/w.zip"
    assert redirect_fault(origin, "https://b.invalid/w.zip") == ""
    assert "https" in redirect_fault(origin, "http://b.invalid/w.zip")
    assert "this computer" in redirect_fault(origin, "http://localhost/w.zip")


def forms(wordlist):
    return [word.form for word in wordlist.words]


def test_an_unpinned_file_is_fetched_again_only_when_it_has_changed(server):
    server.files["w.csv"] = TABLE
    source = Source(server.url + "w.csv")
    assert forms(read(source)) == forms(read(source)) == ["pa"]
    assert server.bodies == 1
    read(source, refresh=True)
    assert server.bodies == 2
    server.files["w.csv"] = TABLE.replace(b",pa", b",ta")
    assert (forms(read(source)), read(source).warnings) == (["ta"], ())


@pytest.mark.parametrize("failure", [503, 404, b"<html>Sign in to the network</html>"])
def test_the_cache_stands_in_for_a_failing_server_and_says_so(failure, server):
    server.files["w.csv"] = TABLE
    source = Source(server.url + "w.csv")
    read(source)
    server.files["w.csv"] = failure
    (notice,) = (wordlist := read(source)).warnings
    assert forms(wordlist) == ["pa"]
    assert isinstance(notice, Notice) and "cached copy" in notice.cause
    with pytest.raises(InputError):
        read(source, refresh=True)


def test_a_strict_build_works_from_the_cache_unless_told_to_refresh(server, project, capsys):
    server.files["w.csv"] = SMALL_WORDS.encode()
    edit(project, "words.csv", server.url + "w.csv")
    command = ["check", str(project), "--strict"]
    assert main(command) == 0
    server.files["w.csv"] = 503
    assert main(command) == 0
    assert "note: The server answers 503" in capsys.readouterr().err
    assert main([*command, "--refresh"]) == 1


def test_an_unreadable_body_does_not_replace_a_good_copy(server):
    server.files["w.csv"] = TABLE
    load(server.url + "w.csv")
    server.files["w.csv"] = b"Try again later"
    refused(server.url + "w.csv")
    server.files["w.csv"] = 503
    assert forms(load(server.url + "w.csv")) == ["pa"]


def test_metadata_and_tables_change_together_or_not_at_all(server, tmp_path):
    address = server.url + "cldf-metadata.json"
    server.files = members_of(write_cldf(tmp_path / "old", WORDS[:3]), "")
    old = load(address)
    new = members_of(write_cldf(tmp_path / "new", WORDS), "")
    new["cldf-metadata.json"] += b"\n"
    server.files = {**new, "woerter.csv": 503}
    assert load(address).checksums == old.checksums
    server.files = new
    assert len(load(address).words) == len(WORDS)


def test_a_form_table_finds_the_names_of_its_languages(server):
    server.files = {
        "forms.csv": b"ID,Language_ID,Parameter_ID,Form,Segments\n1,x,a,pa,p a\n",
        "languages.csv": b"ID,Name\nx,Xhosa\n",
    }
    assert load(server.url + "forms.csv").languages[0].name == "Xhosa"


@pytest.mark.parametrize(
    ("given", "stored"),
    [
        ("latest", "v2/{}"),
        ("cldf/cldf-metadata.json?raw=true", "cldf/{}?raw=true"),
        ("records/1/files/cldf-metadata.json/content", "records/1/files/{}/content"),
    ],
)
def test_tables_are_found_where_their_metadata_really_is(given, stored, server, tmp_path):
    members = members_of(write_cldf(tmp_path / "cldf", WORDS), "")
    server.files = {stored.format(name): data for name, data in members.items()}
    server.files["latest"] = lambda h: h.send(b"", 0, 302, "/v2/cldf-metadata.json")
    assert len(load(server.url + given).words) == len(WORDS)
    server.files = {given: 503}
    assert len(load(server.url + given).words) == len(WORDS)


def test_a_signed_redirect_leaves_the_tables_beside_the_first_address(server, tmp_path):
    server.files = members_of(write_cldf(tmp_path / "cldf", WORDS), "")
    server.files["store/9f?key=1"] = server.files["cldf-metadata.json"]
    server.files["cldf-metadata.json"] = lambda h: h.send(b"", 0, 302, "/store/9f?key=1")
    server.files["store/woerter.csv?key=1"] = 403
    assert len(load(server.url + "cldf-metadata.json").words) == len(WORDS)


def test_a_cache_of_format_1_is_still_used(server, tmp_path):
    address = server.url + "w.csv"
    key = hashlib.sha256(f"{address} ".encode()).hexdigest()[:24]
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / f"{key}-w.csv").write_bytes(TABLE)
    server.files["w.csv"] = 503
    assert forms(load(address)) == ["pa"]


GITHUB, SHEETS = "https://github.com/o/r", "https://docs.google.com/spreadsheets/d/"


@pytest.mark.parametrize(
    ("pasted", "fetched", "folder"),
    [
        (f"{GITHUB}/blob/v1/a/w.csv#L2", "https://raw.githubusercontent.com/o/r/v1/a/w.csv", ""),
        (f"{GITHUB}/tree/main/cldf", f"{GITHUB}/archive/main.zip", "cldf"),
        (f"{GITHUB}.git", f"{GITHUB}/archive/HEAD.zip", ""),
        (f"{GITHUB}/archive/v1.zip", f"{GITHUB}/archive/v1.zip", ""),
        (f"{SHEETS}K-1/edit?usp=sharing", f"{SHEETS}K-1/export?format=xlsx", ""),
        (f"{SHEETS}K-1/edit#gid=7", f"{SHEETS}K-1/export?format=xlsx&gid=7", ""),
        (f"{SHEETS}e/K/pubhtml", f"{SHEETS}e/K/pub?output=xlsx", ""),
        (f"{SHEETS}K/export?format=tsv", f"{SHEETS}K/export?format=tsv", ""),
    ],
)
def test_a_pasted_link_leads_to_its_file(pasted, fetched, folder):
    assert target_of(pasted) == (fetched, folder)


def test_a_sheets_link_keeps_its_formatting_unless_it_is_pinned(server, tmp_path, monkeypatch):
    def from_the_mock(address, *others):
        assert address.startswith(SHEETS)
        return fetch(address.replace(SHEETS, server.url), *others)

    monkeypatch.setattr(web, "fetch", from_the_mock)
    rows = [["language", "concept", "ipa"], ["A", "a", "ta"], ["A", "b", "ka"]]
    book = openpyxl.load_workbook(path := write_xlsx(tmp_path / "w.xlsx", S=rows))
    book.active["C3"].font = Font(strike=True)
    book.save(path)
    export, link = "K/export?format={}&gid=7".format, f"{SHEETS}K/edit?gid=7#gid=7"
    server.files = {export("xlsx"): path.read_bytes(), export("csv"): TABLE}
    assert forms(load(link)) == ["ta"]
    assert forms(load(link, sha256=hashlib.sha256(TABLE).hexdigest())) == ["pa"]
    # Should the server send every sheet, none is guessed.
    server.files[export("xlsx")] = write_xlsx(path, S=rows, T=wide_rows(WORDS)).read_bytes()
    assert "sheet = " in refused(link)


def test_places_at_an_address_are_matched_by_glottocode_and_cached(server, tmp_path):
    # Model-written rows under Glottolog's header.
    name = "glottolog/glottolog-cldf/master/cldf/languages.csv"
    server.files[name] = (
        b"ID,Name,Macroarea,Latitude,Longitude,Glottocode,ISO639P3code,Level,Language_ID\n"
        b"aaaa1234,Bari,Africa,4.5,31.5,aaaa1234,aaa,language,\n"
        b"bbbb1234,Motilon,South America,9.0,-73.0,bbbb1234,bbb,language,\n"
        b"cccc1234,Upper Motilon,South America,9.5,-73.5,cccc1234,,dialect,bbbb1234\n"
        b"dddd1234,Chimila,South America,10.0,-74.0,dddd1234,ddd,language,\n"
    )
    rows = [["language", "glottocode", "concept", "ipa"], ["Bari", "bbbb1234", "a", "pa"]]
    words = write_text(tmp_path / "w.csv", [*rows, ["Chimila", "", "a", "ta"]])
    online = load(words, places=server.url + name)
    assert online.geography.points == {"Bari": (9, -73), "Chimila": (10, -74)}
    assert "Glottolog" in online.geography.remarks[0]
    assert set(online.checksums) == {"w.csv", "languages.csv"}
    server.files[name] = 503
    offline = load(words, places=server.url + name)
    assert offline.geography == online.geography
    assert "cached copy" in offline.warnings[0].cause


def test_a_link_to_a_folder_limits_the_search_of_the_archive(tmp_path):
    data = write_zip(tmp_path / "r.zip", {"r-1/cldf/forms.csv": "x", "r-1/raw/w.csv": "x"})
    archive = ZipFolder(data.read_bytes(), "r", "raw")
    assert find_wordlists(archive, Source(data), [(".csv",)], "r") == ["r-1/raw/w.csv"]


def test_a_mac_without_certificates_gets_some(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(
        ssl, "create_default_context", lambda: ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    )
    assert trusted_certificates().get_ca_certs()
