"""Taking the platform's waves from a site workbook, and handing its case on to OpenFAST."""

from xlmarine import tlp
from xlmarine.errors import Unusable
from xlmarine.excel.macro_kit.named import argument
from xlmarine.excel.macro_kit.session import Session
from xlmarine.excel.macro_kit.taking import Donor, design_wave, put_inputs
from xlmarine.files import write_folder


def take(session: Session, donor: Donor) -> str:
    wave = design_wave(donor, argument(session.book, "site", tlp.Site).water_depth)
    return f"{put_inputs(session, donor, wave.figures)}\nThe wind and the current are still yours to set."


def export(session: Session) -> str:
    from xlmarine.excel.worked import Worked, ranges_of
    from xlmarine.tlp import openfast
    from xlmarine.tlp.case import Case
    from xlmarine.tlp.steps import METHOD

    chosen = session.destination("Name a folder for the OpenFAST files", " OpenFAST.fst")
    folder = chosen.with_suffix("") if chosen.suffix == ".fst" else chosen  # a dialog gives a file's name
    if folder != chosen and folder.exists():
        raise Unusable(f"the folder {folder} exists already; give another name")
    session.book.calculate()
    case = Case(**Worked(METHOD, ranges_of(session.book)).inputs)
    files = openfast.deck(case)
    write_folder(folder, {name: text.encode() for name, text in files.items()})
    return (
        f"Wrote {len(files)} files to {folder}, for OpenFAST 5.0. Run them with: openfast {openfast.NAME}.fst\n"
        f"They hold {openfast.RECORD:g} s of waves and current at the curves' heading and the level of water_depth,"
        " with no wind and the rotor stopped."
    )
