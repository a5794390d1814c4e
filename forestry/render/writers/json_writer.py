"""JSON, with a line for each key and for each row. A value that is an iterator is streamed."""

import json
from collections.abc import Iterable, Iterator, Mapping


def write(data: Mapping[str, object]) -> Iterator[str]:
    for position, (key, value) in enumerate(data.items()):
        yield f"{',' if position else '{'}\n  {json.dumps(key)}: "
        nested = isinstance(value, list) and value and isinstance(value[0], list | dict)
        if isinstance(value, Iterable) and (nested or isinstance(value, Iterator)):
            yield "["
            for count, item in enumerate(value):
                yield f"{',' if count else ''}\n    {json.dumps(item)}"
            yield "\n  ]"
        else:
            yield json.dumps(value)
    yield "\n}\n"
