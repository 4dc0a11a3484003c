"""What is worked out early, late or only in part equals what the plain way gives."""

import pickle
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.inputs.project_file import read_project
from calculations.inputs.shafts import Segment, Shaft
from calculations.inputs.varying import varied
from calculations.project import calculate
from calculations.sheet.expression import Constant, Undefined, in_base_units
from calculations.sheet.functions import greatest, least, sqrt
from calculations.sheet.items import Listing
from calculations.sheet.later import Later
from calculations.sheet.rounding import fixed
from calculations.tables.bearings import BEARINGS
from calculations.tables.fatigue import FINISH, finish_factor
from calculations.tables.handbook import Handbook, OwnTable
from tests.support import example


def conveyor():
    return calculate(read_project(example("conveyor")))


def with_column_scaled(table, column, factor):
    rows = [cells | {column: str(factor * float(cells[column]))} for cells in table.bundled_cells]
    return Handbook({table.name: OwnTable("Demo handbook", rows)})


def test_a_formula_knows_the_value_that_a_walk_through_it_gives():
    formulas = [step.formula for step in conveyor().steps.values() if step.formula]
    assert len(formulas) > 400
    assert [each.evaluate() for each in formulas] == [each.evaluate(lambda x: in_base_units(x)) for each in formulas]


@pytest.mark.parametrize("undefined", [1 / Constant(0), sqrt(-1), Constant(-8) ** 0.5, Constant(10) ** 400])
@pytest.mark.parametrize(
    "around", [lambda x: least(1, x), lambda x: greatest(1, x), lambda x: x**0, lambda x: 1**x, lambda x: 0 * x + 1]
)
def test_no_operation_hides_an_undefined_operand(undefined, around):
    with pytest.raises(Undefined):
        around(undefined).evaluate()


def test_a_formula_with_other_operands_has_their_value():
    assert (Constant(2) * 3).with_operands((Constant(4), Constant(5))).evaluate() == 20


def test_what_is_left_for_later_is_made_once_and_stands_for_a_tuple():
    calls = []
    later = Later(lambda: calls.append(1) or [1, 2])
    assert later
    assert not calls
    assert (later, list(later), later[-1], len(later), hash(later)) == ((1, 2), [1, 2], 2, 2, hash((1, 2)))
    assert pickle.loads(pickle.dumps(later)) == (1, 2)
    assert calls == [1]


def test_bearings_are_listed_from_the_handbook_of_their_calculation():
    with with_column_scaled(BEARINGS, "C_kN", 2).applied():
        sheet = conveyor()
    rows = [
        row
        for item in sheet.items
        if isinstance(item, Listing) and "last long enough" in item.title.message
        for row in item.rows
    ]
    assert rows
    for designation, _type, _D, _B, C, P, *_ in rows:
        assert 2 * BEARINGS.where(designation=designation)[0]["C_kN"] == C
        assert P > 0
    # A chosen bearing is among them, with the life that its own steps give.
    lives = {step.value for step in sheet.steps.values() if step.id.endswith(".L10h")}
    assert lives & {row[6] for row in rows}


def test_a_remembered_look_up_does_not_answer_for_another_handbook():
    usual = finish_factor("turned", 600).value
    with with_column_scaled(FINISH, "xi2", 0.5).applied():
        assert finish_factor("turned", 600).value == pytest.approx(usual / 2)
    assert finish_factor("turned", 600).value == usual


def test_the_search_for_unverified_values_agrees_with_the_whole_set():
    sheet = conveyor()
    found = {key for key in reversed(sheet.steps) if sheet.rests_on_unverified([key, "no.such"])}
    assert found == sheet.resting_on_unverified
    assert 0 < len(found) < len(sheet.steps)


def test_a_varied_record_forgets_what_the_first_had_worked_out():
    shaft, longer = (
        Shaft(id="I", segments=(Segment(length_mm=30, diameter_mm=20),)),
        Segment(length_mm=50, diameter_mm=20),
    )
    assert shaft.edges == [0, 30]
    assert varied(shaft, segments=(longer,)) == replace(shaft, segments=(longer,))
    assert varied(shaft, segments=(longer,)).edges == [0, 50]
    with pytest.raises(TypeError):
        varied(shaft, colour="red")


@given(
    st.floats(-1e12, 1e12) | st.integers(-(10**7), 10**7).map(lambda thousandths: thousandths / 1000), st.integers(0, 9)
)
def test_rounding_is_that_of_decimals_on_thirteen_digits(value, decimals):
    by_hand = Decimal(f"{value:.13g}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)
    assert Decimal(fixed(value, decimals)) == by_hand
