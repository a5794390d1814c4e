"""A list of reversible steps, with a column for the forward rate and one for the reverse rate."""

import re
import unicodedata
from dataclasses import replace

from forestry.errors import quoted
from forestry.readers.content import Arcs
from forestry.readers.guessing.headings import words_of
from forestry.readers.text.headings import Role, role
from forestry.readers.text.source import Source

_QUANTITY = r"(?:[kqpw]|(?:transition)?(?:rate(?:const(?:ant)?)?|prob(?:ability)?|count|weight)s?)"
_FORWARD = r"forwards?|fwd|fw|for|f|on|plus|\+|p(?=\d)|12|ij|ab|uv|"
_BACK = r"reversed?|backwards?|back|bwd|bw|rev|r|b|off|minus|-|m(?=\d)|21|ji|ba|vu"
_UNIT = r"(?:[(\[/](?!forw|fwd|back|bwd|rev)|[ _](?:per|m?s|sec|min|hz)(?![a-z])).*"


def names_the_way_back(heading: str) -> bool:
    """Whether the heading is one like `reverse rate` or `k_off`."""
    named = re.search(
        r"\b(?:(?:re|in)versed?|rev|back(?:wards?)?|return rate)\b", words_of(heading)
    )
    return bool(named) or _quantity(heading, _BACK) is not None


def both_ways(source: Source, arcs: Arcs) -> tuple[Arcs, str] | None:
    """The arcs with each way back added, and the name of their weights, if two columns pair up."""
    names = [name for name in arcs.attributes if name not in arcs.reserved]
    backs = {_quantity(name, _BACK): name for name in names}
    pairs = [
        (name, backs[quantity])
        for name in names
        if (quantity := _quantity(name, _FORWARD)) is not None and quantity in backs
    ]
    if len(pairs) != 1 or any(role(n) is Role.WEIGHT for n in names if n not in pairs[0]):
        return None
    [(forward, back)] = pairs
    there, home = arcs.attributes[forward], arcs.attributes[back]
    reversible = [k for k, cell in enumerate(home) if cell]
    rows = set(zip(arcs.sources, arcs.targets, there, strict=True))
    if all((arcs.targets[k], arcs.sources[k], home[k]) in rows for k in reversible) and any(home):
        return None  # each way back has a row of its own
    if arcs.undirected:
        message = f"an undirected edge has no way that is {quoted(forward)}; make it directed"
        raise source.error(message, arcs.places[min(arcs.undirected)])
    source.notes.append(f"weights from {quoted(forward)}, and from {quoted(back)} for the way back")
    heading = "rate constant" if str(_quantity(back, _BACK)).startswith("k") else forward
    doubled = arcs.at([*range(len(there)), *reversible])
    others = {name: cells for name, cells in doubled.attributes.items() if name not in pairs[0]}
    return replace(
        doubled,
        sources=[*arcs.sources, *(arcs.targets[k] for k in reversible)],
        targets=[*arcs.targets, *(arcs.sources[k] for k in reversible)],
        attributes={**others, heading: [*there, *filter(None, home)]},
    ), heading


def _quantity(heading: str, direction: str) -> str | None:
    """What is left of a heading without its word for the direction, or None if it has no such word.

    >>> [_quantity(heading, _BACK) for heading in ("k_off (1/s)", "k-1", "Reverse rate", "b")]
    ['k', 'k1', 'rate', None]
    """
    text = unicodedata.normalize("NFKC", heading).lower().replace("−", "-")
    text = re.sub(r"[\s_.(){}]|-(?=[a-z])", "", re.sub(_UNIT, "", text))
    found = re.fullmatch(rf"({_QUANTITY}?)({direction})({_QUANTITY}?\d*)", text)
    if found and (found[1] or found[3][:1].isalpha() or len(found[2]) > 2) and text != "pr":
        return found[1] + found[3]
    return None
