"""What only a process of its own can show."""

import gzip
import io
import os
import signal
import subprocess
import sys

import pytest

from forestry import export
from forestry import status_line as progress
from forestry.progress import announce, tracked
from tests.samples import awkward, complete

FORESTRY = [sys.executable, "-m", "forestry"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def forestry(line, given=b"", **environment):
    return subprocess.run(
        [*FORESTRY, *line.split()], input=given, env=os.environ | environment, **PIPES
    )


@pytest.fixture
def streaming(tmp_path):
    """A process that has begun to list more forests than it can ever finish."""
    (tmp_path / "g.csv").write_text(export(complete(12), "csv"))
    words = [*FORESTRY, "forests", tmp_path / "g.csv"]
    # A shell starts its background jobs deaf to Ctrl-C.
    hearing = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(words, **PIPES, **hearing) as process:
        process.stdout.readline()
        yield process
        process.kill()


def test_a_closed_pipe_stops_it_quietly(streaming):
    streaming.stdout.close()
    assert (streaming.wait(60), streaming.stderr.read().count(b"\n")) == (141, 1)


def test_ctrl_c_stops_it_quietly(streaming):
    streaming.send_signal(signal.SIGINT)
    notes = streaming.communicate(timeout=60)[1]
    assert (streaming.returncode, notes.count(b"\n"), b"\r" in notes) == (130, 1, False)


@pytest.mark.parametrize("redirection", ["2>&-", "2</dev/null"])
def test_a_broken_standard_error_does_not_change_the_verdict(redirection):
    done = subprocess.run(["sh", "-c", f'"$@" verify {redirection}', "sh", *FORESTRY], **PIPES)
    assert (done.returncode, b"Verdict: holds" in done.stdout) == (0, True)


def test_the_bytes_do_not_depend_on_the_hash_seed_or_the_locale(tmp_path):
    given, outputs = gzip.compress(export(awkward(), "csv").encode()), set()
    for seed, locale in (("1", "C.UTF-8"), ("2", "C")):
        setting = {
            "PYTHONHASHSEED": seed,
            "LC_ALL": locale,
            "PYTHONCOERCECLOCALE": "0",
            "PYTHONUTF8": "0",
        }
        assert (
            forestry(f"report - --x0 1,2,3,4,5,* -o {tmp_path}/r.html", given, **setting).returncode
            == 0
        )
        outputs.add(
            (forestry("verify -", given, **setting).stdout, (tmp_path / "r.html").read_bytes())
        )
    assert len(outputs) == 1


def test_a_terminal_without_unicode_gets_ascii():
    done = forestry("verify", PYTHONIOENCODING="latin-1")
    assert "J is the limit of (I + alphaL)^-1" in done.stdout.decode("ascii")
    assert forestry("degroot --help").stdout.isascii()


def test_importing_is_light_and_changes_no_setting():
    script = """
import decimal, gc, signal, sys, warnings
def settings():
    return (sys.get_int_max_str_digits(), sys.getrecursionlimit(), gc.get_threshold(),
            signal.getsignal(signal.SIGINT), decimal.getcontext().prec, list(warnings.filters))
before = settings()
import forestry, forestry.cli.running
assert forestry.info(forestry.Digraph.from_arcs([(1, 2, "1e5000")])).f == 10**5000
assert settings() == before
assert not {"matplotlib", "networkx", "numpy", "pandas", "scipy", "sympy"} & set(sys.modules)
from forestry import *
assert settings()[:5] == before[:5]
"""
    assert subprocess.run([sys.executable, "-c", script], **PIPES).stderr == b""


def test_a_run_imports_no_other_command():
    script = """
import sys, forestry.cli
forestry.cli.main(["chain", "--help"])
print([name for name in sys.modules if name.startswith("forestry.cli.commands.")], file=sys.stderr)
"""
    found = subprocess.run([sys.executable, "-c", script], **PIPES).stderr
    assert found.strip() == b"['forestry.cli.commands.chain']"


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_only(monkeypatch, terminal):
    stream = io.StringIO()
    monkeypatch.setattr(stream, "isatty", lambda: terminal)
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    with progress.showing_progress():
        list(tracked([1], "counting", 1))
        announce("solving")
    shown = "\rcounting: 0 of 1 ...\x1b[K\rsolving ...\x1b[K\r           \r\x1b[K"
    assert stream.getvalue() == shown * terminal
