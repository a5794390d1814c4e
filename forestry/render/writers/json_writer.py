"""JSON, with a line for each key and for each row. Iterators and long texts are streamed."""

import json
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from forestry.exact.symbolic import Symbolic
from forestry.render.digits import Texts

_AT_ONCE = 200  # texts


def write(data: Mapping[str, object]) -> Iterator[str]:
    for position, (key, value) in enumerate(data.items()):
        yield f"{',' if position else '{'}\n  {json.dumps(key)}: "
        nested = isinstance(value, list) and value and isinstance(value[0], list | dict | Texts)
        if isinstance(value, Iterable) and (nested or isinstance(value, Iterator)):
            yield "["
            for count, item in enumerate(value):
                yield f"{',' if count else ''}\n    "
                yield from _line(item)
            yield "\n  ]"
        else:
            yield from _line(value)
    yield "\n}\n"


def _line(value: object) -> Iterator[str]:
    if not isinstance(value, Texts):
        yield json.dumps(value, default=list)
        return
    texts, separator = iter(value), ""
    at_once = 1 if Symbolic in map(type, value.values) else _AT_ONCE  # one formula can be very long
    yield "["
    while some := list(islice(texts, at_once)):
        yield separator + json.dumps(some)[1:-1]
        separator = ", "
    yield "]"
