"""What a heading suggests beyond the fixed words of `forestry.readers.text.headings`."""

import re
from itertools import permutations, product

from forestry.readers.text.headings import Role, role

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
    *product(["state", "now"], ["next"]),
    *product([""], ["prime", "2"]),
    *product(["reactant", "substrate"], ["product"]),
    *[("present", "next"), ("initial", "final"), ("before", "after")],
    *[("yesterday", "today"), ("today", "tomorrow")],
}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_MOST_HEADINGS = 20
_PAIRS = {("1", "2"), ("a", "b"), ("u", "v"), ("i", "j")}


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
    spelled = (re.sub("['′’]$", " prime", heading) for heading in headings[:_MOST_HEADINGS])
    words = [{*words_of(heading).split()} for heading in spelled]
    found = []
    for (i, own), (j, other) in permutations(enumerate(words), 2):
        pair = " ".join(own - other), " ".join(other - own)
        if own and (pair in _DIRECTED_PAIRS or (pair in _PAIRS and i < j)):
            found.append((i, j))
    return found
