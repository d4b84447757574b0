"""Marine and offshore engineering, as a library and as an Excel add-in.

The library works in SI base units and radians. Its public names are those in each subpackage's
``__all__``; ``xlmarine.excel`` is the spreadsheet side, and is reached through cells and commands.
"""

__version__ = "1.2.0"
