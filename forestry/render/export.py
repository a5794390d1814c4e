"""Any result as text, in the formats of the commands."""

from collections.abc import Callable
from typing import Any

from forestry.chains.chain import Chain
from forestry.chains.distribution import Distribution
from forestry.chains.power import DecimalMatrix
from forestry.chains.rounded import answers
from forestry.chains.times import PassageTimes
from forestry.claims.check import Comparison
from forestry.claims.outcome import Verification
from forestry.claims.prove import Proof
from forestry.claims.search import Search
from forestry.claims.verify_random import RandomVerification
from forestry.digraph_info import Info
from forestry.dynamics.degroot import DeGroot
from forestry.dynamics.limit import Limit
from forestry.dynamics.spectrum import Spectrum
from forestry.dynamics.trajectory import Trajectory
from forestry.errors import InputError
from forestry.model.derived import DerivedMatrix
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.matrix import LabelledMatrix
from forestry.model.vector import Vector
from forestry.render.digits import EXACT, Digits
from forestry.render.document import View
from forestry.render.views.chain import Asked, chain_view, distribution_view, passage_view
from forestry.render.views.check import comparison_view
from forestry.render.views.degroot import degroot_view
from forestry.render.views.derived import derived_view
from forestry.render.views.digraph import digraph_view
from forestry.render.views.info import info_view
from forestry.render.views.limit import limit_view
from forestry.render.views.matrix import forest_matrix_view, matrix_view, vector_view
from forestry.render.views.prove import proof_view
from forestry.render.views.search import search_view
from forestry.render.views.spectrum import spectrum_view
from forestry.render.views.trajectory import trajectory_view
from forestry.render.views.verify import random_verification_view, verification_view
from forestry.render.writers import WRITERS

_VIEWS: dict[type, Callable[[Any], View]] = {
    Digraph: digraph_view,
    Info: info_view,
    Spectrum: spectrum_view,
    Trajectory: trajectory_view,
    Verification: verification_view,
    RandomVerification: random_verification_view,
    Proof: proof_view,
    Comparison: comparison_view,
    Search: search_view,
}


# The views that round, as the commands with --digits do. A kind comes before those it extends.
_ROUNDING_VIEWS: dict[type, Callable[[Any, Digits], View]] = {
    Chain: lambda chain, digits: chain_view(answers(chain, digits.places), Asked(digits=digits)),
    ForestMatrix: lambda J, digits: forest_matrix_view(J, digits=digits),
    DecimalMatrix: lambda M, digits: matrix_view(M, digits=digits.as_found(M.places)),
    DerivedMatrix: lambda matrix, digits: derived_view(matrix, digits=digits),
    PassageTimes: passage_view,
    LabelledMatrix: lambda matrix, digits: matrix_view(matrix, digits=digits),
    Distribution: distribution_view,
    Limit: limit_view,
    Vector: vector_view,
    DeGroot: degroot_view,
}


def export(result: object, format: str = "text", *, digits: int | None = None) -> str:
    """A result as text, in one of the formats of the commands.

    Parameters
    ----------
    result
        A `Digraph`, `Chain`, `LabelledMatrix`, `Vector`, `Info`, `Limit`, `Trajectory`, `DeGroot`,
        `Verification`, `RandomVerification`, `Proof`, `Comparison`, `Search` or `Spectrum`.
    format
        "text", "json", "latex", "markdown" or "csv".
    digits
        Round a matrix, a vector, a `Chain` or a `DeGroot` correctly to so many decimal places.

    Returns
    -------
    str
        What a command would print. In JSON, exact values are strings such as "1/3".

    Examples
    --------
    >>> from forestry import Digraph, export
    >>> print(export(Digraph.from_arcs([("ann", "bob", "1/2")]).laplacian(), "csv"), end="")
    ,ann,bob
    ann,0,0
    bob,-1/2,1/2
    """
    if format not in WRITERS:
        raise InputError(f"there is no format {format!r}; choose {', '.join(WRITERS)}")
    return "".join(WRITERS[format](view_of(result, Digits(digits))))


def view_of(result: object, digits: Digits = EXACT) -> View:
    for kind, rounding_view in _ROUNDING_VIEWS.items():
        if isinstance(result, kind):
            return rounding_view(result, digits)
    for kind, view in _VIEWS.items():
        if isinstance(result, kind):
            if not digits.are_exact and isinstance(result, Spectrum):
                raise InputError("a spectrum is rounded already; give `digits` to `spectrum`")
            if not digits.are_exact:
                raise InputError(f"{kind.__name__} has nothing to round; leave --digits out")
            return view(result)
    raise InputError(f"a {type(result).__name__} cannot be exported; give one of our results")
