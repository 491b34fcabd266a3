import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gatesynth.reading.scalars import format_number, parse_number
from tests.reading.known import refusal


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/1.3", 1 / 1.3),
        (" π/2 ", math.pi / 2),
        ("2pi", 2 * math.pi),
        ("3π/4", 3 * math.pi / 4),
        ("−1e−3", -0.001),
        ("sqrt(2)", math.sqrt(2)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("1/2/4", 0.125),
        ("1 - 2 - 3", -4),
        ("10⁻³", 0.001),
        ("½", 0.5),
        ("1/2 pi", math.pi / 2),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    ["", "abc", "nan", "-inf", "1e999", "1/0", "2i", "X", "0,5", "1 000", "1/2pi", "1½", "9^9^9"],
)
def test_what_is_no_finite_real_number(text):
    assert "pi/4" in refusal(text, parse_number)


@pytest.mark.parametrize(
    "text", ["0.2", "1/1.3", "1/3", "2/3", "pi/2", "-pi", "3*pi/20", "20", "0", "1e-06", "0.125"]
)
def test_short_forms_survive(text):
    assert format_number(parse_number(text)) == text


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(
    st.floats(allow_nan=False, allow_infinity=False)
    | st.builds(
        lambda p, q, unit: p * unit / q,
        st.integers(-99, 99),
        st.integers(1, 99),
        st.sampled_from([1, math.pi]),
    )
)
def test_every_float_reads_back(value):
    assert parse_number(format_number(value)) == value
