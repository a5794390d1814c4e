"""Weights that stand in dictionaries, whether those were written as JSON or as Python.

{"a": {"b": 0.5}}                     a matrix, in which an outer key is a row
{"a": [0.5, 0.5]}                     the same, with its columns in the order of the keys
{"a": {"b": {"weight": 0.5}}}         the arc a → b, as networkx writes it
{("a", "b"): 0.5}                     the same arc
[{"from": "a", "to": "b", "p": 0.5}]  a table, with a row for each record
"""

from collections.abc import Mapping, Sequence

from forestry.errors import quoted
from forestry.limits import MAX_CELLS
from forestry.model.labels import listed
from forestry.readers.content import (
    ABOVE,
    KEYS,
    Content,
    Edge,
    Entry,
    Line,
    Nested,
    Network,
    Square,
    Table,
)
from forestry.readers.literals.documents import Object, depth, list_of, parts, text, unwrapped
from forestry.readers.text.cells import is_word
from forestry.readers.text.headings import Role, is_arc_header, is_made_up, role
from forestry.readers.text.source import Source

_HOW = 'give one dictionary of rows, as {"a": {"b": 0.5}}, one list of records, or nodes and edges'


def content_in(source: Source, document: object) -> Content:
    if not isinstance(document, dict):
        return _records(source, list_of(source, dict, document, "records"))
    if isinstance(document.get("data"), list) and "columns" in document:  # pandas' "split"
        rows = [list(map(text, row)) for row in list_of(source, list, document["data"], "data")]
        header = list(map(text, list_of(source, object, document["columns"], "columns")))
        index = list(map(text, list_of(source, object, document.get("index", []), "index")))
        if index and len(index) != len(rows):
            raise source.error('"index" must have one label for each row; correct it')
        return _table(header, rows, index)
    if edges := _paired(document):
        return Network(edges)
    if depth(document) == 3 and (edges := _listed_by_source(document)):
        return Network(edges, [*document])
    if depth(document) == 2 and all(isinstance(value, list) for value in document.values()):
        return _lists(source, {key: list(map(text, row)) for key, row in document.items()})
    if all(isinstance(value, dict) for value in document.values()):
        if depth(document) == 2:
            return _nested(source, document)
        if len(document) > 1 and all(map(_is_boxed, document.values())):
            return _nested(source, {u: {v: x for v, [x] in document[u].items()} for u in document})
        if edges := _as_networkx_lists_them(document):
            return Network(edges, list(document))
    return _among_others(source, document)


def square(source: Source, rows: Sequence[Sequence[object]], labels: Sequence[object]) -> Square:
    """A matrix that is given in full, with a label for each row or with none."""
    if not rows or {*map(len, rows), len(labels or rows)} != {len(rows)}:
        raise source.error("the matrix must be square, with one vertex for each row; correct it")
    entries = [
        Entry(f"row {i + 1}, column {j + 1}", i, j, text(cell))
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
    ]
    return Square(len(rows), entries, list(map(text, labels)) or None)


def _among_others(source: Source, document: Object) -> Content:
    """The weights are one value of several, as in {"name": …, "transitions": …}."""
    document = {key: value for key, value in document.items() if key != "schema"}  # by pandas
    deep = [key for key, value in document.items() if depth(value) > 1 or _paired(value)]
    if len(deep) != 1:
        found = f"{listed(map(quoted, deep))} could each hold" if deep else "nothing in it holds"
        raise source.error(f"{found} the weights; {_HOW}")
    content: Content
    inner, labels = document.pop(deep[0]), []
    if isinstance(inner, list) and isinstance(inner[0], list):
        rows = [list(map(text, row)) for row in list_of(source, list, inner, deep[0])]
        if "states" in document and not any(is_word(row[0]) for row in rows if row):
            labels = list_of(source, object, document.pop("states"), "states")
        content = square(source, rows, labels) if labels else _table([], rows)
    else:
        content = content_in(source, inner)
    source.notes.append(f"from {quoted(deep[0])}")
    if document:
        source.warn(f"only {quoted(deep[0])} is read, without {listed(map(quoted, document))}")
    return content


def _table(header: list[str], rows: list[list[str]], index: Sequence[str] = ()) -> Table:
    """The table as it would stand in a CSV file. It may be a matrix only if it is nearly square."""
    is_square = not header or len(header) - len(rows) in (0, 1)
    lists_arcs = (
        is_square and _counts(index) and not is_arc_header(header) and _has_ends(header, rows)
    )
    layout = None if is_square and not lists_arcs else ABOVE
    if index and not (layout and _counts(index)):
        header, layout = ["", *header], None
        rows = [[label, *row] for label, row in zip(index, rows, strict=True)]
    lines = [Line(f"row {k}", cells) for k, cells in enumerate(rows, 1)]
    shape = "arcs" if lists_arcs else None
    return Table([Line(KEYS, header), *lines] if header else lines, shape, layout=layout)


def _has_ends(header: list[str], rows: list[list[str]]) -> bool:
    """Whether two keys hold only words. The labels of a matrix's rows, being keys, do not count."""
    keys, columns = set(header), zip(*rows, strict=False)
    worded = (all(map(is_word, cells)) and not keys.issuperset(cells) for cells in columns)
    return bool(header) and sum(worded) > 1


