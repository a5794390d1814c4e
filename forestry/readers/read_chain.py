"""Read a Markov chain from a file of any format. An arc is a transition."""

from collections.abc import Mapping
from operator import eq
from typing import Any

from forestry.chains.chain import Chain
from forestry.errors import located
from forestry.exact.counts import counted
from forestry.model.labels import listed
from forestry.model.transitions import Given, called_by, understood
from forestry.readers.guessing.direction import remark_on_states
from forestry.readers.guessing.percentages import without_percentages
from forestry.readers.meaning.order import in_order
from forestry.readers.meaning.weights import Weights
from forestry.readers.read import read_by, weights_in
from forestry.readers.text.options import (
    Conditions,
    Options,
    Order,
    Settings,
    conditions,
    labels_in,
)
from forestry.readers.text.source import File, Source

_MEANINGS = {
    "discrete": "probabilities, in discrete time",
    "continuous": "rates, in continuous time",
}


def read_chain(
    file: File,
    *,
    rates: bool = False,
    reverse: bool = False,
    normalize: bool = False,
    as_: str | None = None,
    weight: str | None = None,
    missing: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    set: Mapping[Any, object] | str | None = None,
    where: Conditions = None,
    order: Order = None,
) -> Chain:
    """The Markov chain in a file of any format that `read` takes.

    An arc u, v, w is a transition from u to v. A matrix has a row for each present state.
    Probabilities mean discrete time. A generator, or a column called "rate", means continuous time.

    Parameters
    ----------
    file
        A path, an open file, or "-" for standard input. It may be gzipped.
    rates
        The weights are rates.
    reverse
        Turn every transition round, as for a matrix with a column for each present state.
    normalize
        The weights are counts: scale those from each state to sum to 1.
    as_, weight, missing, decimal, sheet, set, where, order
        As for `read`.

    Returns
    -------
    Chain
        A state without transitions is absorbing. What else is filled in comes with a warning.

    Examples
    --------
    >>> from io import StringIO
    >>> from forestry import read_chain
    >>> chain = read_chain(StringIO("from,to,rate\\nopen,shut,2\\nshut,open,1"))
    >>> chain.time, chain.stationary
    ('continuous', Matrix([[1/3, 2/3]]))
    """
    options = Options(
        reverse,
        normalize,
        as_,
        weight,
        missing,
        decimal,
        sheet,
        Settings(set),
        conditions(where),
        labels_in(order),
        rates,
    )
    return read_by(chain_in, file, options)


def chain_in(source: Source) -> Chain:
    """The chain. `source.notes` then says how it was read, starting with what it was."""
    options, (name, weights) = source.options, weights_in(source, chain=True)
    given = without_percentages(source, _given(source, weights))
    with source.recalling_doubts(), located(source.name):
        digraph, time, parallel, remarks = understood(
            given, rates=options.rates, normalize=options.normalize
        )
    digraph, parallel = in_order(source, digraph, parallel)
    chain = Chain.of_digraph(digraph, time, parallel)
    for remark in remarks:
        source.warn(remark)
    remark_on_states(source, weights)
    if options.reverse:
        source.notes.append("reversed")
    elif weights.kind:
        source.notes.append("a row for each present state")
    if options.normalize:
        source.notes.append("normalized")
    if chain.symbols:
        source.notes.append(f"symbols: {listed(chain.symbols, 500)}")
    count = digraph.arc_count + len(digraph.diagonal or ())
    size = f"{counted(len(given.rows), 'state')}, {counted(count, 'transition')}"
    source.notes.insert(0, f"read as {_MEANINGS[time]} ({name}): {size}")
    return chain


def _given(source: Source, weights: Weights) -> Given:
    reverse, called, arcs = source.options.reverse, called_by(weights.heading), weights.arcs
    turning = "leave --reverse out" if reverse else "add --reverse"
    if arcs is not None and called and "" in (cells := arcs.attributes[str(weights.heading)]):
        raise source.error(
            "there is no weight; give this transition one", arcs.places[cells.index("")]
        )
    # A transition u → v belongs in row u, while an arc u → v of a digraph is in row v.
    moves = weights if arcs is None else weights.turned()
    lists_loops = arcs is not None and any(map(eq, arcs.sources, arcs.targets))
    return Given(
        moves.labels,
        moves.rows,
        turning,
        moves.kind,
        called,
        moves.rounding,
        lists_loops,
        moves.summands,
        moves.caveats,
    )
