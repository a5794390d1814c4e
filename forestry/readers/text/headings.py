"""The words with which people head their columns and name their attributes."""

import re
from enum import Enum
from itertools import permutations, product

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
# The last of several words, as in `edge_type` and `relationId`, or the first, as in `date_added`.
_OTHER_WORDS = re.compile(
    r"^(?i:id|date|timestamp)[\W_]|(?:(?<!(?i:per))[\W_]"
    r"(?i:id|key|index|no|type|code|class|category|date|year|timestamp|colou?r|at|lat|lon|lng)"
    r"|(?<=[a-z])(?<!Per)(?:Id|ID|Key|Index|Type|Code|Class|Category|Date|Year|Timestamp|Colou?r|At))$"
)


# The one word in which the headings of two ends differ. Numbers and letters imply no direction.
_DIRECTED_PAIRS = {
    *product(
        ["source", "src", "from", "origin", "orig", "sender", "current", "previous", "prev", ""],
        ["target", "tgt", "dst", "dest", "to", "destination", "receiver", "recipient", "next"],
    ),
    *product(["previous", "prev", "old"], ["current", "present", "new"]),
    *product(["previous", "prev"], [""]),
    *product(["reactant", "substrate"], ["product"]),
    *[("present", "next"), ("initial", "final"), ("before", "after")],
    *[("yesterday", "today"), ("today", "tomorrow")],
}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_MOST_HEADINGS = 20
_PAIRS = {("1", "2"), ("a", "b"), ("u", "v"), ("i", "j")}


def role(heading: str) -> Role | None:
    """What a heading says of its column. It knows the likes of `FromNodeId` and `Weight (kg)`."""
    word = re.sub(r"\(.*|[\W_]", "", heading.lower())
    stem = re.sub("(?<=.)(node|state|vertex|agent)?(id|name|label)?$", "", word, count=1)
    if re.fullmatch(r"|unnamed\d*|(edge|arc|row|su)(id)?", word):
        return Role.OTHER
    if re.fullmatch(r"(transition)?(rate(constant)?|prob(ability)?)s?", word):
        return Role.WEIGHT
    return _ROLES.get(word) or _ROLES.get(stem.removeprefix("edge"))


def may_name_weights(heading: str) -> bool:
    """Whether the column could hold weights, unlike one that is headed as an id or a date."""
    return role(heading) is Role.WEIGHT or not (role(heading) or _OTHER_WORDS.search(heading))


def words_of(heading: str) -> str:
    """The words of a heading in lower case, so that `edgeID` and `edge_id` are both `edge id`."""
    return " ".join(_WORD.findall(heading)).lower()


def is_a_key(heading: str) -> bool:
    """Whether the column only numbers the rows, or the parallel edges of a multigraph."""
    keys = r"(networkx |edge |arc |row |su)?(key|id)|unnamed.*"
    return not heading or re.fullmatch(keys, words_of(heading)) is not None


def paired_ends(headings: list[str]) -> list[tuple[int, int]]:
    """The positions of headings that name a source and a target by differing in one word.

    >>> paired_ends(["to_user", "from_user", "n"]), paired_ends(["net", "node1", "node2"])
    ([(1, 0)], [(1, 2)])
    """
    words = [{*map(str.lower, _WORD.findall(heading))} for heading in headings[:_MOST_HEADINGS]]
    found = []
    for (i, own), (j, other) in permutations(enumerate(words), 2):
        pair = " ".join(own - other), " ".join(other - own)
        if own and (pair in _DIRECTED_PAIRS or (pair in _PAIRS and i < j)):
            found.append((i, j))
    return found


def is_arc_header(cells: list[str]) -> bool:
    """Whether the cells name a source and a target, and none is a number, as in an arc."""
    return {Role.SOURCE, Role.TARGET} <= set(map(role, cells)) and not any(map(is_number, cells))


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
