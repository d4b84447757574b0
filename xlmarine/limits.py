"""Sizes beyond which an input is refused, each well above real use."""

FILE_BYTES = 250_000_000
UNZIPPED_BYTES = 1_000_000_000
CELLS = 10_000_000
ROWS = 1_048_576
COLUMNS = 16_384
CASES = 200_000
POINTS = 10_000
