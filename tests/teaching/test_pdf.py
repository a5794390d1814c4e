"""A report as a PDF, by the real pdflatex and by stand-ins that fail in each way."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from forestry import InputError, LimitError, report
from forestry.render import pdf
from tests.samples import WEATHER, chain_of, refusal


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A folder with a good PDF. Nothing must be left there, or among the temporary files."""
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    (folder := tmp_path / "out").mkdir()
    (folder / "r.pdf").write_bytes(b"good")
    yield folder
    assert [file.name for file in folder.iterdir()] == ["r.pdf"]
    assert not list((tmp_path / "temporary").iterdir())


def test_a_report_becomes_a_pdf(folder, program):
    program("pdflatex")
    assert report(chain_of(WEATHER), folder / "r.pdf", "sun").verdict == "holds"
    words = [program("pdftotext"), folder / "r.pdf", "-"]
    assert b"The balance equations" in subprocess.run(words, capture_output=True).stdout


def test_there_is_no_shell_escape(program):
    check = rb"\ifnum\pdfshellescape>0 \errmessage{shell escape}\fi"
    document = rb"\documentclass{article}\begin{document}x%s\end{document}" % check
    assert pdf.compiled(document, Path(program("pdflatex"))).startswith(b"%PDF")


def test_a_missing_package_is_named(program):
    document = rb"\documentclass{article}\usepackage{forestry-absent}\begin{document}\end{document}"
    message = refusal(pdf.compiled, document, Path(program("pdflatex")))
    assert "pdflatex lacks forestry-absent.sty; install" in message


def test_without_pdflatex_it_says_what_to_install(folder, example, monkeypatch):
    monkeypatch.setenv("PATH", str(folder))
    assert "install TeX Live" in refusal(report, example, folder / "r.pdf")
    assert (folder / "r.pdf").read_bytes() == b"good"


@pytest.mark.parametrize(
    ("script", "kind", "words"),
    [
        ("print('! TeX capacity exceeded.'); exit(1)", InputError, "(TeX capacity exceeded)"),
        ("print('no format file'); exit(1)", InputError, "(no format file)"),
        ("os.remove('page.pdf')", InputError, "made no PDF (it gave no cause)"),
        ("time.sleep(600)", LimitError, "stopped after 1 seconds"),
    ],
)
def test_half_a_pdf_never_replaces_a_good_one(folder, monkeypatch, script, kind, words):
    stand_in = folder.parent / "pdflatex"
    start = f"#!{sys.executable}\nimport os, time\nopen('page.pdf', 'w').write('half')\n"
    stand_in.write_text(start + script)
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", str(folder.parent))
    if kind is LimitError:
        monkeypatch.setattr(pdf, "MAX_PDFLATEX_SECONDS", 1)
    assert words in refusal(report, chain_of(WEATHER), folder / "r.pdf", kind=kind)
    assert (folder / "r.pdf").read_bytes() == b"good"


def test_a_pdflatex_that_cannot_start(tmp_path):
    assert "could not be run" in refusal(pdf.compiled, b"", tmp_path / "pdflatex")
