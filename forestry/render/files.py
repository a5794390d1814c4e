"""Write a file whole or not at all."""

import os
import re
import signal
import stat
import threading
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO, TypeAlias

from forestry.errors import InputError

Destination: TypeAlias = str | os.PathLike[str]

_OPEN_FILE = re.compile(r"/(?:dev|proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<descriptor>\d{1,9})")
_MOST_LINKS = 40  # that Linux follows
# The signals that end a program without Python's clean-up. Windows has only the first.
_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def write_whole(destination: Destination, pieces: Iterable[bytes]) -> None:
    """Write the pieces to a new file, which replaces the destination only when it is whole."""
    stream = iter(pieces)
    pieces = chain(list(islice(stream, 1)), stream)  # the long work comes before any file is made
    try:
        path = Path(destination)
        if stream_there := _open_if_a_stream(path):
            with stream_there:
                stream_there.writelines(pieces)
        else:
            _replace(Path(os.path.realpath(path)), pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise cannot_write(destination, error) from None


def write_into(folder: Destination, contents: Mapping[str, bytes]) -> None:
    """Write each file by its name into the folder, which is made if need be."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from None
    for name, content in contents.items():
        write_whole(Path(folder, name), [content])


def cannot_write(destination: Destination, error: OSError) -> InputError:
    return InputError(
        f"{os.fspath(destination)}: cannot write there ({error.strerror}); "
        "choose a place that exists, is writable and has room"
    )


def format_of(destination: Destination, formats: Collection[str]) -> str:
    """The format that the file's extension names."""
    extension = Path(destination).suffix.lower().removeprefix(".")
    if extension not in formats:
        choices = ", ".join(f".{name}" for name in formats)
        raise InputError(f"{os.fspath(destination)}: the name gives no format; end it in {choices}")
    return extension


def _open_if_a_stream(path: Path) -> BinaryIO | None:
    """Open what must be written to and not replaced. Return None for an ordinary file.

    That is a device, a pipe, or a name such as /dev/stdout for a file that is open already. Such a
    name is a link to whatever the shell has opened, which may be a log that it appends to.
    """
    link = path
    for _ in range(_MOST_LINKS):
        link = Path(os.path.realpath(link.parent), link.name)
        if found := _OPEN_FILE.fullmatch(str(link)):
            if found["process"] in (None, str(os.getpid())):
                return os.fdopen(os.dup(int(found["descriptor"])), "wb")
            return link.open("ab")
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    return path.open("wb") if path.exists() and not path.is_file() else None


def _replace(path: Path, pieces: Iterable[bytes]) -> None:
    with _draft_beside(path) as draft:
        with draft.open("xb") as opened:
            opened.writelines(pieces)
            opened.flush()
            os.fsync(opened.fileno())
        if path.exists():
            draft.chmod(stat.S_IMODE(path.stat().st_mode))
        draft.replace(path)


@contextmanager
def _draft_beside(path: Path) -> Iterator[Path]:
    """Yield a path for a draft, and remove its file afterwards, even on a signal to terminate."""
    draft = path.with_name(f".forestry-{os.urandom(6).hex()}.part")

    def remove_and_end(number: int, frame: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    # Only the main thread may set a handler, and a handler of the caller's own must stay.
    is_main = threading.current_thread() is threading.main_thread()
    taken = [s for s in _ENDINGS if is_main and signal.getsignal(s) is signal.SIG_DFL]
    for ending in taken:
        signal.signal(ending, remove_and_end)
    try:
        yield draft
    finally:
        for ending in taken:
            signal.signal(ending, signal.SIG_DFL)
        draft.unlink(missing_ok=True)
