"""Lines with weights and floats, against MoorPy and against each segment's own catenary."""

import math

import moorpy
import numpy as np
import pytest
from pytest import approx

from tests.support.books import cell, columns, grid, record
from xlmarine import mooring
from xlmarine.errors import MarineError
from xlmarine.excel.functions.mooring import SPREAD
from xlmarine.mooring import Segment
from xlmarine.mooring.compound import Compound
from xlmarine.mooring.tabulated import table

CHAIN, WIRE = {"weight": 544.48, "stiffness": 256.6e6}, {"weight": 89.75, "stiffness": 107.9e6}
TONNE, CUBIC_METRE = 9810, -1025 * 9.81
# Depth, span, the line, and MoorPy 1.3.0's H and V in kN and joints' elevations.
AT_REST = [
    (50, 290, [(200, CHAIN, 3 * TONNE), (100, CHAIN, 0)], (204.90, 124.49), [-42.67]),
    (100, 370, [(250, CHAIN, 5 * CUBIC_METRE), (150, WIRE, 0)], (32.56, 16.99), [-44.31]),
    (
        100,
        380,
        [(150, CHAIN, 2 * TONNE), (130, WIRE, 3 * CUBIC_METRE), (120, WIRE, 0)],
        (93.21, 34.39),
        [-95.08, -35.64],
    ),
]


def line_of(parts):
    return tuple(Segment(length=length, joint_load=load, **kind) for length, kind, load in parts)


@pytest.mark.parametrize(("depth", "span", "parts", "forces", "elevations"), AT_REST)
def test_the_check_values(depth, span, parts, forces, elevations):
    rows = [["length", "weight", "stiffness", "joint_load"]]
    rows += [
        [length, kind["weight"] / 1e3, kind["stiffness"] / 1e3, load / 1e3 or None] for length, kind, load in parts
    ]
    found = record("MOORING_SEGMENTS", span, depth, rows)
    assert (found["horizontal"], found["vertical"]) == approx(forces, rel=1e-3)
    assert columns("MOORING_JOINTS", span, depth, rows)["height"][:-1] == approx(np.add(elevations, depth), abs=0.02)


def seeded(seed):
    """Up to four segments, light or heavy or buoyant, on a seabed that may slope."""
    random, segments = np.random.default_rng(seed), []
    for _ in range(random.integers(2, 5)):
        weight = 10 ** random.uniform(0.5, 3.3) * random.choice([1, 1, 1, -0.05])
        segments.append(
            Segment(
                length=10 ** random.uniform(1.2, 2.6),
                weight=weight,
                stiffness=10 ** random.uniform(7, 9.3),
                joint_load=random.choice([1, -1]) * 10 ** random.uniform(2, 4.7),
                air_weight=abs(weight) * random.uniform(1.1, 5),
            )
        )
    length = sum(each.length for each in segments)
    height = length * random.uniform(0.03, 0.8)
    span = math.sqrt(length**2 - height**2) * random.choice([random.uniform(0.3, 1), random.uniform(0.9, 1.01)])
    slope = random.choice([0, random.uniform(-0.15, min(0.15, 0.7 * height / span))])
    return span, height, tuple(segments), height * random.uniform(0.8, 1.4), slope


def balance(span, height, segments, depth, slope):
    """Each joint balances, with a reaction only where there is something to give one; and a segment that hangs free in
    the water closes on its own catenary. Returns how many of those there were.
    """
    joints, shape = (
        mooring.joints(span, height, segments, depth, slope),
        mooring.segmented_shape(span, height, segments, depth, slope, 400),
    )
    slack = 1e-3 * max(each.max_tension for each in joints) + 1e-5 * sum(
        abs(each.weight) * each.length for each in segments
    )
    assert (joints[-1].distance, joints[-1].height) == approx((span, height))
    assert (shape.height - shape.distance * math.tan(slope)).min() > -1e-6
    start, along, free = (0, 0), 0, 0
    for joint, segment, above in zip(joints, segments, [*segments[1:], None], strict=True):
        # Half of a link's weight on each side is told apart only where the link is clear of the seabed and the surface.
        links = sum(each.dry_weight * max(each.length / 6, 1) for each in (segment, above) if each) * (
            joint.place != "water"
        )
        pull, load = joint.vertical_above - joint.vertical_below, segment.joint_load
        low, high = {
            "water": (load, load),
            "air": (max(load, 0),) * 2,
            "surface": (load, max(load, 0)),
            "seabed": (-math.inf, load),
        }[joint.place]
        grazing = (
            min(abs(joint.height - depth), joint.height - joint.distance * math.tan(slope)) < shape.length[-1] / 200
        )
        margin = (
            slack + links + grazing * sum(each.dry_weight * shape.length[-1] / 400 for each in (segment, above) if each)
        )
        assert above is None or low - margin <= pull <= high + margin
        own = (shape.length >= along - 1e-6) & (shape.length <= along + segment.length + 1e-6)
        clear = min((depth - shape.height[own]).min(), (shape.height - shape.distance * math.tan(slope))[own].min())
        if clear > shape.length[-1] / 200 and joint.horizontal > 0.1 * abs(segment.weight) * segment.length:
            h, top, w = joint.horizontal, joint.vertical_below, segment.weight
            foot = top - w * segment.length
            run = h / w * (math.asinh(top / h) - math.asinh(foot / h)) + h * segment.length / segment.stiffness
            rise = (math.hypot(h, top) - math.hypot(h, foot)) / w + (
                top + foot
            ) / 2 * segment.length / segment.stiffness
            assert (joint.distance - start[0], joint.height - start[1]) == approx(
                (run, rise), abs=5e-3 * segment.length
            )
            free += 1
        start, along = (joint.distance, joint.height), along + segment.length
    return free


