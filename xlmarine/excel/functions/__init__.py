"""The worksheet functions that belong to no one workbook. Importing a module registers its functions."""

from xlmarine.excel.functions import floating, marine, mooring, waves

__all__ = ["floating", "marine", "mooring", "waves"]
