"""The wheel is complete: it runs from an empty folder, with its samples, scripts and lessons."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import App, running_app

ROOT = Path(__file__).parents[2]
PACKAGES = ("vfco_engine", "explorer", "sample_graphs")


def test_the_wheel_holds_every_file_and_starts_anywhere(tmp_path, browser):
    source, site, empty = tmp_path / "source", tmp_path / "site", tmp_path / "empty"
    for package in PACKAGES:
        shutil.copytree(
            ROOT / package, source / package, ignore=shutil.ignore_patterns("__pycache__", ".*")
        )
    files = {path.relative_to(source).as_posix() for path in source.rglob("*") if path.is_file()}
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, source)
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert files - set(wheel.namelist()) == set()
        wheel.extractall(site)
    (site / "explorer" / "app.css").write_text(".verdict-of-the-wheel {}", encoding="utf-8")

    empty.mkdir()
    with running_app(cwd=empty, env=os.environ | {"PYTHONPATH": str(site)}) as (address, _):
        app = App(browser, address).open()
        expect(app.verdict).to_have_text("p and m are connected")
        assert "verdict-of-the-wheel" in app.page.content()
        assert (app.faults, list(empty.iterdir())) == ([], [])
        app.context.close()
