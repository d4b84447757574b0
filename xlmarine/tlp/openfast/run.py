"""The file that OpenFAST is given: which of its modules run, with what step, and for how long."""

import math

from xlmarine.constants import AIR_DENSITY, GRAVITY, WATER_DENSITY
from xlmarine.tlp.case import Case
from xlmarine.tlp.modes import Model
from xlmarine.tlp.openfast.text import UNUSED, all_of, joined, numbered, section, start

NAME = "tlp"
RECORD, LEAD_IN = 600.0, 200.0
"""In s. The waves repeat after the first, so statistics over one whole record have no sampling error."""
_OUTPUT_STEP = 0.1
_DIVISIONS = (4, 5, 8, 10, 16, 20, 25, 40, 50, 80, 100, 200, 500, 1000)
_STEPS, _STEPS_IN_BENDING = 25, 11
"""To the shortest of our natural periods, and to that of the tower's second mode."""


def time_step(model: Model) -> float:
    """It divides the step of the output, and is a short decimal: OpenFAST tests that exactly."""
    rate = max(_STEPS * model.frequencies.max(), _STEPS_IN_BENDING * model.tower.mode(1).frequency) / math.tau
    return _OUTPUT_STEP / next((count for count in _DIVISIONS if count >= _OUTPUT_STEP * rate), _DIVISIONS[-1])


def driver(case: Case, model: Model) -> str:
    return joined(
        start("OpenFAST", "A tension leg platform in waves, with its rotor stopped"),
        section(
            "SIMULATION CONTROL",
            {"Echo": False, "AbortLevel": '"FATAL"', "TMax": LEAD_IN + RECORD, "DT": time_step(model)},
            {"ModCoupling": 1, "InterpOrder": 2, "NumCrctn": 0, "RhoInf": 0.9, "ConvTol": 1e-4, "MaxConvIter": 20},
            {"DT_UJac": 99999, "UJacSclFact": 1e6},
        ),
        section(
            "FEATURE SWITCHES AND FLAGS",
            all_of("NRotors CompElast", 1),
            all_of("CompInflow CompAero CompServo", 0),
            {"CompSeaSt": 1, "CompHydro": 1, "CompSub": 0, "CompMooring": 3},
            all_of("CompIce CompSoil MHK", 0),
            MirrorRotor=False,
        ),
        section(
            "ENVIRONMENTAL CONDITIONS",
            {"Gravity": GRAVITY, "AirDens": AIR_DENSITY, "WtrDens": WATER_DENSITY, "KinVisc": 1.464e-5},
            {"SpdSound": 335, "Patm": 103_500, "Pvap": 1700, "WtrDpth": case.site.water_depth, "MSL2SWL": 0},
        ),
        section(
            "INPUT FILES",
            {"EDFile": f'"{NAME}_ElastoDyn.dat"'},
            numbered("BDBldFile", [UNUSED] * 3),
            all_of("InflowFile AeroFile ServoFile", UNUSED),
            {"SeaStFile": f'"{NAME}_SeaState.dat"', "HydroFile": f'"{NAME}_HydroDyn.dat"', "SubFile": UNUSED},
            {"MooringFile": f'"{NAME}_MoorDyn.dat"', "IceFile": UNUSED, "SoilFile": UNUSED},
        ),
        section(
            "OUTPUT",
            {"SumPrint": False, "SttsTime": 100, "ChkptTime": 99999, "DT_Out": _OUTPUT_STEP, "TStart": LEAD_IN},
            {"OutFileFmt": 1, "TabDelim": True, "OutFmt": '"ES13.6E2"'},
        ),
        section(
            "LINEARIZATION",
            {"Linearize": False, "CalcSteady": False, "TrimCase": 3, "TrimTol": 0.001, "TrimGain": 0.01},
            {"Twr_Kdmp": 0, "Bld_Kdmp": 0, "NLinTimes": 1, "LinTimes": 0, "LinInputs": 1, "LinOutputs": 1},
            all_of("LinOutJac LinOutMod", False),
        ),
        section("VISUALIZATION", WrVTK=0, VTK_type=2, VTK_fields=False, VTK_fps=15),
    )
