"""Seeded inputs of the kinds that people save, with the small sizes at which readings compete."""

import json
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import NamedTuple


class Input(NamedTuple):
    kind: str
    job: str  # "read" or "read_chain"
    text: str
    options: dict


LABELS = [
    "a b c d e f",
    "A B C D E F",
    "ann bob cy dee eve flo",
    "1 2 3 4 5 6",
    "0 1 2 3 4 5",
    "12 7 30 4 101 55",
    "E ES EP P ESI EI",
    "s0 s1 s2 s3 s4 s5",
    "hub 1 2 leaf 9 x",
    "Zoë Åke Ünal José Renée Ørjan",
]
WEIGHTS = [
    "1 2 3 5 8 13",
    "0.5 0.25 1.5 2.75 0.125 10.5",
    "1/2 1/3 2/7 5/4 3 1",
    "1e-3 2.5e-2 1E2 0.4320987654320988 7 0.1",
    "k1 k2 k_on 2*k3 1-p p",
    "Kon Koff Kcat 2 Vmax 0.5",
]
HEADERS = [
    *("source target weight", "from to weight", "Source Target Weight", "from to value"),
    *("src dst w", "node1 node2 count", "ego alter strength", "teacher pupil weight"),
    *("from to probability", "from to rate", "state next_state p", "u v cost"),
]
EXTRA_COLUMNS = {
    "substitute": "ann bob cy",
    "comment": "ok checked new",
    "year": "2001 2002 2019",
    "type": "friend kin work",
    "id": "1 2 3 4 5 6 7 8 9",
}
SEPARATORS = [",", ",", ";", "\t", " ", ", "]


def some_labels(chance):
    labels = chance.choice(LABELS).split()[: chance.randint(2, 6)]
    return labels if chance.randrange(3) else chance.sample(labels, len(labels))


def some_arcs(chance):
    """One to eight arcs, without repeats, and with few loops."""
    pairs = product(some_labels(chance), repeat=2)
    pairs = [(u, v) for u, v in pairs if u != v or not chance.randrange(6)]
    weights = chance.choice(WEIGHTS).split()
    chosen = chance.sample(pairs, min(len(pairs), chance.randint(1, 8)))
    return [[u, v, chance.choice(weights)] for u, v in chosen]


def some_matrix(chance, n):
    """The cells of a matrix of weights, a stochastic matrix, a Laplacian or a generator."""
    kind = chance.choice(["weights", "weights", "stochastic", "stochastic", "L", "-L"])
    if kind == "weights":
        cells = [*chance.choice(WEIGHTS[:5]).split(), "0", "0", "0"]
        return [[chance.choice(cells) if i != j else "0" for j in range(n)] for i in range(n)]
    if kind == "stochastic":
        whole, show = chance.choice([(10, float), (100, float), (6, str), (7, float)])
        rows = [chance.choices(range(n), k=whole) for _ in range(n)]
        return [[str(show(Fraction(row.count(j), whole))) for j in range(n)] for row in rows]
    sign = -1 if kind == "L" else 1
    rows = [[sign * chance.randrange(4) * (i != j) for j in range(n)] for i in range(n)]
    return [[str(x - sum(r) * (i == j)) for j, x in enumerate(r)] for i, r in enumerate(rows)]


def table(chance, rows, separators=SEPARATORS):
    """The rows as text, now and then with a comment, quotes or the line ends of Windows."""
    separator, habit = chance.choice(separators), chance.randrange(12)
    lines = [separator.join(f'"{x}"' if habit == 0 else x for x in row) for row in rows]
    if habit == 1:
        lines.insert(0, "# collected in spring")
    return ("\r\n" if habit == 2 else "\n").join(lines) + "\n"


def bare_list(chance):
    width = chance.choice([2, 3, 3])
    return table(chance, [arc[:width] for arc in some_arcs(chance)])


def list_with_some_weights(chance):
    return table(chance, [arc[: chance.choice([2, 3])] for arc in some_arcs(chance)])


def list_from_words_to_numbers(chance):
    names = chance.choice(LABELS[:3]).split()[: chance.randint(2, 6)]
    return table(chance, [[v, str(k), str(k + 1)] for k, v in enumerate(names, 1)])


def headed_list(chance):
    width = chance.choice([2, 3, 3, 3])
    rows = [chance.choice(HEADERS).split(), *some_arcs(chance)]
    return table(chance, [row[:width] for row in rows])


def list_with_another_column(chance):
    name, cells = chance.choice(list(EXTRA_COLUMNS.items()))
    rows = [[*arc, chance.choice(cells.split())] for arc in some_arcs(chance)]
    return table(chance, [[*chance.choice(HEADERS).split(), name], *rows])


def numbered_list(chance):
    first = chance.randrange(2)
    rows = [[str(k), *arc] for k, arc in enumerate(some_arcs(chance), first)]
    return table(chance, [["", *chance.choice(HEADERS).split()], *rows], [",", ";", "\t"])


def list_under_made_up_headings(chance):
    header = chance.choice(["V1 V2 V3", "X1 X2 X3", "0 1 2"]).split()
    pairs = chance.sample(list(product(LABELS[2].split(), repeat=2)), chance.randint(4, 8))
    return table(chance, [header, *([u, v, str(chance.randint(1, 9))] for u, v in pairs)])


