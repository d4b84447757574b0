import pytest

from xlmarine import records


@pytest.fixture
def read(tmp_path):
    def run(content, name="record.txt", **options):
        (path := tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return records.read(path, **options)

    return run
