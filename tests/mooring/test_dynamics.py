"""Lumped-mass lines, against a tank's measurements, OrcaFlex's printed peaks, and MoorDyn."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.mooring.test_segments import AT_REST, CHAIN, line_of
from tests.support.dynamic import USUAL, by_moordyn, driven, oscillating, segment
from xlmarine.mooring import kernel, standard_catalogue
from xlmarine.mooring.catalogue import line_type
from xlmarine.mooring.fatigue import cycles, standard_curve
from xlmarine.mooring.lumped import Coefficients, lumped


def tensions(*arguments):
    return np.linalg.norm(driven(*arguments)[:, 0], axis=1)


@pytest.mark.parametrize(("period", "measured"), [(1.25, 72.7), (3.5, 51.4)])
def test_the_chalmers_chain(period, measured):
    """The mean peaks of the record in Moody's tutorial. Its drag is on 2.2 mm."""
    diameter, step = math.sqrt(4 / math.pi * 0.0818 / 7800), period / 500
    water = Coefficients(2.5 * 0.0022 / diameter, 0.5 * 0.0022 / diameter / math.pi, 3.8, density=1000)
    path = oscillating([32.554, 0, 0.3], period, 16, step, along=(0, 0, -0.2), across=(0.2, 0, 0))
    found = tensions([(segment(33, 0.0818, diameter, 1e4, 1000, friction=0.3),)], [(0, 0)], path, 3, 66, step, water)
    assert found[-4000:].reshape(8, -1).max(axis=1).mean() == approx(measured, rel=0.04)


@pytest.mark.parametrize(
    ("depth", "span", "length", "peaks"),
    [(50, 400, 410, (1093, 1564)), (200, 700, 760, (2305, 3070)), (600, 1500, 1700, (5971, 7565))],
)
def test_orcaflexs_chain(depth, span, length, peaks):
    """As printed in MoorDyn's tests, for a heave of 2 m and of 5 m at 10 s."""
    line, water = [(segment(length, 390, 0.252, 1.674e9),)], Coefficients(1.37, 0.64, 1, 1)
    for heave, peak, tolerance in zip((2, 5), peaks, (0.03, 0.07), strict=True):
        path = oscillating([span, 0, 0], 10, 8, 0.02, along=(0, 0, heave))
        found = tensions(line, [(0, 0)], path, depth, length // 10, 0.02, water)
        assert found[-1000:].max() / 1e3 == approx(peak, rel=tolerance)


@pytest.mark.parametrize(("depth", "span", "parts", "forces", "_"), AT_REST)
def test_a_line_with_weights_and_floats_stays_at_rest(depth, span, parts, forces, _):
    line = tuple(
        replace(each, air_weight=9.81 * (63.86 if each.weight == CHAIN["weight"] else 10.53)) for each in line_of(parts)
    )
    found = driven([line], [(0, 0)], np.tile([span, 0.0, 0], (2001, 1, 1)), depth, 40, 0.1)
    assert -found[-500:, 0, ::2].mean(axis=0) / 1e3 == approx(forces, rel=3e-3)


def test_the_oc3_spar_surges_at_125_s():
    angles, step, count = np.radians([0, 120, 240]), 0.1, 4000
    plan = np.column_stack([np.cos(angles), np.sin(angles)])
    points, start = np.column_stack([5.2 * plan, [-70] * 3]), np.array([2.0, 0, 0, 0, 0, 0])
    nodes = lumped([(segment(902.2, 77.7066, 0.09, 384.243e6),)] * 3, 853.87 * plan, points + start[:3], 320, 20, USUAL)
    none, mobility = np.zeros((6, 6)), np.diag([1 / 16_046e3, 0, 0, 0, 0, 0])
    hull = kernel.Hull(
        mobility,
        none,
        none,
        np.zeros((1, 2)),
        np.zeros((1, 2), int),
        points,
        np.zeros(2),
        np.zeros(3),
        np.zeros(3),
        start,
        np.zeros((6, count + 2)),
    )
    record = np.zeros((count, 15), np.float32)
    kernel.move_hull(
        hull,
        nodes,
        kernel.Work.of(nodes),
        np.zeros((count, 6)),
        0,
        count,
        step,
        math.ceil(step / nodes.longest_step),
        record,
    )
    downward = np.flatnonzero((record[:-1, 0] > 0) & (record[1:, 0] <= 0))
    assert step * np.diff(downward).mean() == approx(125, abs=0.5)


@pytest.mark.parametrize(
    ("line", "span", "depth", "motion"),
    [
        (segment(250, 10.6, 0.1088, 16.5e6), 254, 9, (3, 1, 1)),
        (segment(164, 10.53, 0.0413, 107.9e6), 163.6, 12, (0.3, 0, 0.5)),
        (segment(410, 126.5, 0.1432, 508e6), 400, 50, (2, 0, 2)),
    ],
    ids=["nylon", "wire", "chain"],
)
def test_moordyn_gives_the_same_history(tmp_path, line, span, depth, motion):
    pytest.importorskip("moordyn")
    case = ([(line,)], [(0, 0)], oscillating([span, 0, -1], 9, 8, 0.05, along=motion), depth, 16, 0.05)
    ours, theirs = (np.linalg.norm(each[-540:, 0], axis=1) for each in (driven(*case), by_moordyn(*case, tmp_path)))
    assert ours.max() == approx(theirs.max(), rel=0.002)


def test_rainflow_and_miners_sum():
    """ASTM E1049's example; and 100 cycles of a tenth of ORQ's strength, of which chain bears a million."""
    assert np.array(cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))).tolist() == [
        [3, 4, 6, 8, 9],
        [0.5, 1.5, 0.5, 1, 0.5],
    ]
    orq = 0.0211 * 76**2 * (44 - 0.08 * 76) * 1e3
    history = orq * (0.2 - 0.05 * np.cos(np.linspace(0, 200 * math.pi, 2001)))
    chain, wire, rope = (line_type(name, standard_catalogue()) for name in ("R3 chain 76", "steel wire 54", "nylon 64"))
    assert standard_curve(chain, 0).damage(history) == approx(1e-4)
    assert standard_curve(wire, 0.3 * wire.breaking_load).constant == approx(231, abs=0.5)
    assert standard_curve(rope, 0) is None
