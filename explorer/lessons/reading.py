"""Lesson files. A lesson opens only if the engine confirms everything that it claims."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

from explorer import gallery
from explorer.document import MARK as SCENARIO_MARK
from explorer.document import check_version, field, from_document, names, objects, to_document
from explorer.lessons.lesson import Claim, Lesson, Question, Slide, Task, Topic
from explorer.scenario import Scenario
from explorer.storage import parse_json
from vfco_engine import VfcoError

MARK = "vfco_lesson"
VERSION = 1

_RELATIONS = ("is", "at_least", "at_most")
_TOOLS = ("fail", "predict", "from", "to")
_FOLDER = files("explorer.lessons").joinpath("data")


@cache
def titles() -> dict[str, str]:
    """The name and title of each lesson that comes with vfco, in teaching order."""
    found = {
        file.name.removesuffix(".json"): parse_json(file.read_bytes(), file.name)
        for file in _FOLDER.iterdir()
        if file.name.endswith(".json")
    }
    return {name: found[name]["title"] for name in sorted(found, key=lambda n: found[n]["order"])}


@cache
def load(name: str) -> Lesson:
    """A lesson that comes with vfco."""
    return read_lesson(_FOLDER.joinpath(f"{name}.json").read_bytes(), name)


def read_lesson(data: bytes, name: str) -> Lesson:
    """Open and check a lesson file."""
    document = parse_json(data, name)
    check_version(document, MARK, VERSION, "lesson")
    topic = Topic(field(document, "topic", str) or "dfs")
    with _within("the lesson's scenario"):
        scenario = from_document(
            {SCENARIO_MARK: 1} | field(document, "scenario", dict), gallery.load
        )
    slides = []
    for number, entry in enumerate(objects(document, "slides"), 1):
        with _within(f"slide {number}"):
            slides.append(read_slide(entry, scenario))
            _confirm(slides[-1], topic)
    if not slides:
        raise VfcoError('A lesson needs at least one entry under "slides".')
    title, exercises = field(document, "title", str), objects(document, "exercises")
    return Lesson(title or name, topic, scenario, tuple(slides), tuple(exercises))


def read_slide(entry: Mapping[str, Any], base: Scenario) -> Slide:
    """A slide, on the lesson's scenario with the slide's own changes."""
    scenario = _changed(base, field(entry, "set", dict))
    ask, do = field(entry, "ask", dict), field(entry, "do", dict)
    question = task = None
    if ask and do:
        raise VfcoError('A slide has "ask" or "do", not both.')
    if ask:
        supposed = _changed(scenario, field(ask, "suppose", dict))
        prompt, fact = field(ask, "prompt", str), field(ask, "fact", str)
        question = Question(prompt, fact, tuple(names(ask, "of")), supposed)
    if do:
        tools, goal = tuple(names(do, "tools")) or _TOOLS[:1], _claims(do, "goal")
        if not goal or not set(tools) <= set(_TOOLS):
            raise VfcoError(f'"do" needs a "goal", and its "tools" are among {", ".join(_TOOLS)}.')
        solution = _changed(scenario, field(do, "solution", dict))
        task = Task(field(do, "prompt", str), tools, goal, solution)
    return Slide(
        field(entry, "text", str),
        scenario,
        tuple(names(entry, "panels")),
        tuple(names(entry, "reveal")),
        tuple(scenario.ordered(names(entry, "light"))),
        field(entry, "steps", bool),
        _claims(entry, "claims"),
        question,
        task,
    )


def _confirm(slide: Slide, topic: Topic) -> None:
    for claim in slide.claims:
        holds, reason = claim.check(topic, slide.scenario)
        if not holds:
            raise VfcoError(f"The claim about {claim.fact!r} is false. {reason}")
    if slide.question:
        slide.question.finding(topic)
    if slide.task:
        solved, reason = slide.task.mark(topic, slide.task.solution)
        if not solved:
            raise VfcoError(f'The "solution" does not reach the goal. {reason}')


def _changed(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """The scenario with other fields; with another graph, nothing else of it is kept."""
    if "graph" in changes or "nodes" in changes:
        return from_document({SCENARIO_MARK: 1, **changes}, gallery.load)
    document = to_document(scenario, with_graph=False) | dict(changes)
    changed = from_document(document, gallery.load, scenario.network)
    return replace(changed, options={**scenario.options, **changed.options})


def _claims(entry: Mapping[str, Any], key: str) -> tuple[Claim, ...]:
    claims = []
    for claim in objects(entry, key):
        relations = [name for name in _RELATIONS if isinstance(claim.get(name), (str, int))]
        if len(relations) != 1:
            raise VfcoError(f'Each entry of "{key}" needs one of "is", "at_least" and "at_most".')
        fact, of = field(claim, "fact", str), tuple(names(claim, "of"))
        claims.append(Claim(fact, of, relations[0], claim[relations[0]]))
    return tuple(claims)


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except VfcoError as error:
        cause = str(error)
        raise VfcoError(f"In {place}: {cause[0].lower()}{cause[1:]}") from None
