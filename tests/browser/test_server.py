"""The server around the app: Streamlit's scripts, addresses, and stopping."""

import os
import signal
import subprocess
import sys
from http.client import HTTPConnection
from importlib.resources import files

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App, free_port, running_app


def fetch(address, path):
    connection = HTTPConnection(address.removeprefix("http://"))
    connection.request("GET", path)
    response = connection.getresponse()
    return response, response.read()


def test_a_script_is_served_whole_and_may_be_kept(address):
    script = next(files("streamlit").joinpath("static/static/js").glob("index.*.js"))
    response, body = fetch(address, f"/static/js/{script.name}")
    assert body == script.read_bytes()
    assert response.getheader("Content-Type").startswith("text/javascript")
    assert "immutable" in response.getheader("Cache-Control")


@pytest.mark.parametrize("name", ["missing.js", "..%5Cindex.js", "%00.js"])
def test_only_streamlits_own_scripts_are_served(address, name):
    assert fetch(address, f"/static/js/{name}")[0].status == 404


def test_the_first_page_has_an_address_like_the_others(app):
    app.open("explore", graph="sample/petersen")
    expect(app.page.locator("[data-panel=graph] h3")).to_contain_text("Petersen")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_it_stops_quietly_with_a_tab_open(browser, capfd, stop):
    with running_app() as (address, server):
        app = App(browser, address).open()
        server.send_signal(stop)
        assert server.wait(60) == 0
        app.context.close()
    assert capfd.readouterr().err == ""


def test_a_missing_certificate_is_named_in_one_sentence(tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('[server]\nsslCertFile = "no.pem"')
    words = [sys.executable, "-m", "explorer", "--port", str(free_port()), "--no-browser"]
    ended = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert ended.returncode == 2
    assert ended.stderr.startswith("Cannot use Streamlit's TLS certificate and key")