def matrix_with_capitals_above(chance):
    labels = chance.choice([LABELS[0], LABELS[2], LABELS[7]]).split()[: chance.randint(2, 6)]
    rows = [[v, *row] for v, row in zip(labels, some_matrix(chance, len(labels)), strict=True)]
    return table(chance, [["", *map(str.upper, labels)], *rows], [",", ";", "\t"])


def bare_matrix(chance):
    return table(chance, some_matrix(chance, chance.randint(1, 6)))


def labelled_matrix(chance):
    labels = some_labels(chance)
    rows = [[v, *row] for v, row in zip(labels, some_matrix(chance, len(labels)), strict=True)]
    corner = chance.choice([[""], [""], ["state"], ["from/to"], []])
    separators = [",", ";", "\t"] if corner == [""] else SEPARATORS
    return table(chance, [[*corner, *labels], *rows], separators)


def matrix_labelled_on_one_side(chance):
    labels = some_labels(chance)
    rows = some_matrix(chance, len(labels))
    if chance.randrange(2):
        return table(chance, [labels, *rows])
    return table(chance, [[v, *row] for v, row in zip(labels, rows, strict=True)])


def transitions(chance):
    labels = some_labels(chance)
    rows = zip(labels, some_matrix(chance, len(labels)), strict=True)
    moves = [[u, v, x] for u, row in rows for v, x in zip(labels, row, strict=True)]
    header = ["from", "to", chance.choice(["probability", "p", "rate", "count", "weight"])]
    return table(chance, [header, *(move for move in moves if move[2] not in ("0", "0.0"))])


def arrows(chance):
    form = chance.choice(["{} -> {}", "{} -> {} {}", "{} -> {} : {}", "{}->{}: {}", "{} <-> {}"])
    return "".join(form.format(*arc) + "\n" for arc in some_arcs(chance))


def code(chance):
    rows = some_matrix(chance, chance.randint(2, 4))
    before, start, comma, end, between, after = chance.choice(
        [
            ("[", "[", ", ", "]", ", ", "]"),
            ("A = np.array([", "[", ", ", "]", ",\n     ", "])"),
            ("Matrix([", "[", ", ", "]", ", ", "])"),
            ("[", "[", " ", "]", "\n ", "]"),
            ("A = [", "", " ", "", "; ", "];"),
            ("{", "{", ", ", "}", ", ", "}"),
            ("\\begin{pmatrix}\n", "", " & ", "", " \\\\\n", "\n\\end{pmatrix}"),
        ]
    )
    return before + between.join(start + comma.join(row) + end for row in rows) + after


def graph_format(chance):
    arcs = some_arcs(chance)
    number = {v: k for k, v in enumerate(dict.fromkeys(v for arc in arcs for v in arc[:2]), 1)}

    def each(form):
        return "".join(form.format(u=u, v=v, w=w, i=number[u], j=number[v]) for u, v, w in arcs)

    def nodes(form):
        return "".join(form.format(v=v, i=i) for v, i in number.items())

    n, links = len(number), [{"source": u, "target": v, "weight": w} for u, v, w in arcs]
    return chance.choice(
        [
            "digraph {\n" + each('"{u}" -> "{v}" [weight="{w}"];\n') + "}",
            "graph {\n" + each('"{u}" -- "{v}";\n') + "}",
            f"*Vertices {n}\n" + nodes('{i} "{v}"\n') + "*Arcs\n" + each("{i} {j} {w}\n"),
            "graph [ directed 1\n"
            + nodes('node [ id {i} label "{v}" ]\n')
            + each('edge [ source {i} target {j} weight "{w}" ]\n')
            + "]",
            '<graphml><key id="d" for="edge" attr.name="weight"/><graph edgedefault="directed">'
            + nodes('<node id="{v}"/>')
            + each('<edge source="{u}" target="{v}"><data key="d">{w}</data></edge>')
            + "</graph></graphml>",
            f"%%MatrixMarket matrix coordinate real general\n{n} {n} {len(arcs)}\n"
            + each("{i} {j} {w}\n"),
            json.dumps({"directed": True, "nodes": [{"id": v} for v in number], "links": links}),
            json.dumps(links),
            each("{u} {v} {{'weight': {w}}}\n"),
        ]
    )


KINDS = [
    *(list_under_made_up_headings, matrix_with_capitals_above),
    *(bare_list, list_with_some_weights, list_from_words_to_numbers, headed_list),
    *(list_with_another_column, numbered_list, transitions, arrows),
    *(bare_matrix, labelled_matrix, matrix_labelled_on_one_side, code, graph_format),
]
READINGS = [
    *[("read", {})] * 8,
    *[("read_chain", {})] * 2,
    *(("read", {"reverse": True}), ("read", {"normalize": True})),
    *(("read_chain", {"rates": True}), ("read_chain", {"normalize": True})),
]


def seeded_inputs(each: int) -> Iterator[Input]:
    """So many inputs of each kind."""
    for kind, seed in product(KINDS, range(each)):
        chance = Random(f"{kind.__name__} {seed}")
        job, options = chance.choice(READINGS)
        yield Input(kind.__name__, job, kind(chance), options)


def digraphs_to_store(count: int) -> Iterator[tuple[list, dict]]:
    """The arcs of a digraph, and which of its matrices a release is to write in which format."""
    for seed, of, format in product(range(count), ("adjacency", "laplacian"), ("csv", "json")):
        yield some_arcs(Random(f"stored {seed}")), {"of": of, "format": format}
