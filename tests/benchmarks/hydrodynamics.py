"""The exact solver beside WAMIT, Capytaine and independent solutions."""

import numpy as np

from tests.benchmarks.accuracy import beside
from tests.benchmarks.timing import row, seconds
from tests.support.books import columns, record
from tests.support.hulls import SPAR, WAMIT, WAMIT_OMEGA, by_capytaine, differences, stack, wamits_hull
from xlmarine import buoy, floating
from xlmarine.excel.books.buoy.example import BUOY
from xlmarine.excel.books.tlp import example as tlp
from xlmarine.floating.cylinders import Solver, top_frequency, wet_outline


def wamit():
    """Each coefficient where it differs most, in t, kN and m."""
    for label, theirs in WAMIT.items():
        ours = getattr(wamits_hull(), label)[: len(theirs)]
        at = abs(ours / theirs - 1).argmax()
        yield beside(f"`{label}` at {WAMIT_OMEGA[at]} rad/s", "WAMIT", ours[at] / 1e3, theirs[at] / 1e3)


def responses():
    for name, hull, hs, tp, figures in (
        ("Example hull", (20, 20, 30, 10), 1.88, 8.8, (1.094, 0.0494, 494)),
        ("Example hull", (20, 20, 30, 10), 8, 12, (8.17, 0.245, 2376)),
        ("Squat hull", (30, 8, 20, 5), 8, 12, (12.98, 0.39, 4203)),
    ):
        sea = tlp.SITE | {"pitch_damping_ratio": 0.02, "current": 0}
        platform = dict(zip(("hull_diameter", "hull_height", "draught", "leg_length"), hull, strict=True))
        found = columns("TLP_MOTIONS", platform, tlp.TENDONS, {"tower_frequency": 20}, sea | {"hs": hs, "tp": tp})
        for label, unit, theirs in zip(("surge", "pitch", "tension"), ("m", "deg", "kN"), figures, strict=True):
            yield beside(f"{name}, Hs {hs} m: {label} ({unit})", "a separate model", found[label][1], theirs)
    for name, design in {"Example buoy": BUOY, "Spar": SPAR}.items():
        table = buoy.solve_hydrodynamics(buoy.Buoy(**design))
        for state in (3, 6):
            ours, theirs = (buoy.response(state, buoy.Buoy(**design), buoy.Sea(), None, each) for each in (None, table))
            name_of = f"{name}, sea state {state}:"
            yield beside(f"{name_of} heave (m)", "Capytaine", ours.heave, theirs.heave)
            yield beside(f"{name_of} roll (deg)", "Capytaine", *np.degrees([ours.roll, theirs.roll]))
    for period, theirs in {3: 0.274, 4: 0.117, 5: 0.858}.items():
        ours = record("FLOATING_BOX", period, 10, 1.971, 9, 3.58, 4.098)["transmission"]
        yield beside(f"Floating section's Kt at {period} s", "boundary elements", ours, theirs)


def speed():
    omega, outline = np.linspace(0.2, 2, 30), wet_outline(np.array([20, 6.0]), np.array([20, 20.0]), 30)
    top = top_frequency(outline, 200)
    truth = Solver(outline, 200, top, 3)(omega)
    found = Solver(outline, 200, top)(omega), by_capytaine(outline, 200, omega)
    errors = [f"{100 * differences(each, truth).max():.2g} % out" for each in found]
    ours = seconds(lambda n: floating.cylinder_coefficients(omega, stack((20 + n / 100, 20), (6, 20)), 30, 200))
    peer = seconds(lambda n: by_capytaine(outline, 200, omega + (n + 1) / 1e3), 2)
    yield row(
        f"The example's hull at 30 frequencies, {errors[0]}", ours, f"Capytaine, {errors[1]}", peer, "0.1 s, ratio 0.04"
    )
