"""Which columns of an arc list hold the sources and the targets."""

from collections.abc import Sequence
from itertools import combinations

from forestry.errors import quoted
from forestry.readers.content import KEYS, Line
from forestry.readers.guessing.headings import may_name_weights, paired_ends
from forestry.readers.guessing.margins import SAMPLE, counts_rows
from forestry.readers.text.cells import is_number, is_word, whole
from forestry.readers.text.headings import Role, role
from forestry.readers.text.source import Source


def end_columns(source: Source, header: Line, rows: Sequence[Line]) -> tuple[int, int]:
    """The columns that the headings name as the ends, or else the first two that are spare."""
    names = header.cells
    roles, known = list(map(role, names)), {name.lower() for name in names}
    if "row" in known and known & {"col", "column"} and not _both_named(roles):
        raise source.error(
            "these are entries of a matrix, in which a row listens to a column; call the columns "
            "source and the rows target, or for a Markov chain the rows from and the columns to",
            header.place,
        )
    sample = rows[:SAMPLE]
    values = [{"".join(row.cells[j : j + 1]) for row in sample} for j in range(len(names))]
    spare = [j for j, found in enumerate(roles) if found is None]
    unnamed = not {Role.SOURCE, Role.TARGET} & {*roles}
    pairs = [pair for pair in paired_ends(names) if _may_be_ends(pair, spare, values)]
    if unnamed and len(pairs) == 1:
        [(tail, head)] = pairs
        if tail > head:
            source.warn(
                f"the arcs go from {quoted(names[tail])} to {quoted(names[head])}, against the "
                "order of the columns; if not, call the columns source and target",
                header.place,
            )
        return tail, head
    if spare[:1] == [0] and len(names) > 3 and counts_rows(rows) and not _both_named(roles):
        if len(rows) > 1 and not values[0].isdisjoint(values[1]):
            source.warn(f"{quoted(names[0])} is left out as row numbers; if not, call it source")
        del spare[0]
    elif spare[:3] == [0, 1, 2] and _has_a_value_first(*values[:3]):
        del spare[0]
    ends = _named_or_next(source, header, roles, spare)
    if unnamed and header.place == KEYS and names == sorted(names):
        taken = f"the arcs go from {quoted(names[ends[0]])} to {quoted(names[ends[1]])}"
        remedy = "if not, call them source and target"
        source.warn(f"{taken}, by the order of the keys, which may only be sorted; {remedy}")
    if not _both_named(roles):
        _tell_of_rivals(source, header, values, ends)
    return ends


def _both_named(roles: list[Role | None]) -> bool:
    return Role.SOURCE in roles and Role.TARGET in roles


def _may_be_ends(pair: tuple[int, int], spare: list[int], values: Sequence[set[str]]) -> bool:
    """Whether the pair is the first two spare columns, or one of those and a column of vertices."""
    first, second = sorted(pair)
    if first not in spare[:2] or second not in spare[2:]:
        return [first, second] == spare[:2]
    tails, heads = values[first], values[second]
    if any(map(is_word, tails)):
        return not tails.isdisjoint(heads) or (len(values) > 3 and any(map(is_word, heads)))
    return len(values) > 3 and None not in map(whole, tails | heads)


def _has_a_value_first(values: set[str], tails: set[str], heads: set[str]) -> bool:
    """Whether a column of numbers stands before two of vertices, as in `2001,ann,bob`."""
    return all(map(is_number, values)) and _share_words(tails, heads)


def _share_words(tails: set[str], heads: set[str]) -> bool:
    return all(map(is_word, tails | heads)) and not tails.isdisjoint(heads)


def _named_or_next(
    source: Source, header: Line, roles: list[Role | None], spare: list[int]
) -> tuple[int, int]:
    ends = []
    for end, word in ((Role.SOURCE, "source"), (Role.TARGET, "target")):
        named = [j for j, name in enumerate(header.cells) if name.lower() == word]
        named = named or [j for j, found in enumerate(roles) if found is end] or spare[:1]
        if len(named) != 1:
            raise source.error(
                f"the headings do not show which column is the {word}; call it {word}", header.place
            )
        spare = [j for j in spare if j not in named]
        ends += named
    return ends[0], ends[1]


def _tell_of_rivals(
    source: Source, header: Line, values: Sequence[set[str]], ends: tuple[int, int]
) -> None:
    """The ends are in doubt if they share no vertex and two other columns do.

    That is a refusal where the middle column may name a relation, as in `ann,likes,bob`. It is a
    note where weights follow the ends, as in `ann,bob,2,cy`. Numbers often agree by chance, so two
    columns of them get a note if they share more than the ends do.
    """
    shared, names = values[ends[0]] & values[ends[1]], header.cells[:20]
    weights = [j for j, name in enumerate(names) if role(name) is Role.WEIGHT]
    others = [j for j, name in enumerate(names) if may_name_weights(name)]
    for i, j in combinations(sorted({*ends, *others}), 2):
        are_words = not shared and _share_words(values[i], values[j])
        are_spare = weights and i in ends and j not in weights
        are_numbers = are_spare and None not in map(whole, values[i] | values[j])
        if are_words or (are_numbers and len(values[i] & values[j]) > len(shared)):
            taken, rival = (
                " and ".join(quoted(header.cells[k]) for k in pair) for pair in (ends, (i, j))
            )
            doubt = f"the ends of the arcs could be {taken}, or {rival}"
            between = range(max(ends) + 1, j)
            weighed = any(k in weights or any(map(is_number, values[k])) for k in between)
            if are_words and not weighed:
                raise source.error(f"{doubt}; call them source and target", header.place)
            source.warn(
                f"{doubt}; the first two are taken, unless you head others source and target",
                header.place,
            )
