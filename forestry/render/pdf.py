"""A LaTeX document of ours as a PDF, by the pdflatex of the user's machine."""

import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from forestry.errors import InputError, LimitError
from forestry.limits import MAX_PDFLATEX_SECONDS

_OPTIONS = ("-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error")
_DEBIAN = "on Debian or Ubuntu: apt install texlive-latex-recommended texlive-pictures"
_INSTEAD = "end the name in .html or .tex"


def find_pdflatex() -> Path:
    if (found := shutil.which("pdflatex")) is None:
        raise InputError(
            "a PDF needs pdflatex, which is not on the PATH; install TeX Live, MacTeX or MiKTeX "
            f"({_DEBIAN}), or {_INSTEAD}"
        )
    return Path(found).absolute()


def compiled(document: bytes, pdflatex: Path) -> bytes:
    """Return the PDF. pdflatex works in a temporary folder, and may start no other program."""
    try:
        with TemporaryDirectory(prefix="forestry-") as folder:
            Path(folder, "page.tex").write_bytes(document)
            done = subprocess.run(
                [pdflatex, *_OPTIONS, "page.tex"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                timeout=MAX_PDFLATEX_SECONDS,
            )
            if done.returncode == 0 and (pdf := Path(folder, "page.pdf")).exists():
                return pdf.read_bytes()
    except subprocess.TimeoutExpired:
        raise LimitError(
            f"pdflatex was stopped after {MAX_PDFLATEX_SECONDS} seconds; {_INSTEAD}"
        ) from None
    except OSError as error:
        raise InputError(f"{pdflatex} could not be run ({error.strerror}); {_INSTEAD}") from None
    raise _failure(done.stdout.decode(errors="replace"))


def _failure(log: str) -> InputError:
    if missing := re.search(r"File [`']([\w.-]+)' not found", log):
        return InputError(
            f"pdflatex lacks {missing[1]}; install the TeX package that has it ({_DEBIAN}), "
            f"or {_INSTEAD}"
        )
    first_error = re.search(r"(?m)^! ?(.*\w)", log)
    cause = first_error[1] if first_error else log.strip().rpartition("\n")[2] or "it gave no cause"
    return InputError(f"pdflatex made no PDF ({cause}); {_INSTEAD}")
