"""The examples in docs/oracles/unbreakable.md run, and print what it says."""

import re
from pathlib import Path

from explorer.cli import main

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/oracles/unbreakable.md").read_text(encoding="utf-8")


def test_the_python_examples(capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", MANUAL, re.S)), {})
    assert "s td 3 2 3" in capsys.readouterr().out


def test_the_command(capsys, monkeypatch):
    command, printed = re.search(r"```console\n\$ vfco (.*?)\n(.*?)```", MANUAL, re.S).groups()
    monkeypatch.chdir(ROOT)
    assert main(command.split()) == 1
    assert capsys.readouterr().out == printed
