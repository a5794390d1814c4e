import errno
import signal
import subprocess
import sys

import pytest

from forestry import InputError
from forestry.render.files import write_whole
from tests.samples import refusal

IMPORT = "from forestry.render.files import write_whole"


@pytest.mark.parametrize(
    ("trouble", "raised"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt),
        (OSError(errno.ENOSPC, "No space left on device"), InputError),
        (ValueError(), ValueError),
    ],
)
def test_the_old_file_is_whole_after_any_trouble(tmp_path, trouble, raised):
    def pieces():
        yield b"half of the new"
        raise trouble

    (tmp_path / "out").write_text("old")
    with pytest.raises(raised):
        write_whole(tmp_path / "out", pieces())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


def test_a_link_and_a_mode_are_kept(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_whole(link, [b"new"])
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_places_that_cannot_be_written(tmp_path):
    assert "cannot write there" in refusal(write_whole, tmp_path / "absent" / "out", [b""])
    assert "cannot write there" in refusal(write_whole, tmp_path, [b""])
    for descriptor in (999, 10**20):
        assert "cannot write there" in refusal(write_whole, f"/dev/fd/{descriptor}", [b""])


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
@pytest.mark.parametrize(("mode", "kept"), [("a", "earlier "), ("w", "")])
def test_a_name_for_an_open_file_is_written_to_and_not_replaced(tmp_path, name, mode, kept):
    (tmp_path / "link").symlink_to("/dev/stdout")
    (log := tmp_path / "log").write_text("earlier ")
    code = f"{IMPORT}; write_whole({str(tmp_path / name)!r}, [b'ours '])"
    with log.open(mode, buffering=1) as opened:
        subprocess.run([sys.executable, "-c", code], stdout=opened, check=True)
        opened.write("later")
    assert log.read_text() == f"{kept}ours later"


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP])
def test_a_program_that_is_told_to_end_leaves_no_draft(tmp_path, ending):
    (tmp_path / "out").write_text("old")
    pieces = f"(signal.raise_signal({int(ending)}) if k else b'new' for k in range(2))"
    code = f"import signal; signal.signal({int(ending)}, signal.SIG_DFL); {IMPORT}; "
    code += f"write_whole({str(tmp_path / 'out')!r}, {pieces})"
    assert subprocess.run([sys.executable, "-c", code]).returncode == -ending
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


@pytest.mark.parametrize("handler", [signal.SIG_DFL, signal.SIG_IGN])
def test_the_handling_of_signals_is_left_as_it_was(tmp_path, handler):
    before = signal.signal(signal.SIGTERM, handler)
    write_whole(tmp_path / "out", [b"new"])
    assert signal.signal(signal.SIGTERM, before) is handler
