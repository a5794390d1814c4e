"""How the reading of a plain table is decided: candidates, objections, survivors and advice."""

import re
from pathlib import Path
from random import Random

import pytest

import forestry.readers.read as reader
from forestry import Digraph, InputError
from forestry.readers.formats import content_of
from forestry.readers.guessing import verdict
from forestry.readers.guessing.candidates import Candidate
from forestry.readers.guessing.objections import OBJECTIONS
from forestry.readers.text.options import Options
from forestry.readers.text.source import Source
from tests.samples import arcs, reading, refusal

MANUAL = Path(__file__).parents[2] / "docs" / "input.md"
JOBS = "Employed,0,2,3\nUnemployed,4,0,5\nStudent,6,7,0"


def rows_of_the_manual(heading):
    table = MANUAL.read_text(encoding="utf-8").partition(f"| {heading} |")[2].partition("\n\n")[0]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.split("\n")[2:]]


def numbers_in(cell):
    first, dash, last = cell.partition("–")
    return set(range(int(first), int(last) + 1) if dash else map(int, cell.split(",")))


def test_the_manual_lists_the_candidates_and_objections_of_the_code():
    number = {candidate: k for k, candidate in enumerate(Candidate, 1)}
    assert [row[:2] for row in rows_of_the_manual("no.")] == [
        [str(k), c.value] for c, k in number.items()
    ]
    assert [
        (name.replace(" ", "_"), numbers_in(against), unless.strip("` ★"), "★" in unless)
        for name, _, against, unless in rows_of_the_manual("objection")
    ] == [(o.test.__name__, {number[c] for c in o.against}, o.unless, o.mild) for o in OBJECTIONS]


@pytest.mark.parametrize(
    "content",
    [
        "source,target,weight\n1,2,3\n2,1,5",
        "Source;Target;Weight;Note\n1;2;3;x\n2;1;5;y",
        "source target weight\n1 2 3\n2 1 5",
        "[[0, 5], [3, 0]]",
        "np.array([[0, 5], [3, 0]])",
        "matrix(c(0, 3, 5, 0), 2, dimnames = list(c(1, 2), c(1, 2)))",
        r"\begin{pmatrix} 0 & 5 \\ 3 & 0 \end{pmatrix}",
        r"\bordermatrix{ & 1 & 2 \cr 1 & 0 & 5 \cr 2 & 3 & 0 }",
        "digraph { 1 -> 2 [weight=3]; 2 -> 1 [weight=5] }",
        "% asym posweighted\n1 2 3\n2 1 5",
        "1 -> 2: 3\n2 -> 1: 5",
    ],
)
def test_the_shape_is_not_guessed_where_a_grammar_or_our_header_tells(content, monkeypatch):
    monkeypatch.setattr(reader, "as_guessed", lambda *_: pytest.fail("the shape was guessed"))
    assert reading(content)[0] == arcs("1>2:3 2>1:5")


def named_arcs(digraph):
    return {(str(u), str(v), str(weight)) for u, v, weight in digraph.arcs}


def seeded_table(seed):
    """A small table, the arcs that it stands for, and its shape."""
    chance = Random(seed)
    labels = chance.choice(["a b c d", "ann bob cy dee", "1 2 3 4", "0 1 2 3"]).split()
    labels = labels[: chance.randint(2, 4)]
    if chance.randrange(2):
        pairs = [(u, v) for u in labels for v in labels if u != v]
        rows = [[*pair, str(chance.randint(1, 4))] for pair in chance.sample(pairs, len(labels))]
        meant = set(map(tuple, rows))
        return chance.choice([[], [["ego", "alter", "n"]]]) + rows, meant, "arcs"
    cells = [[str(chance.randint(1, 4)) for _ in labels] for _ in labels]
    rows = [["", *labels], *([v, *row] for v, row in zip(labels, cells, strict=True))]
    match chance.choice(["no labels", "a row is absent", "a column is absent"]):
        case "no labels":
            labels, rows = [str(k + 1) for k in range(len(cells))], cells
        case "a row is absent":
            rows, cells = rows[:-1], cells[:-1]
        case _:
            rows, cells = [row[:-1] for row in rows], [row[:-1] for row in cells]
    entries = ((i, j, cell) for i, row in enumerate(cells) for j, cell in enumerate(row))
    return rows, {(labels[j], labels[i], cell) for i, j, cell in entries if i != j}, "matrix"


