"""The arcs of a list that `--where` keeps."""

from dataclasses import replace

from forestry.errors import quoted
from forestry.model.labels import listed
from forestry.readers.content import Arcs
from forestry.readers.meaning.vertices import spelling
from forestry.readers.text.cells import is_number, plain_value
from forestry.readers.text.source import Source


def selected(source: Source, arcs: Arcs) -> Arcs:
    """The arcs that meet every condition. A vertex that only the other arcs touch is left out."""
    kept = list(range(len(arcs.places)))
    for wanted, value in source.options.where.items():
        names = arcs.named(wanted)
        if len(names) != 1:
            others = listed(filter(None, arcs.attributes))
            raise source.error(
                f"apart from the ends of the arcs, no column or attribute is named {quoted(wanted)}"
                + (f"; give --where one of {others}" if others else "; leave --where out")
            )
        arcs = replace(arcs, settled=arcs.settled | {*names})
        if value != "*":
            kept = _with_value(source, arcs, kept, names[0], value)
            source.notes.append(f"only where {names[0]} is {quoted(value)}")
    chosen = arcs.at(kept)
    gone = {*arcs.sources, *arcs.targets} - {*chosen.sources, *chosen.targets}
    return replace(chosen, vertices=[vertex for vertex in arcs.vertices if vertex not in gone])


def _with_value(source: Source, arcs: Arcs, among: list[int], name: str, value: str) -> list[int]:
    """The positions at which the column has the value. A number may be spelt in another way."""
    cells = arcs.attributes[name]
    present = dict.fromkeys(cells[k] for k in among)
    matches = {value} & present.keys()
    if not matches and is_number(value) and (number := plain_value(value)) is not None:
        matches = {cell for cell in present if is_number(cell) and plain_value(cell) == number}
    if not matches:
        which = "no arc" if len(among) == len(cells) else "no arc that meets the other conditions"
        raise source.error(
            f"{which} has {quoted(value)} as its {quoted(name)}; "
            f"give --where one of {listed(map(quoted, present))}"
        )
    for cell in (cell for cell in present if cell not in matches):
        if spelling(cell) in ("", spelling(value)):
            message = f"arcs whose {quoted(name)} is {quoted(cell)} are left out"
            source.warn(f"{message}; if they belong here, write {quoted(value)} for each")
    return [k for k in among if cells[k] in matches]
