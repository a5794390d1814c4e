"""What a file means as a chain: its direction, its kind of time, and what is filled in."""

import io
import warnings
from fractions import Fraction as F

import networkx
import numpy
import pandas
import pytest

from forestry import Chain, Digraph, forest_matrix, read_chain
from forestry.exact.values import exact
from tests.samples import WEATHER, chain_of, refusal

P = [[F(9, 10), F(1, 10)], [F(1, 2), F(1, 2)]]
GRAPH = networkx.DiGraph()
GRAPH.add_weighted_edges_from((i + 1, j + 1, float(P[i][j])) for i in range(2) for j in range(2))


def heard(make, *arguments, **options):
    """The chain's time, its matrix, and the warnings that came with it."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        chain = make(*arguments, **options)
    return chain.time, chain.matrix.dense(), " ".join(str(w.message) for w in caught)


def dense(text):
    return [list(map(exact, row.split())) for row in text.split(";")]


@pytest.mark.parametrize(
    "format", ["graphml", "gml", "gexf", "pajek", "edgelist", "weighted_edgelist"]
)
def test_an_arc_is_a_transition_in_what_networkx_writes(format):
    file = io.BytesIO()
    getattr(networkx, f"write_{format}")(GRAPH, file)
    assert heard(read_chain, io.BytesIO(file.getvalue())) == ("discrete", P, "")


@pytest.mark.parametrize(
    "content",
    [
        "digraph { 1 -> 1 [label=0.9]; 1 -> 2 [label=0.1]; 2 -> 1 [label=.5]; 2 -> 2 [label=.5] }",
        "1 -> 1 0.9\n1 -> 2 0.1\n2 -> 1 0.5\n2 -> 2 0.5",
        "dtmc\n0 0 0.9\n0 1 0.1\n1 0 0.5\n1 1 0.5",
        "*Vertices 2\n*Matrix\n0.9 0.1\n0.5 0.5",
        "to,from,p\n1,1,90%\n2,1,10%\n1,2,50%\n2,2,50%",
        "matrix(c(0.9, 0.5, 0.1, 0.5), 2)",
        pandas.DataFrame(P, ["a", "b"], ["a", "b"], dtype=float).to_string(),
        str(numpy.array(P, dtype=float)),
    ],
)
def test_and_in_other_formats(content):
    assert heard(chain_of, content) == ("discrete", P, "")


@pytest.mark.parametrize(
    ("content", "options", "time", "matrix", "note"),
    [
        ("-2 2\n1 -1", {}, "continuous", "-2 2; 1 -1", ""),
        ("-2 1\n2 -1", {"reverse": True}, "continuous", "-2 2; 1 -1", ""),
        ("2 -2\n-1 1", {"rates": True}, "continuous", "-2 2; 1 -1", ""),
        ("from,to,rate\na,b,1\nb,a,1", {}, "continuous", "-1 1; 1 -1", ""),
        ("from,to,Rate constant (1/s)\na,b,k", {}, "continuous", "-k k; 0 0", ""),
        ("from,to,transitionRate\na,b,0.5", {}, "continuous", "-1/2 1/2; 0 0", ""),
        ("ctmc\n0 1 1\n1 0 1", {}, "continuous", "-1 1; 1 -1", ""),
        ("# Transitions (CTMC)\n2 2\n0 1 1\n1 0 1", {}, "continuous", "-1 1; 1 -1", ""),
        ("a,b,2\na,a,5", {"rates": True}, "continuous", "-2 2; 0 0", "left out at a"),
        ("[[9, 1], [0, 0]]", {"normalize": True}, "discrete", "0.9 0.1; 0 1", ""),
        ("-2 2\n1 -1", {"normalize": True}, "discrete", "0 1; 1 0", "chain of their jumps"),
        (
            "from,to,rate\nE,C,k\nC,E,a\nC,E,b",
            {},
            "continuous",
            "-k k; a+b -a-b",
            "C → E are added",
        ),
        ("from,to,p\na,b,p\na,c,q", {}, "discrete", "1-p-q p q; 0 1 0; 0 0 1", "write one as 1-p"),
        ("[[1, 1], [0, 0]]", {"normalize": True}, "discrete", "1/2 1/2; 0 1", ""),
        ("0.5 0.5\n0.5 0.5", {"normalize": True}, "discrete", "1/2 1/2; 1/2 1/2", ""),
        ("[[1, 0.5], [0, 0.5]]", {"normalize": True}, "discrete", "2/3 1/3; 0 1", "add --reverse"),
        ("[[0, 0.5], [1, 0.25]]", {"normalize": True}, "discrete", "0 1; 4/5 1/5", ""),
        ("from,to,p\na,b,p\nb,a,0.25", {}, "discrete", "1-p p; .25 .75", "say --rates"),
        ("from,to,p\na,b,p\na,c,0.333", {}, "discrete", ".667-p p .333; 0 1 0; 0 0 1", "stays"),
        ("from,to,prob (%)\na,b,100%", {}, "discrete", "0 1; 0 1", ""),
        (
            "from,to,p\na,b,.25\na,c,.37\na,d,.37\nb,a,.5",
            {},
            "discrete",
            ".01 .25 .37 .37; .5 .5 0 0; 0 0 1 0; 0 0 0 1",
            "stays put at a, b",
        ),
        ("0.5 0.25\n0.5 0.75", {"normalize": True}, "discrete", "2/3 1/3; .4 .6", "add --reverse"),
        ("0.9 0.5\n0.1 0.5", {"reverse": True}, "discrete", "0.9 0.1; 0.5 0.5", ""),
        ("0.5 0.5\n0 0", {}, "discrete", "0.5 0.5; 0 1", ""),
        ("from,to\na,b", {}, "discrete", "0 1; 0 1", ""),
        ("from,to,prob\na,b,0.1\nb,a,1", {}, "discrete", "0.9 0.1; 1 0", "stays put at a"),
        ("from,to,prob\na,b,0.99", {}, "discrete", "0.01 0.99; 0 1", "stays put at a"),
        ("from,to,p\na,b,p\nb,a,q", {}, "discrete", "1-p p; q 1-q", "stays put at a, b"),
        ("from,to,p\na,b,0.9\na,c,0.05", {}, "discrete", ".05 .9 .05; 0 1 0; 0 0 1", "stays put"),
        ("from,to,p\na,b,0.5\na,c,0.49", {}, "discrete", ".01 .5 .49; 0 1 0; 0 0 1", "stays put"),
        ("[0.13 0.88; 0 1]", {}, "discrete", "13/101 88/101; 0 1", "from 1 miss 1 by rounding"),
        (
            "from,to,p\n1,2,0.333\n1,3,0.333\n1,4,0.333",
            {},
            "discrete",
            "0 1/3 1/3 1/3; 0 1 0 0; 0 0 1 0; 0 0 0 1",
            "by rounding alone",
        ),
    ],
)
def test_what_a_file_means(content, options, time, matrix, note):
    found_time, found, said = heard(chain_of, content, **options)
    assert (found_time, found, bool(said)) == (time, dense(matrix), bool(note))
    assert note in said


CHOICE = "scale them with --normalize, and if they are rates, say --rates"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (",a,b\na,90,10\nb,5,5", {}, f"from a sum to 100, not 1; if they are counts, {CHOICE}"),
        ("a,b,k1\nb,a,k2", {}, CHOICE),
        ("a,b,0.1\nb,a,0.5", {}, "call them probability, or add loops"),
        ("0 0.1\n0.5 0", {}, "add to the diagonal"),
        ("from,to,p\na,a,0.5\na,b,0.4", {}, "sum to 0.9, not 1; correct them"),
        ("from,to,p\na,b,0.6\na,c,0.6", {}, "sum to 1.2, not 1; correct them"),
        ("from,to,p\na,b,1+p", {}, "not 1; correct them"),
        ("from,to,p\na,b,p\nb,a,1/p", {}, "positive at once"),
        ("0.25 0.25\n0.25 0.75", {}, "sum to 0.5"),
        ("0.9 0.5\n0.1 0.5", {}, "the columns sum to 1; if the transitions go the other way, add"),
        ("0.9 0.1\n0.5 0.5", {"reverse": True}, "leave --reverse out"),
        ("from,to,p\na,a,.9\nb,a,.1\na,b,.5\nb,b,.5", {}, "into each state sum to 1"),
        ("from,to,probability (%)\nwell,ill,0.5", {}, "write % after each"),
        ("from,to,probability per day\na,b,0.5", {}, CHOICE),
        ("from,to,success (%)\na,b,0.5", {}, CHOICE),
        ("dtmc\n0 1 0.5\n1 0 1", {}, "sum to 0.5"),
        ("a,b,1\nb,a,0.5", {}, "call them probability"),
        ("0.333 0.5 0.5\n0.333 0.5 0.5\n0.333 0 0", {}, "the columns sum to 1"),
        ("a,b,1-p\nb,a,p-2", {"normalize": True}, "positive at once"),
        ("from,to,P (1/s)\na,b,0.5", {}, CHOICE),
        ("from,to,probability rate\na,b,0.5", {}, CHOICE),
        ("from,to,p\n0,0,1\n1,0,q\n1,2,p", {}, "write one as 1-p"),
        ("from,to,p\na,a,0\na,b,0.5", {}, "sum to 0.5"),
        ("from,to,p\na,a,0.01\n" + "a,b,0.01\n" * 69, {}, "sum to 0.7"),
        ("from,to,p\na,a,0.01\n" + "".join(f"a,s{k},0.01\n" for k in range(180)), {}, "1.81"),
        ("from,to,rate\na,b,k\nb,a,", {}, "line 3: there is no weight; give"),
        ("from,to,rate\na,b,2\na,a,-2", {}, "diagonal, leave it out"),
        ("-2 1\n2 -1", {}, "read it with --reverse"),
        ("1 -1\n-1 1", {}, "could be I − P or −Q"),
        ("a,b,1", {"rates": True, "normalize": True}, "leave one out"),
    ],
)
def test_what_could_be_either_is_refused(content, options, message):
    assert message in refusal(chain_of, content, **options)


def test_the_library_follows_the_same_rules():
    thirds = [[1 / 3] * 3] * 3
    assert heard(Chain.from_matrix, numpy.array(thirds))[1] == dense("1/3 1/3 1/3;" * 3)[:3]
    assert "by rounding" in heard(Chain.from_transitions, ((0, j, 1 / 3) for j in (1, 2, 3)))[2]
    assert "stays put" in heard(Chain.from_transitions, [(0, j, F(33, 100)) for j in (1, 2, 3)])[2]
    assert (
        "by rounding" in heard(Chain.from_matrix, [[-(0.1 + 0.2), 0.1, 0.2], [0] * 3, [0] * 3])[2]
    )
    assert heard(Chain.from_networkx, GRAPH) == ("discrete", P, "")
    assert Chain.from_networkx(networkx.DiGraph([(1, 2, {"rate": 3})]), "rate").time == "continuous"
    assert CHOICE in refusal(Chain.from_networkx, networkx.DiGraph([(1, 2, {"weight": 0.5})]))
    assert CHOICE in refusal(Chain.from_matrix, [[1, 2], [3, 4]])
    assert "must be a list" in refusal(Chain.from_transitions, {(1, 2): 1})


def test_an_undirected_loop_counts_once():
    walk = Chain.from_networkx(networkx.Graph([(1, 1), (1, 2)]), normalize=True)
    assert walk.matrix.dense() == dense("1/2 1/2; 1 0")


def test_a_chain_keeps_its_loops_and_its_digraph_points_back():
    chain = Chain.from_transitions([("a", "a", "1/3"), ("a", "b", "2/3")])
    assert chain.transitions == (("a", "a", F(1, 3)), ("a", "b", F(2, 3)), ("b", "b", 1))
    assert chain.digraph.arcs == (("b", "a", F(2, 3)),)
    assert repr(chain) == "<Chain of 2 states in discrete time>"


@pytest.mark.parametrize(
    ("slip", "words"), [("SUN,sun,0.9", "spell them alike"), ("sun,sun,", "there is no weight")]
)
def test_the_refusal_of_a_sum_names_its_likely_cause(slip, words):
    assert words in refusal(chain_of, WEATHER.replace("sun,sun,0.9", slip))


@pytest.mark.parametrize("heading", ["success_rate", "Conversion rate", "p_value", "p.val"])
def test_a_heading_that_only_sounds_like_a_kind_settles_nothing(heading):
    assert "--rates" in refusal(chain_of, f"from,to,{heading}\na,b,2\nb,a,3\n")


def test_many_small_probabilities_are_not_taken_for_rounding():
    with pytest.warns(UserWarning, match="stays put"):
        chain = chain_of("from,to,p\n" + "".join(f"a,s{k},0.01\n" for k in range(70)))
    assert chain.expected_time["a"] == F(10, 7)


@pytest.mark.parametrize(
    "ends",
    [
        *[
            "state,previous_state",
            "current,previous",
            "state,prev_state",
            "new,old",
            "next,present",
        ],
        *["final,initial", "after,before", "tomorrow,today", "today,yesterday"],
        *["product,reactant", "product,substrate"],
    ],
)
def test_headings_that_put_the_later_state_first(ends):
    with pytest.warns(UserWarning, match="against the order of the columns"):
        assert chain_of(f"{ends},rate\na,b,5\nb,a,1").matrix["b", "a"] == 5


def test_a_graph_gives_its_rates_though_they_are_not_called_weight():
    graph = networkx.DiGraph([("a", "b", {"rate": 2}), ("b", "a", {"rate": 3})])
    for options in ({}, {"rates": True}):
        assert heard(Chain.from_networkx, graph, **options) == (
            "continuous",
            dense("-2 2; 3 -3"),
            "",
        )
    assert Chain.from_networkx(graph, None).time == "discrete"
    graph.add_edge("b", "c")
    assert "b → c has no 'rate'" in refusal(Chain.from_networkx, graph)
    graph.add_edge("b", "c", probability=1)
    assert "could be rate, probability" in refusal(Chain.from_networkx, graph)


@pytest.mark.parametrize("make", [Chain.from_matrix, Digraph.from_matrix])
@pytest.mark.parametrize("Q", [[[-1, 2], [1, -2]], [[-(0.1 + 0.2), 1], [0.3, -1]]])
def test_a_program_is_told_to_transpose_a_master_equation(make, Q):
    assert "give its transpose" in refusal(make, numpy.array(Q))


def test_a_program_gets_advice_that_it_can_follow():
    assert "give the transpose" in refusal(Chain.from_matrix, numpy.array(P).T)
    assert "itertuples" in refusal(
        Chain.from_transitions, pandas.DataFrame({"from": [1], "to": [2]})
    )
    assert Chain.from_transitions(pandas.Series([(1, 2, 1)])).transient == (1,)
    assert "--rates" in heard(Chain.from_transitions, [("E", "C", "k1*S"), ("C", "E", "k2")])[2]
    assert "give its .digraph" in refusal(forest_matrix, Chain.from_matrix(P))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(20))
def test_what_pandas_prints_when_some_columns_get_exponents(seed):
    A = numpy.random.default_rng(seed).random((4, 4))
    A[1, 0] = 1e-8
    P, Q = A / A.sum(axis=1, keepdims=True), A - numpy.diag(A.sum(axis=1))
    for M, time in ((P, "discrete"), (Q, "continuous")):
        chain = chain_of(pandas.DataFrame(M, [*"abcd"], [*"abcd"]).to_string())
        assert chain.time == time
        assert numpy.array(chain.matrix.tolist(), float) == pytest.approx(M, abs=1e-5)


def test_a_row_vector_is_a_start():
    chain = Chain.from_matrix(P)
    assert list(chain.distribution(chain.stationary, 1).values()) == [F(5, 6), F(1, 6)]
    assert list(chain.distribution(numpy.array([[1, 0]]), 1).values()) == P[0]


@pytest.mark.parametrize(
    ("content", "absent"),
    [
        ("a,b,1.5\nb,a,0.5", "stays put"),
        ("0.25 0.5\n0.75 0.5", "--rates"),
        ("0.25 0.5\n0.75 0.25", "columns"),
    ],
)
def test_a_refusal_leaves_out_the_advice_that_cannot_apply(content, absent):
    assert absent not in refusal(chain_of, content)


@pytest.mark.parametrize("content", ["[[0, 0], [1, 1]]", "from,to,p\na,a,.25\nb,a,.75\nb,b,1"])
def test_columns_of_counts_or_of_a_list_may_sum_to_one_by_chance(content):
    assert "add --reverse (if they are counts" in refusal(chain_of, content)


def test_the_weight_that_is_asked_for_comes_first():
    graph = networkx.DiGraph([(1, 2, {"weight": 2, "rate": 3, "k": 5})])
    found = [Chain.from_networkx(graph, w, rates=True).matrix[1, 2] for w in ("weight", "k", None)]
    assert found == [2, 5, 1]
    assert "has no 'speed'" in refusal(Chain.from_networkx, graph, "speed")


def test_only_decimals_can_be_rounded():
    assert "stays put" in heard(Chain.from_transitions, [(0, j, "333/1000") for j in (1, 2, 3)])[2]
    mixed = [*((0, j, "0.333") for j in (1, 2, 3)), (1, 0, 1)]
    assert "by rounding" in heard(Chain.from_transitions, mixed)[2]
