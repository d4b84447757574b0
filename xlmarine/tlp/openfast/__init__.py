"""A platform's case as the input files of OpenFAST 5.0: in its waves and current, with the rotor stopped."""

from xlmarine.tlp.case import Case
from xlmarine.tlp.modes import model_of
from xlmarine.tlp.openfast import structure, wamit, water
from xlmarine.tlp.openfast.run import LEAD_IN, NAME, RECORD, driver

__all__ = ["LEAD_IN", "NAME", "RECORD", "deck"]


def deck(case: Case) -> dict[str, str]:
    """Each file's text, by its name. The last is the one that OpenFAST is given."""
    model = model_of(case)
    return {
        f"{NAME}_ElastoDyn.dat": structure.elastodyn(model),
        f"{NAME}_Tower.dat": structure.tower(model.tower),
        f"{NAME}_Blade.dat": structure.blade(case.turbine),
        f"{NAME}_SeaState.dat": water.sea_state(case),
        f"{NAME}_HydroDyn.dat": water.hydrodyn(case, model),
        f"{NAME}_MoorDyn.dat": water.moordyn(case, model),
        f"{NAME}.1": wamit.radiation(model),
        f"{NAME}.3": wamit.excitation(model, case.site.heading),
        f"{NAME}.hst": wamit.hydrostatics(model),
        f"{NAME}.fst": driver(case, model),
    }
