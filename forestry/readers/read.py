"""Read a digraph or a matrix from a file of any format."""

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from forestry.errors import located, warn
from forestry.exact.counts import counted
from forestry.model.arcs import normalized
from forestry.model.digraph import Digraph
from forestry.model.labels import Numbered, listed
from forestry.model.matrix import LabelledMatrix
from forestry.readers.content import Arcs, Nested, Network, Square, Table
from forestry.readers.formats import content_of
from forestry.readers.guessing.direction import remark_on_direction
from forestry.readers.guessing.groups import judge_groups
from forestry.readers.guessing.pairing import paired
from forestry.readers.guessing.two_way import both_ways
from forestry.readers.guessing.verdict import as_guessed
from forestry.readers.guessing.weight_column import weight_name
from forestry.readers.meaning.nested import square_of_rows
from forestry.readers.meaning.order import in_order
from forestry.readers.meaning.selection import selected
from forestry.readers.meaning.weights import Weights, arc_weights, matrix_weights, square_entries
from forestry.readers.tables.stated import as_stated
from forestry.readers.text.options import (
    Conditions,
    Options,
    Order,
    Settings,
    conditions,
    labels_in,
)
from forestry.readers.text.source import File, Source, open_source

T = TypeVar("T")


def read(
    file: File,
    *,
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
) -> Digraph:
    """The digraph in a file, with every digit of its weights kept.

    The content decides the format: CSV and other tables, xlsx, JSON, GraphML, GEXF, GML, Pajek,
    DOT, Matrix Market, or a matrix pasted from code or LaTeX. An arc u, v, w means that u
    influences v with weight w. In a matrix, a row listens to the columns. Signs that the file
    means something else, such as the other direction, come as warnings.

    Parameters
    ----------
    file
        A path, an open file, or "-" for standard input. It may be gzipped.
    reverse
        Turn every arc round.
    normalize
        Scale what each agent hears, itself included, to sum to 1.
    as_
        "arcs" or "matrix", to settle a table that could be either.
    weight
        The column or attribute that holds the weights. "none" makes each weight 1.
    missing
        "zero" counts NA cells, and absent rows and columns, as 0. Otherwise they are refused.
    decimal
        "point" or "comma", to settle a number such as 1,234.
    sheet
        The sheet of a workbook. By default it is the first that has a table.
    set
        Numbers for symbols, as {"a": 2, "p": "1/4"} or "a=2,p=1/4".
    where
        Keep only some arcs of a list, as {"region": "north"} or "region=north". "*" keeps all.
    order
        Labels that come first, in this order, as ["cy", "ann"] or "cy,ann". Values that you give
        later without labels, such as a list for x(0), go by this new order of `vertices`.

    Returns
    -------
    Digraph
        Parallel arcs add up. Loops and zero weights are not arcs, though their vertices exist.

    Examples
    --------
    >>> from io import StringIO
    >>> from forestry import read
    >>> read(StringIO("ann,bob,0.1")).arcs
    (('ann', 'bob', Fraction(1, 10)),)
    >>> read(StringIO("ann,bob,1-p"), reverse=True, set={"p": "1/4"}).arcs
    (('bob', 'ann', Fraction(3, 4)),)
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
    )
    return read_by(digraph_in, file, options)


def read_by(reader: Callable[[Source], T], file: File, options: Options) -> T:
    """Return what `reader` finds in the file, and give its notes to the user's code as warnings."""
    source = open_source(file, options)
    found = reader(source)
    options.settings.require_all_used()
    for warning in source.warnings:
        warn(warning, stacklevel=3)
    return found


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Pause the garbage collector, whose search for cycles doubles the time to read a long file."""
    was_on = gc.isenabled()
    if was_on:  # otherwise it may be off for another thread, which will turn it on
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def weights_in(source: Source, *, chain: bool = False) -> tuple[str, Weights]:
    """The name of the file's format, and its weights, turned round if that was asked for."""
    options = source.options
    name, content, semicolons = _structure(source, options.as_)
    if isinstance(content, Arcs):
        arcs = selected(source, content) if options.where and content.places else content
        two_way = both_ways(source, arcs) if chain and options.weight is None else None
        arcs, heading = two_way or (arcs, weight_name(source, arcs))
        weights = arc_weights(source, arcs, heading, semicolons=semicolons)
        judge_groups(source, weights, chain=chain)
    elif options.weight is not None:
        raise source.error("this is a matrix, so it has no weight column; leave --weight out")
    elif options.where:
        raise source.error("this is a matrix, and not a list to pick arcs from; leave --where out")
    else:
        weights = matrix_weights(source, content, semicolons=semicolons)
    return name, weights.turned() if source.options.reverse else weights


@_without_collecting()
def digraph_in(source: Source) -> Digraph:
    """The digraph. `source.notes` then says how it was read, starting with what it was."""
    options, (name, weights) = source.options, weights_in(source)
    labels, rows, kind = weights.labels, weights.rows, weights.kind
    with_diagonal = kind is not None and not kind.is_balanced
    if kind:
        source.notes.append("a row listens to the columns")
    if options.reverse:
        source.notes.append("then reversed")
    if options.normalize:
        source.notes.append("normalized")
    if loops := sum(i in row for i, row in enumerate(rows)):
        source.notes.append(f"dropped {counted(loops, 'loop')}")
    with located(source.name):
        if options.normalize:
            rows, with_diagonal = normalized(rows), True
        digraph = Digraph.from_rows(
            labels, rows, with_diagonal=with_diagonal, caveats=weights.caveats
        )
    if digraph.symbols:
        source.notes.append(f"symbols: {listed(digraph.symbols, 500)}")
    remark_on_direction(source, weights)
    size = f"{counted(len(labels), 'vertex')}, {counted(digraph.arc_count, 'arc')}"
    source.notes.insert(0, f"read as {weights.read_as} ({name}): {size}")
    return in_order(source, digraph)[0]


def matrix_in(source: Source) -> LabelledMatrix:
    """The matrix as it stands, whatever its signs and sums."""
    name, content, semicolons = _structure(source, "matrix")
    if isinstance(content, Arcs):
        raise source.error(f"{name} holds a digraph, not a matrix; save the matrix as CSV")
    source.notes.insert(0, f"read as a {content.size} × {content.size} matrix ({name})")
    matrix = square_entries(source, content, semicolons=semicolons).matrix
    labels = Numbered(content.made_up) or matrix.row_labels
    return LabelledMatrix(matrix.rows, labels, labels)


def _structure(source: Source, shape: str | None) -> tuple[str, Arcs | Square, bool]:
    name, content = content_of(source)
    if isinstance(content, Table):
        found = as_stated(source, content, shape) or as_guessed(source, content, shape)
        return name, found, content.separator == ";"
    if isinstance(content, Nested):
        may_pair = not source.options.missing and set(content.inner) != set(content.rows)
        columns = paired(content.inner, list(content.rows)) if may_pair else None
        return name, square_of_rows(source, content, columns or content.inner), False
    return name, Arcs.of(content) if isinstance(content, Network) else content, False
