import errno

import pytest

from shalysat_cli.errors import OutputError
from shalysat_cli.text.writing import atomic_output, remove_partials


@pytest.mark.parametrize(
    ("fault", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), OutputError, "no space left on device. Free some space"),
        (KeyboardInterrupt("stop"), KeyboardInterrupt, "stop"),
    ],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, fault, raised, message):
    path = tmp_path / "a.las"
    path.write_text("old")
    with pytest.raises(raised, match=message), atomic_output(path) as stream:
        stream.write(b"half")
        raise fault
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.las", "old")]


def test_only_the_partials_of_the_named_outputs_are_removed(tmp_path):
    with atomic_output(tmp_path / "theirs.las"):
        abandoned = atomic_output(tmp_path / "ours.las")
        abandoned.__enter__()
        assert len(list(tmp_path.iterdir())) == 2
        remove_partials([tmp_path / "ours.las"])
    assert [file.name for file in tmp_path.iterdir()] == ["theirs.las"]
