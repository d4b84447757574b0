"""The last resort: any table whose headings, in English or Indonesian, say what its columns are."""

from xlmarine.records.choosing import Lacking, asked_for
from xlmarine.records.layout import NOT_STATED, Column, Layout, headed, matches
from xlmarine.records.options import Options
from xlmarine.records.source import Source
from xlmarine.records.table import NoHeader, Table, read_bare

NAME = "a plain table"
_ZONE = "(utc|gmt|local|lst|wib|wita|wit)?"
TIMES = (
    Column("date", f"(obs|observation|valid)?(date|datum|tanggal|tgl|datetime|dateandtime|timestamp|yyyymmdd){_ZONE}"),
    Column("date", "valid|validtime|timeindex|tanggal(dan)?(waktu|jam)"),
    Column("time", f"(obs|local|utc)?(time|hhmm|hrmn|waktu|pukul)(ofday)?{_ZONE}"),
    Column("year", "year|yr|yy|yyyy|tahun|thn"),
    Column("month", "month|mon|mo|mm|bulan|bln"),
    Column("day", "day|dy|dd|hari"),
    Column("day_of_year", "doy|dayofyear"),
    Column("hour", f"(hours?|hr|hh|jam){_ZONE}"),
    Column("minute", "minutes?|min|mn|mi|menit"),
)
_MEAN, _GREATEST = "(mean|avg|average|ratarata|rerata)", "(max|maximum|maks|maksimum|terbesar)"
_SPEED = "((wind|w)?(speed|spd|velocity)|kec(epatan)?(angin)?|ws|ff)"
_DIRECTION = "((wind|w)?(direction|dir)(from)?|arah(angin)?|wd|ddd)"
_AT = r"((at)?\d+m?)?"
_WAVES = r"(significant|sig|sign)?wave(height|ht)\d?|hs|hsig|hm0|swh|vhm0|wvht|tinggigelombang(signifikan)?"
_WIND = (
    Column("speed", f"{_SPEED}{_AT}|wind|angin|u10"),
    Column("speed", rf"(\d+(hour|min))?{_MEAN}{_SPEED}{_AT}|{_SPEED}{_MEAN}{_AT}", of="mean"),
    Column("speed", f"{_GREATEST}{_SPEED}|{_SPEED}{_GREATEST}|ffx", of="greatest"),
    Column("gust", f"{_GREATEST}?(wind)?gust({_SPEED})?", of="gust"),
    Column("direction", f"{_DIRECTION}{_AT}|windfrom"),
    Column(
        "direction", f"({_MEAN}|prevailing|dominant){_DIRECTION}|{_DIRECTION}({_MEAN}|terbanyak|dominan)", of="mean"
    ),
    Column(
        "direction",
        f"{_DIRECTION}(of|at|saat)?{_SPEED}?{_GREATEST}({_SPEED})?|{_GREATEST}{_DIRECTION}|dddx",
        of="greatest",
    ),
    Column("direction", f"(wind)?gust{_DIRECTION}|{_DIRECTION}(of)?{_GREATEST}?gust", of="gust"),
    Column("direction", f"{_DIRECTION}(to|towards?)", towards=True),
    Column("east", "u10|uwind|windu|uwnd|eastwardwind"),
    Column("north", "v10|vwind|windv|vwnd|northwardwind"),
)
_SEA = (
    Column("height", f"{_WAVES}|significantheight"),
    Column("period", r"tp|tpeak|(wave)?peak(wave)?period\d?|dpd|vtpk|pp1d|periodepuncak", "s", of="peak"),
    Column("period", r"t|(wave)?period|periode(gelombang)?", "s"),
    Column("period", r"te|energyperiod\d?|tm10|vtm10", "s", of="energy"),
    Column("period", r"tm|tm01|t01|mwp|mean(wave)?period\d?", "s", of="mean"),
    Column("period", r"tz|tm02|t02|vtm02|(mean)?zero(up|down)?crossing(wave)?period\d?", "s", of="zero-crossing"),
    Column(
        "wave_direction", rf"({_MEAN}|peak)?wave(direction|dir)(from)?\d?|mwd|dp|vmdr|peakdir(ection)?|arahgelombang"
    ),
    Column("wave_direction", "wave(direction|dir)(to|towards?)", towards=True),
)
_LEVEL = Column(
    "level",
    "(observed)?(water|sea|tide|tidal|gauge)?(level|elevation)|(water|sea|tide|tidal|gauge)height|tide|wl|eta|datavalue"
    "|elevasi(mukaair|pasut)?|(tinggi)?(mukaair(laut)?|pasut|pasangsurut)|tinggiair|tma",
)
_HEIGHT = "(observed)?height|tinggi|ketinggian"
_STATION = Column("station", "(station|stn|site)(id|name|code|no|number)?|(nama|id)?stasiun")


def recognises(source: Source) -> bool:
    return True


def read(source: Source, options: Options) -> Layout:
    known = (*TIMES, *_WIND, *_SEA, _LEVEL, Column("level", _HEIGHT), _STATION)
    names = list(asked_for(options.columns).values())
    try:
        table = headed(source, known, [name for name in names if not name.isdecimal()])
    except NoHeader as error:
        if not any(map(str.strip, source.lines)):
            raise
        if not names or not all(map(str.isdecimal, names)):
            advice = "Name its columns by heading or number, as in date=1,speed=3,direction=4"
            raise Lacking(f"{error}. {advice}", "columns") from None
        table = read_bare(source)
    if names and all(map(str.isdecimal, names)) and len(table.headings) < max(map(int, names)):
        table = read_bare(source)  # what was taken for its header is a title
    return Layout(table, _meanings(table, options), zone=NOT_STATED, guessed=True)


def _meanings(table: Table, options: Options) -> list[Column]:
    """A bare Height, Direction or T takes its meaning from the columns beside it."""

    def has(*columns: Column) -> bool:
        return any(matches(column, heading)[0] for column in columns for heading in table.headings)

    windy = has(*_WIND[:3], _WIND[-1])
    direction = Column("wave_direction", "(mean|peak)?(direction|dir)(from)?|arah")
    wavy = (
        options.kind == "waves"
        or has(*_SEA[1:2], *_SEA[3:], Column("period", "(wave)?period|periode"))
        or (has(direction) and not windy)
    )
    columns = [*TIMES, *(_WIND[1:] if has(_WIND[-1]) else _WIND), *_SEA, _LEVEL, _STATION]
    if not windy:
        columns += [direction, Column("wave_direction", "(direction|dir)(to|towards?)", towards=True)]
    if not has(_SEA[0], _LEVEL):
        columns.append(Column("height" if wavy else "level", _HEIGHT))
    return columns