def _records(source: Source, records: Sequence[Mapping[str, object]]) -> Table:
    keys = list(dict.fromkeys(key for record in records for key in record if key != "_row"))
    index = [text(record["_row"]) for record in records if "_row" in record]  # by R's jsonlite
    if len(keys) * len(records) > MAX_CELLS:
        raise source.error(f"its records make more than {MAX_CELLS:,} cells; list only the arcs")
    rows = [[text(record.get(k, "")) for k in keys] for record in records]
    if len(index) == len(rows):
        return _table(keys, rows, index)
    if len(keys) == len(rows) and not is_arc_header(keys) and not _has_ends(keys, rows):
        _doubt_the_order(source, keys)
    return _table(keys, rows)


def _doubt_the_order(source: Source, keys: list[str]) -> None:
    """Keys label one side of a matrix, and the other side has only positions."""
    if keys[1:] and keys == sorted(keys) and not is_made_up(keys):
        source.warn(
            f"rows and columns are both taken to follow the order of the keys, "
            f"{listed(map(quoted, keys))}, which pprint and sort_keys change; "
            "if the keys were sorted, write them in their first order"
        )


def _counts(keys: Sequence[str]) -> bool:
    """Whether the keys are 0, 1, 2, …, as pandas numbers the rows that have no labels."""
    return all(key == str(k) for k, key in enumerate(keys))


def _paired(document: object) -> list[Edge]:
    """The arcs of a dictionary whose keys are all pairs, and whose values are their weights."""
    edges = []
    for key, value in document.items() if isinstance(document, dict) else ():
        ends = parts(key[1:-1], ",") if key[:1] + key[-1:] == "()" else parts(key, "->|→")
        if len(ends) != 2 or (depth(value) and not _names_a_weight(value)):
            return []
        edges.append(_edge(unwrapped(ends[0]), unwrapped(ends[1]), value))
    return edges


def _names_a_weight(data: object) -> bool:
    return isinstance(data, dict) and Role.WEIGHT in map(role, data)


def _listed_by_source(document: Object) -> list[Edge]:
    """The arcs in rows like [("b", 0.5)] or [{"to": "b", "p": 0.5}], where "b" is a key too."""
    edges = []
    for tail, row in document.items():
        for item in row if isinstance(row, list) else [None]:
            pair = item
            if isinstance(item, dict) and Role.SOURCE not in map(role, item):
                heads = [item[key] for key in item if role(key) is Role.TARGET]
                pair = [*heads, {key: item[key] for key in item if role(key) is not Role.TARGET}]
            if not (isinstance(pair, list) and len(pair) == 2 and text(pair[0]) in document):
                return []
            edges.append(_edge(tail, text(pair[0]), pair[1]))
    return edges


def _is_boxed(row: Object) -> bool:
    """Whether each value stands alone in a list, as R's jsonlite writes a number."""
    return all(
        isinstance(value, list) and len(value) == depth(value) == 1 for value in row.values()
    )


def _edge(tail: str, head: str, data: object) -> Edge:
    attributes = data if isinstance(data, dict) else {"weight": data}
    place = f"the edge from {quoted(tail)} to {quoted(head)}"
    return Edge(place, tail, head, {name: text(value) for name, value in attributes.items()})


def _as_networkx_lists_them(document: Mapping[str, Object]) -> list[Edge]:
    """The arcs of `to_dict_of_dicts`. A multigraph has one more level, for the edges' keys."""
    edges = []
    for tail, row in document.items():
        for head, data in row.items():
            if not isinstance(data, dict) or not (head in document or _names_a_weight(data)):
                return []
            is_keyed = data and all(isinstance(value, dict) for value in data.values())
            edges += [_edge(tail, head, one) for one in (data.values() if is_keyed else [data])]
    return edges


def _lists(source: Source, lists: Mapping[str, list[str]]) -> Content:
    """Each key has a row of a matrix, its neighbours, or a column of a table."""
    keys, items = list(lists), {item for row in lists.values() for item in row}
    lengths = set(map(len, lists.values()))
    worded = sum(all(map(is_word, row)) for row in lists.values())
    has_ends = (is_arc_header(keys) and all(map(role, keys))) or 1 < worded < len(keys)
    if lengths == {len(keys)} and not has_ends and not any(map(is_word, items & {*keys})):
        _doubt_the_order(source, keys)
        return _nested(source, {u: dict(zip(keys, row, strict=True)) for u, row in lists.items()})
    strangers = items - {*keys}
    if strangers != items and not is_arc_header(keys) and all(map(is_word, strangers)):
        return Network([_edge(u, v, {}) for u in keys for v in lists[u]], keys)
    if len(lengths) > 1:
        raise source.error(f"its lists differ in length; {_HOW}")
    return _table(keys, list(map(list, zip(*lists.values(), strict=True))))


def _nested(source: Source, rows: Mapping[str, Mapping[str, object]]) -> Content:
    """A matrix, unless the keys on one level are pandas' index, and on the other are headings."""
    outer, inner = list(rows), list(dict.fromkeys(key for row in rows.values() for key in row))
    is_full = all(len(row) == len(inner) for row in rows.values())
    if is_full and inner and rows.keys().isdisjoint(inner):
        if _counts(inner) or is_arc_header(outer):
            return _records(source, [{key: rows[key][k] for key in outer} for k in inner])
        if _counts(outer) or is_arc_header(inner):
            return _records(source, list(rows.values()))
    cells = {u: {v: text(value) for v, value in row.items()} for u, row in rows.items()}
    return Nested(cells, inner)
