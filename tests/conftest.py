import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest

import forestry


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command in a folder of its own, where the paper's digraph is example.csv."""
    from forestry.cli import main
    from forestry.paper import EXAMPLES

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    shutil.copy(EXAMPLES / "figure1.csv", "example.csv")

    def run(line, *more):
        code = main([*line.split(), *more])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def example():
    return forestry.example()


@pytest.fixture(scope="session")
def program():
    """The path of a system program. Without it the test is skipped, and in CI it fails."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
        return path

    return find


@pytest.fixture
def pdflatex(program):
    """Compile a TeX file, and give the text of its PDF."""

    def compile(file):
        file = Path(file).resolve()
        words = [program("pdflatex"), "-interaction=nonstopmode", "-no-shell-escape", file.name]
        done = subprocess.run(words, cwd=file.parent, capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
        words = [program("pdftotext"), "-raw", file.with_suffix(".pdf"), "-"]
        return subprocess.run(words, capture_output=True, check=True).stdout.decode()

    return compile
