"""Heavy segments, end to end on a flat seabed with friction: the elastic catenary of each, exactly."""

import math

import scipy

from xlmarine.mooring import elastic
from xlmarine.mooring.compound import Segment


def chained(span: float, height: float, segments: tuple[Segment, ...]) -> tuple[elastic.Solution, list[float]]:
    """The forces, and the tension at the top of each segment."""
    length = sum(segment.length for segment in segments)
    height = max(height, elastic.LEAST_HEIGHT * length)
    scale = sum(segment.weight * segment.length for segment in segments)
    least, most = math.log(elastic.TINY * scale), math.log(10 * (scale + max(s.stiffness for s in segments)))

    def vertical(h: float) -> float:
        def excess(log_v: float) -> float:
            return _reach(h, math.exp(log_v), segments).height - height

        return math.exp(least if excess(least) >= 0 else scipy.optimize.brentq(excess, least, most, xtol=1e-14))

    def overreach(log_h: float) -> float:
        return _reach(h := math.exp(log_h), vertical(h), segments).span - span

    shortfall = -overreach(least)
    h = math.exp(least if shortfall <= 0 else scipy.optimize.brentq(overreach, least, most - 1, xtol=1e-14))
    at = _reach(h, v := vertical(h), segments)
    tops = (_reach(h, v, segments[number + 1 :]) for number in range(len(segments)))
    tensions = [math.hypot(top.anchor_horizontal, top.anchor_vertical) for top in tops]
    return elastic.solution(h, v, at, shortfall <= 0 and at.grounded > 0), tensions


def _reach(h: float, v: float, segments: tuple[Segment, ...]) -> elastic.Reach:
    """The segments' reaches added up, from the top down."""
    span = height = grounded = span_by_h = span_by_v = height_by_h = height_by_v = 0.0
    h_by_h, h_by_v, v_by_v = 1.0, 0.0, 1.0  # how this segment's forces follow those at the fairlead
    for segment in reversed(segments):
        one = elastic.reach(
            max(h, elastic.TINY),
            max(v, elastic.TINY**2),
            segment.length,
            segment.weight,
            segment.stiffness,
            segment.friction,
        )
        span, height, grounded = span + one.span, height + one.height, grounded + one.grounded
        span_by_h += one.span_by_h * h_by_h
        span_by_v += one.span_by_v * v_by_v + one.span_by_h * h_by_v
        height_by_h += one.height_by_h * h_by_h
        height_by_v += one.height_by_v * v_by_v
        h, v = one.anchor_horizontal, one.anchor_vertical
        if not v:
            h_by_h, h_by_v, v_by_v = h_by_h * (h > 0), (h_by_v + segment.friction * v_by_v) * (h > 0), 0.0
    return elastic.Reach(span, height, grounded, h, v, span_by_h, span_by_v, height_by_h, height_by_v)
