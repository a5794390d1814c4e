"""The words with which people head their columns and name their attributes."""

import re
from enum import Enum

from forestry.readers.text.cells import is_number


class Role(Enum):
    SOURCE = "source src from origin sender start von de quelle"
    TARGET = "target tgt dst dest to destination receiver end nach vers ziel"
    WEIGHT = (
        "weight weights w value values probability prob p rate count strength freq gewicht poids"
    )
    DIRECTION = "type directed direction"
    # Numbers, perhaps, but never weights.
    OTHER = (
        "id key index idx no nr time ts timestamp timeset datetime date year month day week since "
        "created updated color colour kind class category group layer line order "
        "penwidth len minlen fontsize arrowsize labeldistance labelangle labelfontsize "
        "opacity curvature rotation"
    )


_ROLES = {word: role for role in Role for word in role.value.split()}


def role(heading: str) -> Role | None:
    """What a heading says of its column. It knows the likes of `FromNodeId` and `Weight (kg)`."""
    word = re.sub(r"\(.*|[\W_]", "", heading.lower())
    stem = re.sub("(?<=.)(node|state|vertex|agent)?(id|name|label)?$", "", word, count=1)
    if re.fullmatch(r"|unnamed\d*|(edge|arc|row|su)(id)?", word):
        return Role.OTHER
    if re.fullmatch(r"(transition)?(rate(constant)?|prob(ability)?)s?", word):
        return Role.WEIGHT
    return _ROLES.get(word) or _ROLES.get(stem.removeprefix("edge"))


def is_arc_header(cells: list[str]) -> bool:
    """Whether the cells name a source and a target, and none is a number, as in an arc."""
    return not any(map(is_number, cells)) and {Role.SOURCE, Role.TARGET} <= set(map(role, cells))


def is_made_up(cells: list[str]) -> bool:
    """Whether these are what R or pandas calls columns that have no names."""
    numbers = range(len(cells))
    return cells in (
        [f"V{k + 1}" for k in numbers],
        [f"X{k + 1}" for k in numbers],
        [*map(str, numbers)],
    )


def names_weights(cells: list[str]) -> bool:
    """Whether these are headings such as `u,v,weight`. A single letter may be a symbol."""
    named = any(role(cell) is Role.WEIGHT and cell[1:] for cell in cells[2:])
    return named and not any(map(is_number, cells))
