"""The blocks of a result, with each table and matrix in a form that fits."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice

from forestry.exact.values import ONE, Exact
from forestry.render.digits import Numeral
from forestry.render.document import (
    Block,
    Definition,
    Equation,
    Inline,
    Over,
    Table,
    is_words,
    plain,
    say,
)
from forestry.render.fitting.denominators import Names, as_a_decimal
from forestry.render.fitting.measure import Measure

_ROWS_MEASURED = 2_000  # of a table that comes as a stream
_CHARACTERS_MEASURED = 200_000_000  # the rows are kept meanwhile, so long ones must be fewer
_NARROWEST = 12  # digits
# In TeX, a matrix has its columns closer than a table has, and needs more room on its left.
_CLOSER, _MORE_ON_THE_LEFT = 2, 21
_MOST_STACKED_ROWS, _LONGEST_SLASHED = 10, 12


def fitted(blocks: Sequence[Block], measure: Measure) -> list[Block]:
    names = Names(block for block in blocks if isinstance(block, Definition))
    shown: list[Block] = []
    for block in blocks:
        match block:
            case Equation() if not fits(block, measure):
                shown += _matrix(block, measure, names)
            case Table(rows=Iterator()):
                shown.append(_stream(block, measure))
            case Table():
                shown += _table(block, measure, names)
            case _:
                shown.append(block)
        shown += names.new_definitions()
    return shown


def fits(equation: Equation, measure: Measure) -> bool:
    table, lead = equation.table("" if measure.tex else equation.name), _lead(equation, measure)
    # Type has the factor beside the matrix, and text has it on a line above.
    room = measure._replace(line=measure.line - lead) if measure.typeset else measure
    rows = list(table.rows)
    if lead > measure.line or not room.holds(table) or len(rows) > room.rows_to_a_page(rows):
        return False
    # Stacked in type, a fraction of 16 digits does not look like the float that it is.
    return not measure.typeset or all(as_a_decimal(x) is x for row in rows for x in row)


def _lead(equation: Equation, measure: Measure) -> int:
    """The room that the equation needs beyond that of its matrix as a table."""
    if measure.tex:
        displayed = measure._replace(tex="large fractions")
        factor = 0 if equation.denominator == 1 else displayed.width(ONE / equation.denominator)
        spacing = _MORE_ON_THE_LEFT - _CLOSER * equation.matrix.shape[1]
        return measure.width(equation.name) + factor + spacing
    if measure.typeset or equation.denominator != 1:
        return measure.width(equation.denominator) + 8
    return 0


def _table(table: Table, measure: Measure, names: Names) -> list[Table]:
    if measure.tex and len(table.header) <= 3 and len(rows := [*table.rows]) > _MOST_STACKED_ROWS:
        table = replace(table, rows=list(zip(*map(_slashed, zip(*rows, strict=True)), strict=True)))
    if not measure.holds(table):
        table = replace(table, rows=names.shortened(_once(table, measure)))
    return _parts(table, measure)


def _slashed(column: Sequence[Inline]) -> Sequence[Inline]:
    """The column with slashes, which take half the height, if all its fractions are short."""
    fractions = (x for x in column if not is_words(x) and "/" in plain(x))
    if all(isinstance(x, Fraction) and len(plain(x)) <= _LONGEST_SLASHED for x in fractions):
        return [Numeral(plain(x)) if isinstance(x, Fraction) else x for x in column]
    return column


def _once(table: Table, measure: Measure) -> list[Sequence[Inline]]:
    """The rows, with each long value of the last column given once and cited after that."""
    first: dict[Exact, str] = {}
    rows: list[Sequence[Inline]] = []
    for key, *cells in table.rows:
        last = cells[-1] if table.keys == 1 and cells else None
        if isinstance(last, Exact) and measure.width(last) > measure.widest // 2:
            cells[-1] = first.get(last, last)
            first.setdefault(last, f"as for {plain(key)}")
        rows.append([key, *cells])
    return rows


def _matrix(equation: Equation, measure: Measure, names: Names) -> list[Block]:
    """A matrix in parts or row by row, whichever is shorter. Long entries go row by row."""
    table, name = equation.table(equation.name), equation.name
    labels: dict[tuple[Inline, ...], list[str]] = {}
    for label, *entries in table.rows:
        labels.setdefault(tuple(entries), []).append(plain(label))
    if equation.denominator == 1:
        distinct = names.shortened(list(labels))
    else:
        distinct = _over(list(labels), equation.denominator, names)
    entries_of = {v: row for row, same in zip(distinct, labels.values(), strict=True) for v in same}
    rows = [[label, *entries_of[plain(label)]] for label, *_ in table.rows]

    by_rows: list[Block] = []
    for entries, same in zip(distinct, labels.values(), strict=True):
        by_rows += _row(name, same, len(same) == len(rows), table.header[1:], entries, measure)
    lines = sum(len(list(block.rows)) + 3 for block in by_rows if isinstance(block, Table))
    widths = measure.widths(distinct)
    at_least = len(rows) * (sum(widths) + measure.gap * len(widths)) // measure.line
    if widths[1:] and (max(widths) > measure.line // 2 or lines < at_least):
        return by_rows
    parts = _parts(replace(table, rows=rows), measure)
    is_shorter = lines < sum(len(list(part.rows)) + 4 for part in parts)
    if widths[1:] and (is_shorter or any(part.widths for part in parts)):
        return by_rows
    if not parts[1:]:
        is_named = any(isinstance(x, Over) for row in distinct for x in row)
        return [say(f"{name}, with named denominators:"), *parts] if is_named else [*parts]
    leads = (say(f"{name}, part {k} of {len(parts)}:") for k in range(1, len(parts) + 1))
    return [block for pair in zip(leads, parts, strict=True) for block in pair]


def _over(rows: Sequence[Sequence[Inline]], f: Exact, names: Names) -> list[list[Inline]]:
    name = names.name(f, "f", [x for row in rows for x in row if isinstance(x, Exact)])
    return [[Over(x, name) if isinstance(x, Exact | str) and x else x for x in row] for row in rows]


def _row(
    name: str,
    labels: Sequence[str],
    is_every: bool,
    columns: Sequence[str],
    entries: Sequence[Inline],
    measure: Measure,
) -> list[Block]:
    """The entries that some rows share. Zeros are listed only if every row is the same."""
    pairs = [pair for pair in zip(columns, entries, strict=True) if pair[1] or is_every]
    pairs = pairs or [(columns[0], entries[0])]
    which = f"{'rows' if labels[1:] else 'row'} {', '.join(map(_quoted, labels))}"
    lead = f"{name}, in {'every row' if is_every and labels[1:] else which}"
    if len(pairs) < len(columns):
        lead += " (other entries are 0)"
    table = Table(["column", "entry"], pairs, "ll", headed=False)
    return [say(f"{lead}:"), *_parts(table, measure)]


def _quoted(label: str) -> str:
    """The label for a list: in quotes if it has a space, a comma or a quote in it."""
    return label if re.fullmatch(r"[^\s,\"]+", label) else json.dumps(label, ensure_ascii=False)


def _parts(table: Table, measure: Measure) -> list[Table]:
    """The table in the fewest parts that fit the line and the page, about equally wide."""
    rows = list(table.rows)
    widths = measure.widths([table.header, *rows] if table.headed or not rows else rows)
    groups = _columns(table, widths, measure)
    for line in range(measure.line - 1, measure.line // 2, -1) if groups[1:] else ():
        if len(evener := _columns(table, widths, measure._replace(line=line))) > len(groups):
            break
        groups = evener
    parts = []
    for group in groups:
        header, align = [table.header[j] for j in group], "".join(table.align[j] for j in group)
        cells = [[row[j] for j in group] for row in rows]
        part = Table(header, cells, align, table.headed, table.keys)
        part = _wrapped(part, [widths[j] for j in group], measure)
        step = max(1, len(rows) if part.widths else measure.rows_to_a_page(cells))
        parts += [replace(part, rows=cells[k : k + step]) for k in range(0, len(rows) or 1, step)]
    return parts


def _columns(table: Table, widths: Sequence[int], measure: Measure) -> list[list[int]]:
    """The columns of each part. A column without a heading stays with the column before it."""
    keys = range(table.keys)
    groups = [list(keys)]
    for j in range(len(keys), len(widths)):
        needed = [*groups[-1], j]
        if table.header[j + 1 : j + 2] == [""]:
            needed.append(j + 1)
        is_full = not measure.has_room([widths[k] for k in needed])
        if is_full and table.header[j] and len(groups[-1]) > len(keys):
            groups.append(list(keys))
        groups[-1].append(j)
    return groups


def _stream(table: Table, measure: Measure) -> Table:
    """A table whose rows pass once, with widths from its first rows. Longer cells get broken."""
    rows = iter(table.rows)
    first, room = [], _CHARACTERS_MEASURED
    for row in islice(rows, _ROWS_MEASURED):
        first.append(row)
        if (room := room - sum(len(cell) for cell in row if isinstance(cell, str))) < 0:
            break
    table, widths = replace(table, rows=chain(first, rows)), measure.widths([table.header, *first])
    may_go_on = len(first) == _ROWS_MEASURED or room < 0
    is_long = may_go_on or len(first) > measure.rows_to_a_page(first)
    return _wrapped(table, widths, measure, always=is_long)


def _wrapped(table: Table, widths: Sequence[int], measure: Measure, always: bool = False) -> Table:
    """The table with widths that fit. The last column gets the rest, or half a line if needed."""
    if measure.has_room(widths) and not always:
        return table
    *before, last = widths
    room, narrowest = measure.line - measure.gap * len(widths), _NARROWEST * measure.digit
    while sum(before) > room - min(last, room // 2) and max(before) > narrowest:
        before = [min(width, max(before) * 9 // 10) for width in before]
    widths = [*before, max(room - sum(before), narrowest)]
    return replace(table, widths=widths, align=table.align[:-1] + "l")
