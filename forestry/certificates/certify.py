"""Write a certificate, in the language that the name of its file asks for."""

from __future__ import annotations

from collections.abc import Sequence

from forestry.certificates import coq, script
from forestry.certificates.evidence import evidence_for
from forestry.chains.chain import Chain
from forestry.chains.models import digraph_of
from forestry.model.digraph import Digraph
from forestry.render.files import Destination, format_of, write_whole

_LANGUAGES = {"py": script, "v": coq}


def certify(digraph: Digraph | Chain, file: Destination) -> None:
    """Save J̄ with a proof of it, which anyone can check without trusting Forestry.

    The file has the arcs, one forest and the two factors of J̄. It needs no sum over the forests,
    so it reaches digraphs on which `verify` is undecided. It does not certify f.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. Or a `Chain`. The weights must be numbers.
    file
        A path that ends in .py, for a script that plain Python runs, or in .v, for Coq to check
        with `make proof CERTIFICATE=…`. A file that is there is replaced.

    Raises
    ------
    LimitError
        If the certificate would be too large to check.

    Examples
    --------
    >>> import subprocess, sys
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import Digraph, certify
    >>> with TemporaryDirectory() as folder:
    ...     certify(Digraph.from_arcs([(1, 2, 1), (2, 1, 2)]), script := f"{folder}/pair.py")
    ...     said = subprocess.check_output([sys.executable, script, "1", "2"], encoding="utf-8")
    >>> print(said.splitlines()[-1])
    J̄['1', '2'] = 2/3
    """
    write_certificate(digraph, file)


def write_certificate(model: Digraph | Chain, file: Destination, notes: Sequence[str] = ()) -> None:
    """Do as `certify` does, and put these notes before the model's own caveats."""
    digraph = digraph_of(model)
    language = _LANGUAGES[format_of(file, _LANGUAGES)]
    digraph.require_numbers("a certificate")
    if language is coq:
        coq.require_small(digraph)
    evidence = evidence_for(model, notes)
    language.require_within_reach(evidence)
    evidence.require_sound()
    write_whole(file, map(str.encode, language.write(evidence)))
