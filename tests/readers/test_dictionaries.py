"""Dictionaries and records, as JSON and as Python. No matrix here is symmetric."""

import json
from fractions import Fraction
from pprint import pformat

import networkx
import pandas
import pytest

from tests.samples import arcs, chain_of, reading, refusal

pytestmark = pytest.mark.filterwarnings("error")

STATES = ["bus", "on foot", "bike"]
P = pandas.DataFrame([[0.5, 0.25, 0.25], [0, 0.5, 0.5], [0.75, 0, 0.25]], STATES, STATES)
MOVES = {(u, v, Fraction(p)) for (u, v), p in P.stack().items() if p}
LIST = pandas.DataFrame(
    [(u, v, float(p)) for u, v, p in sorted(MOVES)], columns=["from", "to", "p"]
)
NESTED = {u: {v: p for v, p in row.items() if p} for u, row in P.to_dict("index").items()}


def moves(content, **options):
    return set(chain_of(content, **options).transitions)


def spellings(data):
    return [repr(data), f"import math\n# a chain\nP = {pformat(data, width=30)}\nprint(P)\n"]


def exports(frame, *orients):
    texts = [frame.to_json(orient=o) for o in orients if o not in ("dict", "list", "tight")]
    dicts = [frame.to_dict(o) for o in orients if o not in ("columns", "table")]
    return texts + [
        text for data in dicts for text in (repr(data), f"P = {data}", json.dumps(data))
    ]


@pytest.mark.parametrize(
    "content",
    [
        *spellings(NESTED),
        json.dumps(NESTED, indent=1),
        *spellings(P.stack().to_dict()),
        P.stack().to_json(),
        json.dumps({f"{u} -> {v}": p for (u, v), p in P.stack().items()}),
        repr({u: list(row.items()) for u, row in NESTED.items()}),
        f"P: dict[str, dict[str, float]] = {NESTED}",
        f"const P = {json.dumps(NESTED)};",
        *exports(P, "index", "split", "tight", "records", "table"),
        *exports(LIST, "dict", "columns", "list", "index", "split", "tight", "records", "table"),
        *exports(LIST.set_axis(range(5, 12)), "columns", "index"),
        *exports(P.reset_index(names="state"), "records", "list", "dict"),
        LIST.to_json(orient="records", lines=True),
        json.dumps({u: list(row) for u, row in P.iterrows()}),
        json.dumps({"states": STATES, "P": P.to_numpy().tolist()}),
        json.dumps({"transitions": NESTED}),
        json.dumps([{**row, "_row": u} for u, row in P.to_dict("index").items()]),
        json.dumps([{**row, "_row": u} for u, row in P.to_dict("index").items()], sort_keys=True),
        json.dumps({u: {v: [p] for v, p in row.items()} for u, row in NESTED.items()}),
        json.dumps({u: [{"to": v, "p": p} for v, p in row.items()] for u, row in NESTED.items()}),
        f"pd.DataFrame({P.to_dict()})",
        f"pd.DataFrame({P.to_dict('list')}, index={STATES})",
        f"pd.DataFrame({LIST.to_dict('records')})",
        f"defaultdict(<class 'dict'>, {NESTED})",
        'q = 1/4\nP = {"bus": {"bus": 2*q, "on foot": q, "bike": Fraction(1, 4),},  # often\n'
        '"on foot": {"on foot": .5, np.str_("bike"): np.float64(0.5)},\n'
        '"bike": {"bus": 1-q, "bike": q}}',
    ],
)
def test_one_chain_in_many_spellings(content):
    assert moves(content) == MOVES


@pytest.mark.parametrize("content", exports(P, "dict", "columns", "list"))
def test_pandas_columns_end_in_advice_that_leads_to_the_chain(content):
    assert "add --reverse" in refusal(chain_of, content)
    assert moves(content, reverse=True) == MOVES


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([[0, 1, 0], [0, 0, 1], [1, 0, 0]], {}),
        ([[0, 2, 0], [0, 0, 3], [5, 0, 0]], {"rates": True}),
        ([[4, 2, 0], [0, 1, 3], [5, 0, 0]], {"normalize": True}),
    ],
)
def test_where_the_sums_do_not_show_the_direction_a_note_does(rows, options):
    with pytest.warns(UserWarning, match="as pandas writes it, add --reverse"):
        chain_of(pandas.DataFrame(rows, STATES, STATES).to_json(), **options)


