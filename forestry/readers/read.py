"""Read a digraph or a matrix from a file of any format."""

import gc
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from forestry.errors import located
from forestry.exact.counts import counted
from forestry.model.arcs import normalized
from forestry.model.digraph import Digraph
from forestry.model.labels import Numbered, listed
from forestry.model.matrix import LabelledMatrix
from forestry.readers.content import Arcs, Network, Square, Table
from forestry.readers.formats import content_of
from forestry.readers.guessing.shape import interpret
from forestry.readers.meaning.direction import Weights, matrix_weights, remark_on_direction
from forestry.readers.meaning.weight_choice import weight_name
from forestry.readers.meaning.weights import arcs_matrix, square_entries
from forestry.readers.text.options import Options, Settings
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
    options = Options(reverse, normalize, as_, weight, missing, decimal, sheet, Settings(set))
    return read_by(digraph_in, file, options)


def read_by(reader: Callable[[Source], T], file: File, options: Options) -> T:
    """What `reader` finds in the file, with its notes as warnings to the caller's caller."""
    source = open_source(file, options)
    found = reader(source)
    options.settings.require_all_used()
    for warning in source.warnings:
        warnings.warn(warning, stacklevel=3)
    return found


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A long file becomes millions of objects and no cycle. Looking for one doubles the time."""
    was_on = gc.isenabled()
    if was_on:  # otherwise it may be off for another thread, which will turn it on
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def weights_in(source: Source) -> tuple[str, Weights]:
    """The name of the file's format, and its weights, turned round if that was asked for."""
    name, content, semicolons = _structure(source, source.options.as_)
    if isinstance(content, Arcs):
        heading = weight_name(source, content)
        A, rounding, summands = arcs_matrix(source, content, heading, semicolons=semicolons)
        weights = Weights(A.row_labels, A.rows, rounding, heading, arcs=content, summands=summands)
    elif source.options.weight is not None:
        raise source.error("this is a matrix, so it has no weight column; leave --weight out")
    else:
        entries = square_entries(source, content, semicolons=semicolons)
        weights = matrix_weights(source, content, entries)
    return name, weights.turned() if source.options.reverse else weights


@_without_collecting()
def digraph_in(source: Source) -> Digraph:
    """The digraph. `source.notes` then says how it was read, starting with what it was."""
    options, (name, weights) = source.options, weights_in(source)
    labels, rows, kind = weights.labels, weights.rows, weights.kind
    with_diagonal = kind is not None and not kind.is_balanced
    source.notes += ["a row listens to the columns"] * bool(kind)
    source.notes += ["then reversed"] * options.reverse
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
    return digraph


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
        return name, interpret(source, content, shape), content.separator == ";"
    return name, Arcs.of(content) if isinstance(content, Network) else content, False
