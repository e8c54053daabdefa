"""Every lesson's claims hold in the engine, and lesson files are checked as they load."""

import json
import re
from pathlib import Path

import pytest

from explorer.lessons import reading
from explorer.lessons.exercises import exercise
from explorer.lessons.lesson import Topic, answers, topic_names
from vfco_engine import VfcoError

MANUAL = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```json\n(.*?)```", MANUAL, re.S)[1]


def assert_playable(lesson, slide):
    keys = {panel.key for panel in lesson.topic.scene(slide.scenario).panels}
    assert {*slide.panels, *slide.reveal} <= keys
    for claim in slide.claims:
        assert claim.check(lesson.topic, slide.scenario)[0], claim
    if slide.question:
        finding = slide.question.finding(lesson.topic)
        choices, right = answers(finding)
        assert right in choices
        assert len(choices) > 1
        assert finding.reason
        assert "{" not in slide.question.prompt
    if slide.task:
        assert slide.task.mark(lesson.topic, slide.task.solution)[0]
        solved, reason = slide.task.mark(lesson.topic, slide.scenario)
        assert not solved
        assert reason


@pytest.mark.parametrize("name", reading.titles())
def test_every_claim_holds_and_every_task_can_be_solved(name):
    lesson = reading.load(name)
    for slide in lesson.slides:
        assert_playable(lesson, slide)
    assert any(slide.claims for slide in lesson.slides)
    assert any(slide.question or slide.task for slide in lesson.slides)


@pytest.mark.parametrize("name", reading.titles())
def test_exercises_are_seeded_fresh_and_sound(name):
    lesson = reading.load(name)
    slides = [exercise(lesson, seed) for seed in range(6)]
    for slide in slides:
        assert_playable(lesson, slide)

    def essence(slide):
        return (
            slide.scenario.network.key,
            slide.scenario.failed,
            (slide.question or slide.task).prompt,
        )

    assert len(set(map(essence, slides))) >= 4
    assert essence(exercise(lesson, 3)) == essence(slides[3])


def test_the_manual_has_a_working_example_and_names_every_fact():
    lesson = reading.read_lesson(EXAMPLE.encode("utf-16"), "example")
    for slide in *lesson.slides, exercise(lesson, 0):
        assert_playable(lesson, slide)
    for topic in topic_names():
        assert [fact for fact in Topic(topic).facts if f"`{fact}`" not in MANUAL] == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"vfco_lesson": 1', '"vfco_lesson": 2', "format version 2.*update vfco"),
        ('"vfco_lesson": 1,', "", "not a vfco lesson"),
        ('"is": 1}', '"is": 2}', "slide 1: the claim about 'components' is false"),
        ('["d", "f"]', '["d"]', 'slide 2: the "solution" does not reach the goal'),
        ('"fact": "components"', '"fact": "colour"', "no fact 'colour'"),
        ('"of": ["a", "e"], "suppose"', '"of": ["a"], "suppose"', "cannot take 1 names"),
        ('"failed": ["d"]', '"failed": ["zz"]', "slide 1: the graph has no vertex 'zz'"),
        ('"topic": "dfs"', '"topic": "os"', "no topic 'os'"),
        ('"at_most": 2', '"below": 2', 'needs one of "is"'),
        ('"title": "Cutting a ring",', '"title" "x",', "line 3"),
    ],
)
def test_a_faulty_lesson_is_refused_with_its_cause(old, new, message):
    assert old in EXAMPLE
    with pytest.raises(VfcoError, match=message):
        reading.read_lesson(EXAMPLE.replace(old, new).encode(), "mine.json")


def test_an_impossible_exercise_says_so():
    document = json.loads(EXAMPLE)
    document["exercises"][0]["missed"] = 99
    with pytest.raises(VfcoError, match="more vertices than its graph has"):
        exercise(reading.read_lesson(json.dumps(document).encode(), "mine.json"), 0)
