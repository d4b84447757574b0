"""How Excel's own functions take their arguments, as far as translation needs to know."""

from collections.abc import Container

_ALL = range(255)
_OF_SINGLE_VALUES = """
    ABS ACOS ACOSH ACOT ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH CEILING.PRECISE COMBIN COS COSH COT CSC DEGREES
    ERF ERFC EVEN EXP FACT FISHER FISHERINV FLOOR FLOOR.MATH FLOOR.PRECISE GAMMA GAMMALN GAMMALN.PRECISE GAUSS INT
    ISO.CEILING LN LOG LOG10 MOD MROUND ODD PERMUT PHI POWER QUOTIENT RADIANS ROUND ROUNDDOWN ROUNDUP SEC SIGN SIN SINH
    SQRT SQRTPI STANDARDIZE TAN TANH TRUNC BESSELI BESSELJ BESSELK BESSELY CONVERT DELTA GESTEP FV NPER PMT PV RATE
    CHAR CLEAN CODE CONCATENATE DOLLAR EXACT FIND FIXED LEFT LEN LOWER MID NUMBERVALUE PROPER REPLACE REPT RIGHT SEARCH
    SUBSTITUTE TEXT TEXTAFTER TEXTBEFORE TRIM UNICHAR UNICODE UPPER VALUE
    ERROR.TYPE IFS ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT NOT SWITCH
    DATE DATEVALUE DAY DAYS EDATE EOMONTH HOUR ISOWEEKNUM MINUTE MONTH SECOND TIME TIMEVALUE WEEKDAY WEEKNUM YEAR
    CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T NORMDIST NORMINV NORMSDIST NORMSINV WEIBULL POISSON"""
_OF_SOME = {
    (0,): "FORECAST FORECAST.LINEAR LOOKUP MATCH RANK RANK.AVG RANK.EQ XLOOKUP XMATCH",
    (0, 2): "HLOOKUP VLOOKUP",
}
_OF_SOME |= {(1,): "LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.INC SMALL", (1, 2): "INDEX"}
_SINGLE: dict[str, Container[int]] = {name: places for places, names in _OF_SOME.items() for name in names.split()}
_SINGLE |= dict.fromkeys(_OF_SINGLE_VALUES.split(), _ALL) | {"CHOOSE": (0,)}
_CRITERIA = {"COUNTIFS": range(1, 255, 2)} | dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF"), (1,))
_CRITERIA |= dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), range(2, 255, 2))

PASSING_ON = {"", "IF", "IFERROR", "IFNA", "CHOOSE"}
"""Their result is one of their arguments. "" is plain brackets."""
SUMMARIES = set("AND AVERAGE COUNT COUNTA MAX MEDIAN MIN OR PRODUCT STDEV STDEV.P STDEV.S SUM SUMSQ".split())
"""They take ranges whole, but make no array formula of an expression."""
GIVING_ONE_VALUE = SUMMARIES | {"COLUMNS", "FALSE", "NA", "PI", "ROWS", "SUMPRODUCT", "TRUE"}
GIVING_ARRAYS = {"FREQUENCY", "GROWTH", "LINEST", "LOGEST", "MINVERSE", "MMULT", "MODE.MULT", "TRANSPOSE", "TREND"}
"""Outside an array formula, these give their first value alone."""

IF_OMITTED = {"LINEST": (2, "TRUE"), "LOGEST": (2, "TRUE"), "TREND": (3, "TRUE"), "GROWTH": (3, "TRUE")}
IF_OMITTED["XLOOKUP.NEAREST"] = (3, "NA()")
IF_OMITTED |= dict.fromkeys(("CEILING.MATH", "CEILING.PRECISE", "FLOOR.MATH", "FLOOR.PRECISE"), (1, "1"))
"""The engine would take 0."""
TEXTS = dict.fromkeys(("CONCAT", "CONCATENATE", "SUBSTITUTE"), slice(None)) | {"TEXTJOIN": slice(2, None)}
TEXTS |= dict.fromkeys("LEFT LEN LOWER MID PROPER REPLACE REPT RIGHT TRIM UPPER".split(), slice(1))
TEXTS |= dict.fromkeys(("EXACT", "FIND", "SEARCH"), slice(2))
"""The arguments in which a number is taken as text."""
WHOLE_NUMBERS = {
    "T": slice(1, 2),
    "CHISQ": slice(1, 2),
    "F": slice(1, 3),
    "POISSON": slice(1),
    "CONFIDENCE": slice(2, 3),
}
"""The arguments that a distribution cuts to whole numbers, by the first part of its name."""
MATCH_MODES = {"XMATCH": 2, "XLOOKUP": 4}
HIDING_ERRORS = {"IFERROR", "IFNA", "ISERR", "ISERROR", "ISNUMBER"}
SENSES = {"VLOOKUP": 3, "HLOOKUP": 3, "MATCH": 2}
"""The argument that says whether a lookup is approximate."""
UNTRUSTED = dict.fromkeys(("FORMULATEXT", "ISFORMULA", "SHEETS", "T.TEST", "TTEST"), 0) | {"ADDRESS": 4}
"""The engine is known to differ when these have so many arguments."""


def single_places(name: str) -> Container[int]:
    """The arguments that are one value each. Given an array for one, Excel repeats the function for each cell."""
    is_distribution = ".DIST" in name or ".INV" in name
    return _ALL if is_distribution else _SINGLE.get(name, ())


def criteria_places(name: str) -> Container[int]:
    return _CRITERIA.get(name, ())
