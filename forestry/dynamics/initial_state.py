"""The initial state x(0), in which `*` is a free value."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from forestry.errors import InputError, located, quoted
from forestry.exact.assignments import assignments
from forestry.exact.counts import counted
from forestry.exact.parsing import is_name
from forestry.exact.signs import require_positive_symbols
from forestry.exact.symbolic import Symbolic, symbol
from forestry.exact.values import ONE, ZERO, Exact, exact, text
from forestry.model.arrays import SympyMatrixLike
from forestry.model.digraph import Digraph
from forestry.model.labels import (
    Label,
    Labels,
    Numbered,
    Unlabelled,
    listed,
    unlabelled,
)
from forestry.model.matrix import Row
from forestry.model.vector import Vector

if TYPE_CHECKING:
    import pandas

FREE = "*"  # as a value
_THE_REST = "*"  # as a label

# What users give as x(0). A pandas series is iterable too, and goes by its labels.
InitialState: TypeAlias = str | Mapping[Label, object] | Iterable[object] | SympyMatrixLike


@dataclass(frozen=True, eq=False, repr=False)
class Start(Vector):
    """x(0). The models are linear, so it is kept as X·m too, where X holds only numbers.

    The multipliers m are 1 and each distinct value that has symbols.
    """

    X: Sequence[Row]
    multipliers: Sequence[Exact]
    free: frozenset[int]

    def combined(self, rows: Iterable[Row]) -> list[Exact]:
        """Y·m, for the rows of a matrix Y that some linear map made of X."""
        return [
            row[0]
            if row.keys() == {0}
            else sum((self.multipliers[k] * y for k, y in row.items()), ZERO)
            for row in rows
        ]

    def numbers(self, purpose: str) -> list[Fraction]:
        """The values, which must all be numbers."""
        missing = [
            f"{self.labels[i]} ({FREE if i in self.free else text(value)})"
            for i, value in enumerate(self.entries)
            if isinstance(value, Symbolic)
        ]
        if missing:
            raise InputError(
                f"{purpose} needs numbers, but x(0) has none for agent {listed(missing)}; "
                "put a number there"
            )
        return [value for value in self.entries if isinstance(value, Fraction)]


def initial_state(digraph: Digraph, x0: InitialState) -> Start:
    """x(0) from a sequence, a mapping by label, or a text such as `0,6,*` or `ann=1,bob=1/2`."""
    labels = digraph.vertices
    with located("x(0)"):
        given = values_in_order(labels, x0)
    known: dict[int, Exact] = {}
    for i, value in enumerate(given):
        if not (isinstance(value, str) and value.strip() == FREE):
            try:
                known[i] = exact(value)
                require_positive_symbols(known[i], among=digraph.symbols)
            except InputError as error:
                raise InputError(f"x(0) of {labels[i]}: {error}") from None
    taken = {name for x in known.values() if isinstance(x, Symbolic) for name in x.names}
    taken.update(digraph.symbols)
    free = frozenset(range(len(labels))).difference(known)
    names = state_names(labels, taken) if free else []
    entries = [symbol(names[i]) if i in free else known[i] for i in range(len(labels))]
    symbolic = dict.fromkeys(value for value in entries if isinstance(value, Symbolic))
    column = {value: k for k, value in enumerate(symbolic, 1)}
    X: list[Row] = [
        {column[x]: ONE} if isinstance(x, Symbolic) else {0: x} if x else {} for x in entries
    ]
    return Start(labels, entries, X, [ONE, *symbolic], free)


def values_in_order(vertices: Labels, given: InitialState, default: object = None) -> list[object]:
    """A value for each vertex. `*=0` gives one to all that are not named, as `default` does."""
    labels, values = _labels_and_values(assignments(given) if isinstance(given, str) else given)
    if isinstance(labels, Numbered | Unlabelled) and len(values) != len(vertices):
        free = f", with {FREE} for a free value" if default is None else ""
        raise InputError(
            f"it has {counted(len(values), 'value')} for {counted(len(vertices), 'vertex')}; "
            f"give one each for {listed(vertices)}{free}"
        )
    if _THE_REST in labels and vertices.find(_THE_REST) is None:
        default = values.pop(labels.index(_THE_REST))
        labels = [label for label in labels if label != _THE_REST]
    placed = dict(zip(vertices.match(labels), values, strict=True))
    missing = [label for i, label in enumerate(vertices) if i not in placed]
    if missing and default is None:
        raise InputError(
            f"there is no value for {listed(missing)}; add one, or {FREE} for a free value, "
            f"as in {missing[0]}={FREE}, or give all the rest one with {_THE_REST}=0"
        )
    return [placed.get(i, default) for i in range(len(vertices))]


def _labels_and_values(x0: Any) -> tuple[Sequence[Label], list[object]]:
    if hasattr(x0, "iloc"):
        return _series_labels(x0), list(x0.to_numpy())
    if hasattr(x0, "keys"):
        labels = list(x0.keys())
        return labels, [x0[label] for label in labels]
    try:
        if isinstance(x0, set | frozenset | bytes):
            raise TypeError
        values = list(x0)
    except TypeError:
        raise InputError(
            f"{quoted(repr(x0))} is not a list of values; give one for each vertex"
        ) from None
    return unlabelled(len(values)), values


def _series_labels(series: "pandas.Series") -> Sequence[Label]:
    """Return the index as labels. pandas' default index is made up, and so is a slice of it."""
    if series.ndim != 1:
        raise InputError("a frame is not a list of values; give one of its columns")
    labels: list[Label] = series.index.tolist()
    return Numbered(labels) if type(series.index).__name__ == "RangeIndex" else labels


def state_names(labels: Labels, taken: Collection[str]) -> list[str]:
    """New names for the agents' states: x_ann, or x_1 by position if a label will not do."""
    indices = [str(label) for label in labels]
    if not all(is_name(f"x_{index}") for index in indices):
        indices = [str(k) for k in range(1, len(labels) + 1)]
    stem = "x"
    while any(f"{stem}_{index}" in taken for index in indices):
        stem += "x"
    return [f"{stem}_{index}" for index in indices]