@pytest.mark.parametrize("kind", [networkx.DiGraph, networkx.MultiDiGraph])
@pytest.mark.parametrize("write", [repr, json.dumps])
def test_what_networkx_writes_is_arcs(kind, write):
    graph = kind([("a", "b", {"weight": 2}), ("b", "c", {"weight": 3})])
    graph.add_node("d")
    assert reading(write(networkx.to_dict_of_dicts(graph))) == (arcs("a>b:2 b>c:3", "abcd"), "")
    assert reading(write(networkx.to_dict_of_lists(graph))) == (arcs("a>b b>c", "abcd"), "")
    assert reading(write(networkx.node_link_data(graph)))[0] == arcs("a>b:2 b>c:3", "abcd")


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("{0: {1: 2}, 1: {2: 3}, 2: {}}", "1>0:2 2>1:3", ""),
        (
            '{"start": {"end": 2}, "end": {"matrix": 3}, "matrix": {}}',
            "end>start:2 matrix>end:3",
            "",
        ),
        ("{'a': {'b': 2}, 'b': {'B': 3}}", "b>a:2 B>b:3", "no row for 'B'"),
        ("{(1, 2): {'weight': k}, (2, 3): {'weight': 2}}", "1>2:k 2>3:2", ""),
        ('{"name": "x", "arcs": [{"source": 1, "target": 2}]}', "1>2", "without 'name'"),
        ('{"a": {"b": {"prob": 2}}}', "a>b:2", "speak of transitions"),
        ("states = ('a', 'b')\nP = {'a': {'b': 2}, 'b': {}}", "b>a:2", "does not use states"),
        (
            "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 1, 'target': 0}],"
            " 'directed': True}",
            "b>a",
            "positions",
        ),
        ("start = {'a': 1}\nP = {('a', 'b'): 2}", "a>b:2", "start, which is left out"),
        ("x = [1, 0]\ny = [0, 1]\nP = {('a', 'b'): 2}", "a>b:2", "x, y, which are left out"),
        ('{"arcs": {"1": [2], "2": [3], "3": [1]}}', "1>2 2>3 3>1", ""),
    ],
)
def test_it_is_read(content, expected, note):
    found, notes = reading(content)
    assert set(found.arcs) == set(arcs(expected).arcs)
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{'a': {'b': 1, 'b': 2}}", "'b' stands twice"),
        ('{"a": {"b": null}, "b": {"a": 1}}', "--missing zero"),
        ('{"a": 1, "b": 2}', "nothing in it holds the weights"),
        ("{}", "nothing in it holds the weights"),
        ('{"north": {"a": {"b": 1}}, "south": {"a": {"b": 2}}}', "could each hold"),
        ('{"a": [0.5, 0.5], "b": [1]}', "differ in length"),
        ("{'a': {'b': f(2)}}", "no code is run"),
        ("P = {'a': {'b': 1}}\nP['a']['b'] = 2", "line 2"),
        ("pd.DataFrame({'a': {'a': 0, 'b': 1}, 'b': {'b': 0, 'a': 2}})", "match up keys"),
    ],
)
def test_it_is_refused(content, message):
    assert message in refusal(reading, content)


@pytest.mark.parametrize("write", [pformat, lambda data: json.dumps(data, sort_keys=True)])
@pytest.mark.parametrize(
    "data", [P.to_dict("records"), P.to_dict("list"), P.reset_index(drop=True).to_dict()]
)
def test_sorted_keys_beside_positions_get_a_note(write, data):
    assert "order of the keys, 'bike', 'bus', 'on foot', which pprint" in reading(write(data))[1]
    assert "order of the keys" not in reading(repr(data))[1]


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("keys", [["next_state", "rate", "state"], ["rate", "next_state", "state"]])
def test_records_with_two_keys_of_words_are_arcs_whatever_their_number(count, keys):
    steps = [("a", "b", 2), ("b", "c", 3), ("c", "a", 5), ("a", "c", 7)][:count]
    frame = pandas.DataFrame(steps, columns=["state", "next_state", "rate"])[keys]
    for content in exports(frame, "records", "list", "split", "dict"):
        with pytest.warns(UserWarning, match="from 'state' to 'next_state'"):
            assert moves(content) == set(steps)


def test_records_of_symbols_are_a_matrix_if_labelled_or_said_to_be():
    labelled = '[{"state": "a", "a": "p", "b": 2}, {"state": "b", "a": "q", "b": 3}]'
    assert reading(labelled)[0] == arcs("b>a:2 a>b:q", "ab")
    bare = '[{"b": "p", "a": "q"}, {"b": "r", "a": "s"}]'
    assert reading(bare, as_="matrix")[0] == arcs("a>b:q b>a:r", "ba")


@pytest.mark.parametrize("inner", [["Emp", "Unemp"], ["to_Employed", "to_Unemployed"]])
def test_inner_keys_are_paired_with_outer_ones_as_columns_are_with_rows(inner):
    frame = pandas.DataFrame([[0.75, 0.25], [0.5, 0.5]], ["Employed", "Unemployed"], inner)
    found, notes = reading(frame.to_json(orient="index"))
    assert found == arcs("Unemployed>Employed:1/4 Employed>Unemployed:1/2", frame.index)
    assert f"'{inner[0]}' is 'Employed'" in notes
    assert len(reading(frame.to_json(orient="index"), missing="zero")[0].vertices) == 4
