"""The table of formats.

Each module has a `NAME`, a test `recognises(source)`, and `read(source)`.
"""

from typing import Protocol

from forestry.readers.content import Content
from forestry.readers.formats import (
    arrows,
    delimited,
    dot,
    edge_dicts,
    foreign,
    gexf,
    gml,
    graphml,
    json_graph,
    latex,
    long_form,
    markdown,
    markovchain,
    matrix_market,
    pajek,
    pasted,
    sparse,
    transitions,
    xlsx,
)
from forestry.readers.text.source import Source


class Format(Protocol):
    NAME: str

    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source) -> Content: ...


# The first that recognises a file reads it.
FORMATS: tuple[Format, ...] = (
    xlsx,
    foreign,
    markovchain,
    long_form,
    sparse,
    graphml,
    gexf,
    matrix_market,
    pajek,
    json_graph,
    dot,
    gml,
    latex,
    pasted,
    transitions,
    edge_dicts,
    markdown,
    arrows,
    delimited,
)
