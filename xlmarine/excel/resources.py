"""The files that ship beside the code: in the package when installed, and at the top of a checkout."""

from pathlib import Path

ADDIN = "xlmarine.xlam"
_PACKAGE = Path(__file__).resolve().parents[1]


def folder(name: str) -> Path:
    installed = _PACKAGE / "data" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def templates() -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder("workbooks").glob("[a-z]*.xlsx"))}


def is_our_addin(link: str) -> bool:
    """Whether a workbook's link, which may be a Windows path or a URL, is to xlmarine.xlam."""
    return link.replace("\\", "/").rpartition("/")[2].casefold() == ADDIN