def test_advice_for_the_true_shape_leads_to_the_true_arcs_and_all_advice_to_a_reading():
    options = {
        "--as arcs": ({"as_": "arcs"}, "arcs"),
        "--as matrix": ({"as_": "matrix"}, "matrix"),
        "--missing zero": ({"missing": "zero"}, "matrix"),
    }
    followed = set()
    for rows, meant, shape in map(seeded_table, range(400)):
        text = "\n".join(map(",".join, rows))
        try:
            reading(text)
        except InputError:
            for advice in re.findall("|".join(options), refusal(reading, text)):
                given, for_shape = options[advice]
                found = named_arcs(reading(text, **given)[0])
                if for_shape == shape:
                    assert found == meant, (text, advice)
                    followed.add(advice)
    assert followed == set(options)


@pytest.mark.parametrize(
    "header",
    [
        ",Emp,Unemp,Student",
        "job,E,U,S",
        ",Empl.,Unempl.,Stud.",
        ",EMP,UNE,STDNT",
        "From stage,To Employed,To Unemployed,To Student",
        "now,Employed next year,Unemployed next year,Student next year",
        ",→Employed,→Unemployed,→Student",
    ],
)
@pytest.mark.parametrize("missing", [None, "zero"])
def test_columns_that_shorten_or_extend_their_rows_are_paired_with_a_note(header, missing):
    digraph, notes = reading(f"{header}\n{JOBS}", missing=missing)
    assert digraph == reading(f",Employed,Unemployed,Student\n{JOBS}")[0]
    assert "paired" in notes


@pytest.mark.parametrize("header", [",Stud,Emp,Unemp", ",To Student,To Employed,To Unemployed"])
def test_such_columns_in_another_order_go_by_their_labels(header):
    meant = reading(f",Student,Employed,Unemployed\n{JOBS}")[0]
    assert reading(f"{header}\n{JOBS}")[0] == meant


@pytest.mark.parametrize(("row", "column"), [("von {}", "nach {}"), ("{}(t)", "{}(t+1)")])
def test_each_side_may_have_words_of_its_own(row, column):
    rows = [f"{row.format(v)},{cells}" for v, cells in (("B", "0,2"), ("A", "3,0"))]
    digraph, notes = reading("\n".join([f",{column.format('B')},{column.format('A')}", *rows]))
    assert digraph.adjacency()[row.format("B"), row.format("A")] == 2
    assert "paired by position" in notes


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        ("Diagnosed Treated Relapsed", "Treated Relapsed Died"),
        ("Diagnosed Treated Relapsed", "Died Treated Relapsed"),
        ("I II III", "II III IV"),
        ("I II", "II III"),
    ],
)
def test_a_state_without_a_row_is_not_taken_for_one_without_a_column(rows, columns):
    rows, columns = rows.split(), columns.split()
    lines = [["", *columns], *([row, *"234"[: len(columns)]] for row in rows)]
    digraph, _ = reading("\n".join(map(",".join, lines)), missing="zero")
    assert set(digraph.vertices) == {*rows, *columns}


@pytest.mark.parametrize("header", ["state,action,next,p", "s,a,s',p", "s,a,s2,p", "now,a,next,p"])
def test_an_action_between_numbered_states_is_no_target(header):
    digraph, _ = reading(
        f"{header}\n0,0,2,0.9\n0,1,1,0.1\n2,0,1,1\n2,1,0,1\n1,1,0,1",
        where={header.split(",")[1]: 0},
    )
    assert named_arcs(digraph) == {("0", "2", "9/10"), ("2", "1", "1")}


@pytest.mark.parametrize(
    "content",
    [
        f",Working,Jobless,Student\n{JOBS}",
        f",Emp,Unemp,Student\n{JOBS}\nRetired,1,1,1",
        f",Working,Jobless,Pupil\n{JOBS}",
        ",Hi,Lo,D\nHi,90,6,4\nHi sd,1,2,1\nLo,4,85,11\nLo sd,1,1,1",
    ],
)
def test_zeros_are_not_advised_where_they_would_double_a_vertex(content):
    assert "--" not in refusal(reading, content)


