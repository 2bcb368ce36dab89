import pytest

from tests.batch.field import contents, finish, make_field, run_arguments, start


@pytest.fixture(scope="session")
def basin(tmp_path_factory):
    """A folder with a field that takes long enough to be stopped midway, and the files of an unbroken run."""
    folder = tmp_path_factory.mktemp("basin")
    make_field(folder, 20, rows=1500)
    (folder / "field/w99_empty.las").touch()
    assert finish(start(folder, run_arguments("unbroken", "--jobs", 1)))[0] == 1
    return folder, contents(folder / "unbroken")