@pytest.mark.parametrize("seeds", [range(100), pytest.param(range(100, 2000), marks=pytest.mark.slow)], ids=str)
def test_seeded_lines_balance_at_every_joint(seeds):
    assert sum(balance(*seeded(seed)) for seed in seeds) > len(seeds) / 3


def by_moorpy(span, depth, segments):
    system = moorpy.System(depth=depth, rho=1025, g=9.81)
    system.addPoint(1, [0, 0, -depth])
    length = sum(each.length for each in segments)
    for number, each in enumerate(segments, 1):
        share = sum(other.length for other in segments[:number]) / length
        system.addPoint(
            int(number == len(segments)),
            [span * share, 0, depth * (share - 1)],
            fExt=np.array([0, 0, -each.joint_load]),
        )
        system.lineTypes[str(number)] = {
            "name": str(number),
            "m": each.weight / 9.81,
            "d_vol": 0,
            "w": each.weight,
            "EA": each.stiffness,
        }
        system.addLine(each.length, str(number), pointA=number, pointB=number + 1)
    system.initialize()
    system.solveEquilibrium(tol=1e-5, maxIter=2000)
    return abs(system.lineList[-1].fB[[0, 2]])


@pytest.mark.parametrize("seed", range(12))
def test_ordinary_lines_agree_with_moorpy(seed):
    random = np.random.default_rng(seed)
    load = random.uniform(5e3, 4e4) * (-1) ** seed
    segments = line_of(
        [(random.uniform(150, 250), CHAIN, load), (random.uniform(120, 200), (CHAIN, WIRE)[seed % 2], 0)]
    )
    depth = random.uniform(80, 130)
    span = math.sqrt(sum(each.length for each in segments) ** 2 - depth**2) * random.uniform(0.97, 0.998)
    found = mooring.segmented_forces(span, depth, segments)
    assert (found.horizontal, found.vertical) == approx(by_moorpy(span, depth, segments), rel=2e-3)


@pytest.mark.parametrize("span", [700, 848.67, 870])
def test_a_joint_load_of_nearly_nothing_gives_the_exact_catenary(span):
    kind = {"weight": 698.09, "stiffness": 384.243e6}
    exact = mooring.line_forces(span, 250, 902.2, **kind)
    found = mooring.segmented_forces(span, 250, line_of([(500, kind, 1e-6), (402.2, kind, 0)]))
    for name, tolerance in {
        "horizontal": 1e-3,
        "vertical": 1e-3,
        "anchor_tension": 1e-3,
        "horizontal_stiffness": 0.04,
    }.items():
        assert getattr(found, name) == approx(getattr(exact, name), rel=tolerance), name
    assert (found.grounded, found.uplift) == (approx(exact.grounded, abs=0.5), approx(exact.uplift, abs=100))


@pytest.mark.parametrize("degrees", [-6, 4])
def test_a_sloping_seabed_agrees_with_moorpy(degrees):
    found = mooring.segmented_forces(380, 80, line_of([(400, CHAIN, 0)]), slope=math.radians(degrees))
    *_, info = moorpy.Catenary.catenary(380, 80, 400, CHAIN["stiffness"], CHAIN["weight"], alpha=degrees, Tol=1e-8)
    assert (found.horizontal, found.vertical) == approx((info["HF"], info["VF"]), rel=2e-3)


def test_a_weight_rests_on_the_seabed_and_a_float_at_the_surface():
    def line(weight, lift):
        return line_of([(60, CHAIN, weight), (90, CHAIN, -lift), (40, WIRE, 0)])

    assert [each.place for each in mooring.joints(170, 20, line(5e4, 1e5))] == ["seabed", "surface", "surface"]
    found, larger = (mooring.segmented_forces(170, 20, line(5e4 * more, 1e5 * more)) for more in (1, 3))
    assert (found.horizontal, found.vertical) == approx((larger.horizontal, larger.vertical), rel=1e-3)