@pytest.mark.parametrize(("label", "line"), [("", "line 3"), ("sd", "line 5")])
def test_rows_of_deviations_below_the_rows_of_a_matrix_are_refused(label, line):
    rows = ["rating,Hi,Lo", "Hi,90,10", f"{label},3,2", "Lo,20,80", f"{label},1,4"]
    assert line in refusal(reading, "\n".join(rows))


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("a,b\nb,c,2", "a b 1, b c 2", "no weight"),
        ("a,b,2\nc,d", "a b 2, c d 1", "no weight"),
        ("w,1,2\nx,2,3\ny,3,4\nz,4,5", "w 1 2, x 2 3, y 3 4, z 4 5", "read as vertices"),
        ("teacher,pupil,weight,substitute\nann,x,2,bob\nbob,y,3,ann", "ann x 2, bob y 3", "could"),
        ("new,old,n\nb,a,2\nc,b,3", "a b 2, b c 3", "from 'old' to 'new'"),
        ("teacher,pupil,weight,substitute\na,b,v,c\nc,d,w,a", "a b v, c d w", "could"),
        ("dose,was,is,rate\n1,0,1,2\n20,1,0,3", "1 0 2, 20 1 3", "or 'was' and 'is'"),
        ("[{'next': 'b', 'state': 'a', 'weight': 2}]", "a b 2", "from 'state' to 'next'"),
        ("[{'child': 'b', 'parent': 'a', 'weight': 2}]", "b a 2", "may only be sorted"),
        ("from,to,rate,return rate\na,b,2,3", "a b 2", "for the way back"),
        ("id,from,to,weight\n1,a,b,2\n1,b,a,8\n2,a,b,9", "a b 11, b a 8", "differ in 'id'"),
        (",ego,alter\n0,a,b\n1,b,c", "a b 1, b c 1", ""),
    ],
)
def test_a_doubtful_list_is_read_with_a_note(content, expected, note):
    digraph, notes = reading(content)
    assert named_arcs(digraph) == {tuple(arc.split()) for arc in expected.split(", ")}
    assert note in notes


def test_the_order_of_the_objections_decides_nothing(monkeypatch):
    def outcome(seed):
        try:
            return reading("\n".join(map(",".join, seeded_table(seed)[0])))[0]
        except InputError:
            return None

    forwards = list(map(outcome, range(100)))
    monkeypatch.setattr(verdict, "OBJECTIONS", OBJECTIONS[::-1])
    assert list(map(outcome, range(100))) == forwards
    assert {type(found) for found in forwards} == {Digraph, type(None)}


OBJECTED_TO = {
    ",dry,wet": "header_alone",
    "a,-,b": "undirected_links",
    "from,to\na,b": "header_of_arcs known_headings",
    ",from,to\nfrom,0,1\nto,2,0": "same_labels labels_round_it labels_on_both_sides no_ends",
    "a,b\nb,c": "no_header pairs_of_words no_labels",
    "dry,wet\n1,2": "header one_row_short row_of_words",
    "a: b\nb: c": "debris",
    "0.5,0.5\n0.2,0.8": "fraction_as_vertex plainly_a_matrix square_of_entries",
    "0,1,2\n1,0\n2,5,0": "rows_of_numbers not_square no_square_below no_square_beside uneven_rows",
    "dear all\nsee the list": "prose",
    "New York Rome 2\nRome Oslo 3": "many_columns cell_cut_in_two",
    "     [,1] [,2]\n[1,] a b\n[2,] b c": "printed_as_a_matrix",
    "x,1,2\ny,2,3\nz,3,4": "words_beside_numbers column_of_words",
    "1,2\n2,3\n3,4": "numbers_on_top",
    ",a,b\na,0,1\n,1,0": "blank_or_repeated_label",
    ",V1,V2\n1,ann,bob\n2,bob,cy": "array_of_names",
    "a,b,c\nb,d,e\nc,e,f": "symmetric_symbols",
    ",a,b\nx,0,1\ny,2,0": "absent_row_or_column two_spellings no_label_in_common",
}


def test_each_objection_applies_to_some_table_and_not_to_another():
    raised = []
    for text, names in OBJECTED_TO.items():
        source = Source("a table", text.encode(), Options())
        signs = verdict.signs_of(source, content_of(source)[1])
        raised.append({o.test.__name__ for o in OBJECTIONS if o.test(signs)})
        assert raised[-1] >= set(names.split()), text
    assert set(" ".join(OBJECTED_TO.values()).split()) == {o.test.__name__ for o in OBJECTIONS}
    assert not set.intersection(*raised)
