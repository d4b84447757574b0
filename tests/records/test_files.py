"""Archives, folders and several files at once."""

import gzip
import io
import zipfile

import pytest

from xlmarine import limits, records
from xlmarine.errors import Unusable
from xlmarine.records import Ambiguous


def year(number, station="ZZA", knots=10):
    rows = (f"{station},{number}-01-01 0{hour}:00,90,{knots + hour}\n" for hour in range(5))
    return ("station,valid,drct,sknt\n" + "".join(rows)).encode()


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


YEARS = {"b.csv": year(2019), "a.csv.gz": gzip.compress(year(2020)), "c.zip": zipped({"in/c.csv": year(2021)})}
OTHERS = {
    "readme.txt": b"Wind speed at the airport.\n",
    "map.png": b"\x89PNG\0\0\1" + bytes(range(256)),
    ".DS_Store": b"\0",
}


@pytest.fixture
def folder(tmp_path):
    for name, content in (YEARS | OTHERS).items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def test_a_folder_an_archive_a_list_and_a_pattern_give_one_record(folder, tmp_path_factory):
    (archive := tmp_path_factory.mktemp("other") / "all.zip").write_bytes(zipped(YEARS | OTHERS))
    found = [records.read(each) for each in (folder, archive, [folder / name for name in YEARS], folder / "?.*")]
    assert all(each.frame().equals(found[0].frame()) for each in found)
    assert list(found[0].frame().index.year) == [2019] * 5 + [2020] * 5 + [2021] * 5
    assert "Passed over, as no part of this record: map.png, readme.txt." in found[1].receipt.notes


def test_a_file_that_is_named_is_never_passed_over(folder):
    with pytest.raises(Unusable, match="readme"):
        records.read([folder / "b.csv", folder / "readme.txt"])


def test_a_damaged_year_stops_the_import(folder):
    (folder / "a.csv.gz").write_bytes(YEARS["a.csv.gz"][:-20])
    with pytest.raises(Unusable, match=r"a\.csv\.gz is damaged"):
        records.read(folder)


def test_a_year_with_another_heading_is_not_passed_over(tmp_path):
    for number, heading in ((2019, "speed"), (2020, "sped")):
        (tmp_path / f"{number}.csv").write_text(f"time,{heading} (m/s),direction\n{number}-01-01 00:00,5,90\n")
    with pytest.raises(Ambiguous, match=r"2020\.csv"):
        records.read(tmp_path)


def test_two_stations_are_not_joined(folder):
    (folder / "d.csv").write_bytes(year(2022, "ZZB"))
    with pytest.raises(Ambiguous, match="2 stations, ZZA; ZZB"):
        records.read(folder)
    assert [records.read(folder, station=each).receipt.rows for each in ("zza", "ZZB")] == [15, 5]


def test_overlaps_are_kept_once_unless_they_disagree(folder):
    (folder / "d.csv").write_bytes(year(2019))
    assert records.read(folder).receipt.rows == 15
    (folder / "d.csv").write_bytes(year(2019, knots=12))
    with pytest.raises(Unusable, match="repeat a time with another reading"):
        records.read(folder)


def test_two_kinds_and_two_zones(tmp_path):
    (tmp_path / "a.csv").write_text("time (UTC),level (m)\n2020-01-01 00:00,1\n")
    (tmp_path / "b.csv").write_bytes(year(2020))
    with pytest.raises(Ambiguous, match="tide and wind"):
        records.read(tmp_path)
    assert records.read(tmp_path, kind="tide").receipt.rows == 1
    (tmp_path / "b.csv").write_text("time (WIB),level (m)\n2020-01-02 00:00,1\n")
    with pytest.raises(Unusable, match="time zones, UTC and WIB"):
        records.read(tmp_path)


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda c: zipped({"a": c}),
        lambda c: zipped({f"{n}": c[:90_000] for n in range(20)}),
        lambda c: zipped({"a.gz": gzip.compress(c)}),
    ],
)
def test_an_archive_past_the_limit_is_refused(read, monkeypatch, pack):
    monkeypatch.setattr(limits, "FILE_BYTES", 100_000)
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 1_000_000)
    with pytest.raises(Unusable, match="unpacks to more than the limit"):
        read(pack(b"0" * 200_000))
