"""One slip costs one step. The student is played by `calculate`, which carries a replaced value on."""

import random

import pytest

from calculations.inputs.project_file import read_project
from calculations.marking.marks import mark
from calculations.marking.selection import default_steps
from calculations.project import calculate
from calculations.sheet.items import Origin
from calculations.sheet.reuse import Memory
from tests.support import EXAMPLES, beam, example

# The conveyor is slow to mark, and its belt and chain are marked in tests of their own.
MARKED = [name for name in EXAMPLES if name != "conveyor"]


def slip(step, chance):
    """A value that is neither within the tolerance, nor a rounding, nor in the step's range."""
    if step.adoptable and step.adoptable.whole:
        return step.value + 1
    low, high = step.span or (step.value, step.value)
    return chance.choice([low * chance.uniform(0.6, 0.9), high * chance.uniform(1.1, 1.5)])


def verdicts_after(project, solution, step, value, ids, digits):
    student = calculate(project, {step.id: value})
    answers = {key: f"{student[key]:.{digits}g}" for key in (*ids, step.id) if key in student.steps}
    return mark(project, {key: answer for key, answer in answers.items() if key in solution.steps}), student


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("name", MARKED)
def test_one_error_in_a_random_step_is_the_only_wrong_one(name, seed):
    chance, project = random.Random(f"{name} {seed}"), read_project(example(name))
    solution = calculate(project)
    ids = list(solution.steps) if seed % 2 else default_steps(solution)
    step = chance.choice([s for key in ids if (s := solution.steps[key]).value and s.origin is not Origin.GIVEN])
    digits = chance.choice([4, 5, 12])
    marking, student = verdicts_after(project, solution, step, slip(step, chance), ids, digits)
    assert [found.id for found in marking.having("wrong")] == [step.id]
    assert marking.first_wrong.id == step.id
    assert marking.points == len(marking.marks) - 1
    for key, found in marking.marks.items():
        if student[key] == solution[key]:
            assert found.verdict == "correct", key
        elif key != step.id and abs(student[key] - solution[key]) > 0.06 * abs(solution[key]):
            assert found.verdict == "follows", key


@pytest.mark.parametrize("name", MARKED)
def test_a_second_error_is_not_excused_by_the_first(name):
    chance, project = random.Random(name), read_project(example(name))
    solution = calculate(project)
    ids = default_steps(solution)
    for _ in range(6):
        first, second = (solution.steps[ids[at]] for at in sorted(chance.sample(range(len(ids)), 2)))
        slips = {first.id: first.value * 1.2}
        if second.id not in (carried := calculate(project, slips)).steps or not carried[second.id]:
            continue
        student = calculate(project, slips | {second.id: carried[second.id] * 1.7})
        marking = mark(project, {key: student[key] for key in ids if key in student.steps})
        assert [found.id for found in marking.having("wrong")] == [first.id, second.id]


@pytest.mark.parametrize("name", MARKED)
def test_a_lone_answer_five_percent_off_is_wrong(name):
    project = read_project(example(name))
    solution = calculate(project)
    for key in default_steps(solution)[::3]:
        assert mark(project, {key: solution[key] * 1.0513}).marks[key].verdict == "wrong", key


@pytest.mark.parametrize("name", MARKED)
def test_absurd_answers_are_marked_like_any_others(name):
    chance, project = random.Random(name), read_project(example(name))
    solution = calculate(project)
    ids = [key for key, step in solution.steps.items() if step.value and key == step.id]
    for size in (1, 3, 10, 30):
        answers = {key: chance.choice([0, -solution[key], 1e15, -1e15, 1e-300]) for key in chance.sample(ids, size)}
        marking = mark(project, answers)
        assert marking.first_wrong.id == next(key for key in ids if key in answers)
        assert not marking.having("correct", "missing", "unreadable")


def test_a_wrong_couple_does_not_upset_the_choice_of_bearings():
    project = read_project(example("hub-joints"))
    # With no couple: 1159 N · (319 − 120) mm / 133 mm.
    assert calculate(project, {"pinion.C_V": 0})["B.Fy"] == pytest.approx(1159 * 199 / 133)


@pytest.mark.parametrize("digits", [3, 4])
def test_a_slope_near_zero_follows_from_the_digits_that_were_not_written(digits):
    """The overhung load of about 1686 N levels the shaft in bearing B."""
    loads = [("F", 103, -4321.7), ("G", 297, -1000)]
    forces = [{"id": name, "type": "force", "x_mm": x, "Fy_N": force} for name, x, force in loads]
    project = read_project(beam(forces, segments=((300, 40),), material="C45"))
    student = calculate(project, {"G.Fy": -1690.37})
    answers = {key: f"{student[key]:.{digits}g}" for key in ("G.Fy", "A.Fy", "B.Fy", "B.slope_V", "B.slope")}
    assert [found.id for found in mark(project, answers).having("wrong")] == ["G.Fy"]
    assert mark(project, answers | {"B.slope_V": "0.02"}).marks["B.slope_V"].verdict == "wrong"


@pytest.mark.parametrize("name", MARKED)
def test_students_who_share_a_memory_are_marked_as_if_alone(name):
    chance, project, memory = random.Random(name), read_project(example(name)), Memory()
    solution = calculate(project, memory=memory)
    ids = default_steps(solution)
    for _student in range(3):
        slipped = chance.sample([solution.steps[key] for key in ids], min(3, len(ids)))
        answers = {key: solution[key] for key in ids} | {step.id: slip(step, chance) for step in slipped}
        shared, alone = (
            [(one.id, one.verdict, one.carried, one.cause, one.remark) for one in marking.marks.values()]
            for marking in (mark(project, answers, memory=memory), mark(project, answers))
        )
        assert shared == alone