def test_buoyant_rope_is_a_catenary_upside_down_and_a_line_in_air_has_its_whole_weight():
    rope = Segment(length=100, weight=-5, stiffness=1e7)
    heavy = mooring.line_forces(80, 30, 100, 5, 1e7)
    assert mooring.segmented_forces(80, 30, (rope,), depth=30).horizontal == approx(heavy.horizontal, rel=3e-3)
    hung = mooring.segmented_forces(0, 30, (Segment(length=60, weight=100, stiffness=1e9, air_weight=400),), depth=20)
    assert hung.vertical == approx(20 * 100 + 10 * 400, rel=0.01)


def test_contradictions_are_refused():
    with pytest.raises(MarineError, match="air_weight is"):
        Segment(length=10, weight=100, stiffness=1e6, air_weight=50)
    with pytest.raises(MarineError, match="slope is 20 deg"):
        mooring.segmented_forces(380, 80, line_of([(400, CHAIN, 0)]), slope=math.radians(20))


@pytest.mark.parametrize("load", [0, 15e3, -4e3])
def test_the_searchs_table_gives_what_the_solver_gives(load):
    chain, rope = (
        {"weight": 126, "stiffness": 5.9e7, "air_weight": 145},
        {"weight": 1, "stiffness": 3.4e6, "air_weight": 9},
    )
    segments, random = line_of([(25, chain, load), (15, rope, 0)]), np.random.default_rng(0)
    heights = random.uniform(4, 7.5, 60)
    spans = np.sqrt(40**2 - heights**2) + random.uniform(-0.3, 0.8, 60)
    direct, (found, peaks) = Compound(segments, 6).placed(spans, heights), table(segments, 6, 5.3).solve(spans, heights)
    assert peaks == approx(direct.tensions, rel=0.015, abs=150)
    assert np.array(found[:5]) == approx(np.array(direct.solution[:5]), rel=0.015, abs=300)


def test_a_spread_of_lines_in_two_segments_is_that_of_the_whole_lines():
    header, *rows = SPREAD
    split = [[*header, "joint_load"]]
    for row in rows:
        split += [[*row[:5], 400, *row[6:], 1e-9], [*[None] * 5, row[5] - 400, *row[6:], None]]
    assert record("MOORING_EQUILIBRIUM", split, 320, 800) == approx(
        record("MOORING_EQUILIBRIUM", SPREAD, 320, 800), rel=1e-3, abs=1e-3
    )
    split[2][0] = 5
    assert "row 2: fairlead_y is blank" in cell("MOORING_EQUILIBRIUM", split, 320).reason


def test_stiffness_about_a_point_is_that_of_the_body_with_its_origin_there():
    raised = [SPREAD[0], *([*row[:2], row[2] + 60, *row[3:]] for row in SPREAD[1:])]
    about = grid("MOORING_STIFFNESS", SPREAD, 320, 0, 0, 0, 0, 0, -60)
    assert np.array(about) == approx(np.array(grid("MOORING_STIFFNESS", raised, 260)), rel=1e-6, abs=1e-3)


def test_ropes_are_in_the_catalogue_and_are_chosen_only_when_asked_for():
    assert mooring.rope_properties(0.064, "hmpe").weight < 0 < mooring.rope_properties(0.064, "nylon").weight
    assert "wire" in mooring.select_line(5e5).name
    assert mooring.select_line(5e5, family="polyester").name == "polyester 48"


@pytest.mark.parametrize(("span", "length"), [(1990, 1995), (795, 798)])
def test_a_long_line_in_shallow_water_has_enough_links_where_it_hangs(span, length):
    exact, found = (
        mooring.segmented_forces(span, 10, line_of([(length, {"weight": 1e3, "stiffness": 1e9}, load), (2, CHAIN, 0)]))
        for load in (0, 1)
    )
    assert (found.horizontal, found.tension) == approx((exact.horizontal, exact.tension), rel=5e-3)


def test_a_float_straight_above_the_anchor():
    """The float stands 30 m up, and the 40 m above it hang in a bight of 10 m and 30 m."""
    rope = {"weight": 100, "stiffness": 1e8}
    assert mooring.segmented_forces(0, 50, line_of([(30, rope, -20e3), (40, rope, 0)])).tension == approx(3e3, rel=5e-3)


def test_a_weight_at_the_fairlead_is_in_its_tension():
    found = mooring.segmented_forces(100, 20, line_of([(100, CHAIN, 0), (10, CHAIN, 50e3)]))
    assert found.tension == approx(math.hypot(found.horizontal, found.vertical))
