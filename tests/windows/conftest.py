"""These tests install the add-in and change the registry, so they run only on a Windows that is made for them."""

import os
import sys

if sys.platform != "win32" or not os.environ.get("XLMARINE_DISPOSABLE_WINDOWS"):
    collect_ignore_glob = ["test_*.py"]
