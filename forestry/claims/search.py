"""A user's own statement, tried on every small digraph."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from forestry.claims.outcome import Judged, Verdict
from forestry.errors import InputError, LimitError, located, quoted, require_whole
from forestry.exact.counts import counted
from forestry.exact.values import Exact, ValueLike, exact, text
from forestry.limits import MAX_SEARCHED_DIGRAPHS
from forestry.model.arcs import arc_weight, require_common_domain
from forestry.model.digraph import Digraph
from forestry.model.labels import listed
from forestry.model.small_digraphs import digraph_count, small_digraphs
from forestry.status_line import with_progress


@dataclass(frozen=True, repr=False)
class Search(Judged):
    """What `find_counterexample` found.

    It has no truth value, so that `assert` cannot pass by mistake. Compare its `verdict`.

    Attributes
    ----------
    verdict
        "fails" if there is a counterexample. "holds" means only that none of those tried is one.
    count
        How many digraphs were tried, the counterexample included.
    counterexample
        The first `Digraph` of which the statement is false, or None.

    Examples
    --------
    >>> from forestry import find_counterexample
    >>> find_counterexample(lambda g: g.dimension >= 1, vertices=3)
    <Search: holds on 20 digraphs, of up to 3 vertices and with the weight 1; no others were tried>
    """

    vertices: int
    weights: tuple[Exact, ...]
    count: int
    counterexample: Digraph | None

    @property
    def verdict(self) -> Verdict:
        return "holds" if self.counterexample is None else "fails"

    @property
    def reach(self) -> str:
        """The digraphs among which the search went, in words."""
        weights = "weights" if len(self.weights) > 1 else "weight"
        size = counted(self.vertices, "vertex")
        return f"of up to {size} and with the {weights} {listed(map(text, self.weights))}"

    def __repr__(self) -> str:
        if self.counterexample is not None:
            return f"<Search: fails on digraph {self.count:,}, {_as_code(self.counterexample)}>"
        tried = counted(self.count, "digraph")
        return f"<Search: holds on {tried}, {self.reach}; no others were tried>"


def find_counterexample(
    statement: Callable[[Digraph], object], vertices: int = 4, weights: Iterable[ValueLike] = (1,)
) -> Search:
    """Try a statement of your own on every digraph up to a size, until it is false.

    The digraphs with the fewest vertices come first, and of those the ones with the fewest arcs. So
    a counterexample is a smallest one. Each digraph comes once up to renaming, with the vertices
    1…n, so the statement must not depend on their names. A long search shows its progress in a
    terminal or a notebook.

    Parameters
    ----------
    statement
        A function that takes a `Digraph`, and returns True or False.
    vertices
        The most vertices that a digraph has.
    weights
        The weights that an arc may have: positive numbers, or symbols.

    Returns
    -------
    Search
        The verdict, how many digraphs were tried, and the counterexample if there is one.

    Raises
    ------
    InputError
        If the statement raises an error or returns something else. The message names the digraph.
    LimitError
        At once, if the digraphs are too many.

    Examples
    --------
    >>> from forestry import find_counterexample, forest_matrix
    >>> found = find_counterexample(lambda g: forest_matrix(g) == forest_matrix(g).T)
    >>> found.verdict, found.count, found.counterexample.arcs
    ('fails', 3, ((1, 2, Fraction(1, 1)),))
    """
    if not callable(statement):
        raise InputError("the statement must be a function, such as lambda g: g.dimension == 1")
    vertices, allowed = require_whole("the number of vertices", vertices, 1), _distinct(weights)
    total = _size_of_search(vertices, len(allowed))
    digraphs = chain.from_iterable(small_digraphs(n, allowed) for n in range(1, vertices + 1))
    count = 0
    with with_progress(digraphs, "trying digraphs", total) as counting:
        for count, digraph in enumerate(counting, 1):
            if not _is_true(statement, digraph):
                return Search(vertices, allowed, count, digraph)
    return Search(vertices, allowed, count, None)


def _distinct(weights: Iterable[ValueLike]) -> tuple[Exact, ...]:
    with located("the weights"):
        if isinstance(weights, str) or not isinstance(weights, Iterable):
            raise InputError("they must be a list, such as [1, 2]")
        found = tuple(dict.fromkeys(arc_weight(exact(w), "u", "v") for w in weights))
        if not found or 0 in found:
            raise InputError("give at least one, and leave 0 out, as an arc may be absent anyway")
        require_common_domain(found)
    return found


def _size_of_search(vertices: int, weight_count: int) -> int:
    """Return how many digraphs there are to try, and refuse if they are too many."""
    total = 0
    for n in range(1, vertices + 1):
        if (total := total + digraph_count(n, weight_count)) > MAX_SEARCHED_DIGRAPHS:
            raise LimitError(
                f"with {counted(weight_count, 'weight')} there are {counted(total, 'digraph')} on "
                f"up to {n} vertices, and a search stops at {MAX_SEARCHED_DIGRAPHS:,}; ask for "
                f"vertices={n - 1}, or try larger ones from `random_digraphs`"
            )
    return total


def _is_true(statement: Callable[[Digraph], object], digraph: Digraph) -> bool:
    try:
        answer = statement(digraph)
    except Exception as error:
        raise InputError(
            f"on {_as_code(digraph)}, the statement raised {type(error).__name__}: {error}; "
            "make it return True or False there"
        ) from error
    # numpy and sympy have truth values of their own, which print as Python's do.
    if isinstance(answer, str) or str(answer) not in ("True", "False"):
        raise InputError(
            f"on {_as_code(digraph)}, the statement returned {quoted(repr(answer))}; "
            "make it return True or False"
        )
    return bool(answer)


def _as_code(digraph: Digraph) -> str:
    """Return the call that makes this digraph."""
    arcs: Sequence[object] = [
        (u + 1, v + 1, int(written) if written.isdigit() else written)
        for u, v, weight in digraph.triples()
        for written in [text(weight)]
    ]
    return f"Digraph.from_arcs({arcs}, {list(digraph.vertices)})"
