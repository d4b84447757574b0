"""The process that Excel starts: ``pythonw -E -P -m xlmarine.excel.addin.server CLSID [RESTARTS]``."""

import os
import sys


def main(class_id: str) -> None:
    # Excel's current folder may be a received workbook's, and Windows searches it for libraries.
    os.chdir(sys.prefix)
    if sys.stderr is None:  # pythonw has no console, and some libraries write to it regardless
        sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115

    from xlwings.com_server import serve

    serve(class_id)  # type: ignore[no-untyped-call]


if __name__ == "__main__":
    main(sys.argv[1])
