from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import InputError
from verify.exact import exact, exact_text


@pytest.mark.parametrize("tenth", ["0.1", "1/10", " 1e-1 ", ".1", "0.5 / 5", 0.1, Decimal("0.1")])
def test_decimals_are_exact(tenth):
    assert exact(tenth, "x") == Fraction(1, 10)


@pytest.mark.parametrize(
    "bad",
    ["nan", "inf", "", "1/0", "1/2/3", "0,5", "1e999999999", "9**9", "1" * 2000, True, None, [1]],
)
def test_bad_numbers_are_named(bad):
    with pytest.raises(InputError, match="eta"):
        exact(bad, "eta")


@given(st.fractions())
def test_text_reads_back(value):
    assert exact(exact_text(value), "x") == value
