"""The figures that the old anchor workbook printed."""

import pytest
from pytest import approx

from xlmarine.legacy.anchor import catenary_point, trajectory_row


@pytest.mark.parametrize(
    ("row", "depth", "printed"), [(1, 0.122, (12.212, 2.054, 7_288_231)), (13, 0.45, (45.138, 27.705, 581_031))]
)
def test_rows(row, depth, printed):
    found = trajectory_row(row, depth)
    assert (found.drag, found.f1, found.tension) == approx(printed, rel=1e-3)


@pytest.mark.parametrize(("length", "span", "rise"), [(100, 43.34, 5.51), (320, 136.23, 55.0)])
def test_catenary(length, span, rise):
    point = catenary_point(length, 567_107, 627.2)
    assert (point.span, point.rise) == approx((span, rise), rel=1e-3)
