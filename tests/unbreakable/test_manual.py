"""The Python examples in docs/oracles/unbreakable.md run, and print what it says."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/oracles/unbreakable.md").read_text(encoding="utf-8")


def test_the_python_examples(capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", MANUAL, re.S)), {})
    assert "s td 3 2 3" in capsys.readouterr().out
