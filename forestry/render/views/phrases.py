"""Wording and JSON shapes that several views share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain, repeat

from forestry.chains.structure import Structure
from forestry.exact.counts import counted
from forestry.exact.rationals import decimal_text, exact_decimal
from forestry.exact.values import Exact, text
from forestry.model.digraph import Digraph
from forestry.model.labels import Label, braced, listed
from forestry.render.digits import Digits
from forestry.render.document import Block, Inline, Paragraph, Table, View, say
from forestry.render.fitting.denominators import unused_name

WEIGHT_OF = {"discrete": "transition's probability", "continuous": "rate"}


def names(labels: Iterable[Label]) -> list[str]:
    return [str(label) for label in labels]


def about(digraph: Digraph | Structure) -> dict[str, object]:
    """The keys that every result about one digraph carries."""
    found: dict[str, object] = {"vertices": names(digraph.vertices)}
    if digraph.symbols:
        found["symbols"] = list(digraph.symbols)
        found["conditions"] = [f"{text(weight)} > 0" for weight in digraph.doubtful_weights()]
    return found


def name_of_f(digraph: Digraph) -> str:
    """Return a name for the forests' total weight: "f", unless a symbol has that name."""
    return unused_name("f_total" if "f" in digraph.symbols else "f", digraph.symbols)


def validity(digraph: Digraph | Structure, subject: str = "This") -> list[Block]:
    """Return a sentence on where a result with symbols holds, or nothing without symbols."""
    if not digraph.symbols:
        return []
    weights = WEIGHT_OF[digraph.time] if isinstance(digraph, Structure) else "arc's weight"
    parts: list[Inline] = [f"{subject} holds wherever every {weights} is positive"]
    for position, weight in enumerate(digraph.doubtful_weights()):
        parts += [", " if position else ", which needs ", weight, " > 0"]
    return [Paragraph([*parts, "."])]


def caveats(notes: Iterable[str]) -> list[Block]:
    return [say(f"Note: {note}.") for note in notes]


def with_notes(view: View, notes: Sequence[str]) -> View:
    """The view with these caveats in every format, since standard error does not reach a file.

    People get a sentence for each, JSON gets the key `notes`, and the first table of a CSV file
    gets a last column `note`, whose first cell has them all.
    """

    def tables() -> list[Block]:
        first, *others = (view.tables or view.blocks)()
        assert isinstance(first, Table)
        cells = chain([". ".join(notes)], repeat(""))
        rows = ([*row, note] for row, note in zip(first.rows, cells, strict=False))
        return [Table([*first.header, "note"], rows, first.align + "l"), *others]

    if not notes:
        return view
    return View(
        lambda: [*view.blocks(), *caveats(notes)],
        lambda: {**view.data(), "notes": list(notes)},
        tables,
    )


def with_decimal(value: Exact, places: int, *, alone: bool = False) -> list[Inline]:
    """A fraction and its decimal. With `alone`, a decimal that is exact stands for both."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return [value]
    if decimal := exact_decimal(value, places):
        return [decimal] if alone else [value, f" = {decimal}"]
    return [value, f" ≈ {decimal_text(value, places)}"]


def number(value: Exact, digits: Digits) -> list[Inline]:
    """In a sentence: a fraction and its decimal, or the decimal that was asked for."""
    return with_decimal(value, 4) if digits.are_exact else [digits.cell(value)]


def size_of(digraph: Digraph) -> str:
    return f"{counted(len(digraph.vertices), 'vertex')} and {counted(digraph.arc_count, 'arc')}"


def bicomponents_of(digraph: Digraph, most: int = 12) -> str:
    return listed((braced(K, most) for K in digraph.basic_bicomponents), most)


def with_summary_table(blocks: Callable[[], Sequence[Block]], data: Mapping[str, object]) -> View:
    """Return a view whose CSV is one row of the JSON's plain values, for want of a table."""
    flat = {key: value for key, value in data.items() if isinstance(value, str | int)}
    flat |= {k: v for value in data.values() if isinstance(value, dict) for k, v in value.items()}
    table = Table(list(flat), [[str(value) for value in flat.values()]], "l" * len(flat))
    return View(blocks, lambda: data, lambda: [table])
