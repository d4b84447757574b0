"""Records of wind, waves and tide, from the files that agencies serve and the tables that people keep."""

from xlmarine.records.joining import Record
from xlmarine.records.options import Ambiguous
from xlmarine.records.reading import read
from xlmarine.records.receipt import Receipt

__all__ = ["Ambiguous", "Receipt", "Record", "read"]
