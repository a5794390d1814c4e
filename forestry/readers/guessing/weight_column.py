"""Which column or attribute holds the weights."""

from forestry.errors import quoted
from forestry.model.labels import listed
from forestry.model.transitions import called_by
from forestry.readers.content import Arcs
from forestry.readers.guessing.headings import is_a_key, may_name_weights
from forestry.readers.guessing.two_way import names_the_way_back
from forestry.readers.text.cells import (
    is_number,
    is_numeric,
    is_truth,
    is_word,
    looks_like_a_symbol,
    plain_value,
    whole,
)
from forestry.readers.text.headings import Role, role
from forestry.readers.text.source import Source

_SAMPLE = 100
# Seconds since 1970, from 1985 to 2037. Programs also count thousandths of them.
_MOMENTS = range(473_385_600, 2**31)


def weight_name(source: Source, arcs: Arcs) -> str | None:
    """The column that --weight names, or one headed as a weight, or else the only numeric one."""
    names = [name for name, cells in arcs.attributes.items() if any(cells) or name == arcs.weight]
    free = [n for n in names if n not in arcs.reserved and may_name_weights(n)]
    free = [name for name in free if name not in arcs.settled or role(name) is Role.WEIGHT]
    numeric = [name for name in free if _has_numbers(arcs, name)]
    symbolic = [name for name in free if name not in numeric and _has_formulas(arcs, name)]
    if (wanted := source.options.weight) is not None:
        found = [name for name in arcs.named(wanted) if name in names]
        if not found and wanted != "none":
            raise source.error(
                f"no column or attribute with values is named {quoted(wanted)}; "
                f"give --weight one of {listed([*names, 'none'])}"
            )
    else:
        found = (
            [name for name in names if name == arcs.weight or name.lower() == "weight"]
            or [name for name in free if role(name) is Role.WEIGHT]
            or numeric
            or list(filter(called_by, symbolic))
        )
    back = next((name for name in names if names_the_way_back(name) and names[1:]), None)
    way_back = f"if {quoted(back)} is for the way back, give each direction a row" if back else ""
    if len(found) > 1:
        if len(found) == 2 and not back:
            way_back = "if one is for the way back, give each direction a row"
        remedy = f"{way_back}, and if not, pick" if way_back else "pick"
        raise source.error(f"the weights could be {listed(found)}; {remedy} one with --weight")
    if back and found != [back]:
        source.warn(f"a row is one arc; {way_back}")
    source.notes.append(f"weights from {_called(found[0])}" if found else "every weight 1")
    if wanted is None and found:
        _doubt_the_column(source, arcs, found[0], symbolic)
    elif wanted is None:
        _doubt_the_ones(source, arcs, names, symbolic)
    unused = [_called(name) for name in (numeric if found else free) if name not in found]
    if wanted is None and unused:
        source.notes.append(f"ignored {listed(unused)} (see --weight)")
    return found[0] if found else None


def _has_numbers(arcs: Arcs, name: str) -> bool:
    """Whether the column has a number. TRUE counts only in a table, where it may mark the arcs."""
    cells = arcs.attributes[name]
    return any(is_number(cell) and (arcs.tabular or not is_truth(cell)) for cell in cells)


def _doubt_the_ones(source: Source, arcs: Arcs, names: list[str], symbolic: list[str]) -> None:
    """Every weight is 1, so name the columns that might have held the weights."""
    for name in (name for name in names if name not in arcs.reserved | arcs.settled):
        if name in symbolic or (_has_numbers(arcs, name) and not is_a_key(name)):
            source.warn(f"every weight is 1; if they are in {quoted(name)}, say so with --weight")
    for name in arcs.attributes:
        if arcs.tabular and name not in names and role(name) is Role.WEIGHT:
            source.warn(f"every weight is 1, as the column {quoted(name)} is empty")


def _doubt_the_column(source: Source, arcs: Arcs, name: str, symbolic: list[str]) -> None:
    """Doubt a column with an unknown heading that has zeros or timestamps, or a symbolic rival."""
    if role(name) is not None:
        return
    cells, taken = set(arcs.attributes[name]), f"{_called(name)} is taken for the weights"
    if symbolic and name != arcs.weight and not called_by(name):
        source.warn(f"{taken}; if they are in {quoted(symbolic[0])}, say so with --weight")
    elif name != arcs.weight and any(is_number(c) and not plain_value(c) for c in cells):
        source.warn(
            f"{taken}, so an arc is dropped where it is 0; if it means something else, "
            "add --weight none"
        )
    elif any(all((whole(c) or 0) // unit in _MOMENTS for c in cells) for unit in (1, 1_000)):
        source.warn(f"{taken}; if it holds times, add --weight none")


def _has_formulas(arcs: Arcs, name: str) -> bool:
    """Whether the cells look like formulas. Below a heading such as `k`, any word does."""
    if name == "label" and not arcs.tabular:
        return False
    return looks_like_a_symbol(name) or any(map(_is_formula, arcs.attributes[name][:_SAMPLE]))


def _is_formula(cell: str) -> bool:
    return looks_like_a_symbol(cell) or (bool(cell) and not is_numeric(cell) and not is_word(cell))


def _called(name: str) -> str:
    return f"column {name}" if name.isdigit() else quoted(name)
