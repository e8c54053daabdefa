"""Lists the public names of the packages in the current folder, with their parameters.

``released.json`` holds this list for all releases so far, old paths included. To take in a later
release, run ``python -m tests.released`` in its checkout once ``test_released.py`` passes.
"""

import ast
import inspect
import json
from importlib import import_module
from pathlib import Path


def parameters(thing):
    """The parameter names as in a signature, with ``=`` after each that has a default."""
    thing = getattr(thing, "py_func", thing)
    if not (inspect.isroutine(thing) or inspect.isclass(thing)):
        return None
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": ":"}
    return [
        marks.get(one.kind.name, "") + one.name + ("" if one.default is one.empty else "=")
        for one in found
    ]


def defined_names(path):
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            yield node.name


def public_names():
    for path in sorted([*Path("vfco_engine").rglob("*.py"), *Path("explorer").rglob("*.py")]):
        if path.stem == "__main__" or path.parent.name == "entry":
            continue
        module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        for name in {*defined_names(path), *getattr(module, "__all__", ())}:
            thing = getattr(module, name)
            yield f"{module.__name__}:{name}", parameters(thing)
            if inspect.isclass(thing) and thing.__module__ == module.__name__:
                for member in vars(thing):
                    if not member.startswith("_"):
                        yield (
                            f"{module.__name__}:{name}.{member}",
                            parameters(getattr(thing, member)),
                        )


if __name__ == "__main__":
    file = Path(__file__).with_name("released.json")
    known = json.loads(file.read_text(encoding="utf-8")) | dict(public_names())
    lines = [f"{json.dumps(name)}: {json.dumps(found)}" for name, found in sorted(known.items())]
    file.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
