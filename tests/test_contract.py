"""What users' programs rely on. A line here may be added to, and never changed or removed."""

import doctest
import inspect
import io
import json
import re
import typing
from operator import attrgetter
from pathlib import Path

import networkx
import pytest

import forestry
from forestry.cli import EXIT
from forestry.cli.running import command

SIGNATURES = """
Chain.distribution(self, start, steps=None, *, at=None, digits=15)
Chain.from_matrix(matrix, labels=None, *, rates=False, normalize=False)
Chain.from_networkx(graph, weight='weight', *, rates=False, normalize=False)
Chain.from_transitions(transitions, vertices=(), *, rates=False, normalize=False)
Chain.limit(self, start)
Chain.power(self, steps=None, *, at=None, digits=15)
Digraph.from_arcs(arcs, vertices=())
Digraph.from_matrix(matrix, labels=None, *, normalize=False)
Digraph.from_networkx(graph, weight='weight')
LabelledMatrix.subs(self, old, new=None)
certify(digraph, file)
check(digraph, matrix, digits=None, *, x0=None)
degroot(digraph, x0, tau=None, steps=10)
draw(digraph, file, *, forests=False, first=64, arcs=None, root=None, columns=None, plain=False)
eigenprojection(matrix, at=0)
example()
exercise(folder, *, vertices, dimension, seed=0, count=1, chain=False, exam=False)
export(result, format='text', *, digits=None)
find_counterexample(statement, vertices=4, weights=(1,))
forest_matrix(digraph, method='auto', *, max_forests=1000000)
group_inverse(digraph, method='auto', *, max_forests=1000000)
hard_digraphs()
info(digraph)
limit(digraph, x0)
maximum_out_forests(digraph, *, entry=None)
out_forest_matrix(digraph, arcs, method='auto', *, max_forests=1000000)
out_forests(digraph, arcs, *, entry=None)
perron(digraph, tau=None)
plot(result, file)
prove(n)
random_digraphs(count, *, vertices=6, seed=0)
read(file, *, reverse=False, normalize=False, as_=None, weight=None, missing=None, \
decimal=None, sheet=None, set=None, where=None, order=None)
read_chain(file, *, rates=False, reverse=False, normalize=False, as_=None, weight=None, \
missing=None, decimal=None, sheet=None, set=None, where=None, order=None)
report(digraph, file, x0=None)
resolvent(digraph, alpha=None, method='auto', *, max_forests=1000000)
spectrum(digraph, digits=None)
trajectory(digraph, x0)
verify(digraph, *, max_forests=1000000)
verify_example(*, max_forests=1000000)
verify_random(count, *, vertices=6, seed=0, max_forests=1000000, chain=False)
""".strip().splitlines()
ERRORS = ["ForestryError", "InputError", "LimitError"]
# For annotations and `isinstance`. Their constructors are not promised.
TYPES = [
    *(
        "LabelledMatrix",
        "ForestMatrix",
        "Vector",
        "Forest",
        "Info",
        "Limit",
        "Trajectory",
        "DeGroot",
    ),
    *("Verification", "Outcome", "RandomVerification", "Proof", "Comparison", "Distribution"),
    *("Search", "Spectrum", "ForestryWarning"),
]

READS = "--reverse --normalize --as --weight --missing --decimal --sheet --where --order --set"
CHAIN = "--chain --rates"
PRINTS = "--format -o --output"
OPTIONS = {
    "verify": f"file --random --vertices --seed {CHAIN} --max-forests {PRINTS} {READS}",
    "prove": f"n {PRINTS}",
    "certify": f"file -o --output {CHAIN} {READS}",
    "check": f"file matrix --digits --x0 {PRINTS} {READS}",
    "info": f"file {PRINTS} {READS}",
    "matrix": "file --of --arcs --alpha --tau --method --factored --row --column --max-forests "
    f"{PRINTS} --digits {READS}",
    "spectrum": f"file --digits {PRINTS} {READS}",
    "forests": f"file --arcs --entry --first {CHAIN} --max-forests {PRINTS} {READS}",
    "limit": f"file --x0 {PRINTS} --digits {READS}",
    "trajectory": f"file --x0 --at --digits --components --plot {PRINTS} {READS}",
    "degroot": f"file --x0 --tau --steps --plot {PRINTS} --digits {READS}",
    "chain": "file --rates --passage --visits --flux --start --steps --at --plot "
    f"{PRINTS} --digits {READS}",
    "draw": f"file -o --output --forests --arcs --first --root --columns --plain {CHAIN} {READS}",
    "report": f"file -o --output --x0 {CHAIN} --start {READS}",
    "exercise": "--vertices --dimension --seed --count -o --output --chain --exam",
    "example": "-o --output",
    "cases": "-o --output",
}

# Each key with its type: s is a string, i an integer, b a boolean, N null; brackets are lists.
CLAIMS = "verdict:s claims:[{id:s status:s detail:s}]"
BASIC = "basic_bicomponents:[[s]]"
CLASSES = "vertices:[s] time:s classes:[[s]] closed_classes:[[s]] transient:[s]"
ENDS = "stationary:[[s]] absorption:[[s]] expected_time:[s]"
KEYS = {
    "verify": f"vertices:[s] {CLAIMS}",
    "verify --random 1": f"count:i {CLAIMS}",
    "verify --random 1 --chain": f"count:i {CLAIMS}",
    "prove 2": "verdict:s vertex_count:i out_forest_count:s detail:s",
    "check g wrong": "vertices:[s] verdict:s worst:{row:s column:s given:s expected:s} "
    "transposed:b reversed:b",
    "check g end --x0 0,1,2": "vertices:[s] verdict:s worst:{row:s column:N given:s expected:s} "
    "transposed:b reversed:b",
    "info g": f"vertices:[s] arc_count:i dimension:i {BASIC} forest_count:s f:s",
    "matrix g": "vertices:[s] of:s matrix:[[s]] f:s",
    "matrix symbols --of L": "vertices:[s] symbols:[s] conditions:[s] of:s matrix:[[s]] f:s",
    "matrix g --row c": "vertices:[s] of:s matrix:[[s]] f:s",
    "matrix g --column a --of F": "vertices:[s] of:s matrix:[[s]] f:s",
    "matrix g --factored": f"vertices:[s] of:s {BASIC} absorption:[[s]] influence:[[s]] f:s",
    "matrix g --of Q --arcs 1": "vertices:[s] of:s arcs:i sigma:s matrix:[[s]]",
    "matrix g --of resolvent --alpha 2": "vertices:[s] of:s alpha:s matrix:[[s]]",
    "matrix symbols --of resolvent": "vertices:[s] symbols:[s] conditions:[s] of:s alpha:s "
    "matrix:[[s]]",
    "matrix g --of group-inverse": "vertices:[s] of:s matrix:[[s]]",
    "matrix g --of P": "vertices:[s] of:s tau:s matrix:[[s]]",
    "forests g --arcs 1": "vertices:[s] forests:[{arcs:[[s]] roots:[s] weight:s}]",
    "forests g": "vertices:[s] forests:[{arcs:[[s]] roots:[s] weight:s}]",
    "limit g --x0 0,1,2": f"vertices:[s] limit:[s] consensus:b quasi_consensus:s {BASIC} "
    "bicomponent_values:[s] domain:[{a:s b:s}]",
    "trajectory g --x0 0,1,2 --at 1 --components": "vertices:[s] closed_form:[s] limit:[s] "
    "values:[s] components:[{polynomial:s eigenvalue:s j:i matrix:[[s]]}]",
    "degroot g --x0 0,1,2": "vertices:[s] tau:s perron:[[s]] period:i converges:b "
    "cesaro_limit:[s] steps:[[s]]",
    "chain g --rates": f"{CLASSES} periods:N {ENDS}",
    "chain moves --passage --visits --flux --start a --steps 1": f"{CLASSES} periods:[i] {ENDS} "
    "passage:[[s]] kemeny:N return_time:[N] visits:[[s]] flux:[{source:s target:s net:s}] "
    "limit:[s] distribution:[s] notes:[s]",
    "chain moves --steps 1": f"{CLASSES} periods:[i] {ENDS} power:[[s]]",
    "spectrum g": "vertices:[s] characteristic:s minimal:s sigma:[s] rate:s "
    "eigenvalues:[{value:s re:s im:s multiplicity:i index:i geometric_multiplicity:i "
    "is_real:b}]",
    "chain enzyme --flux": f"{CLASSES} periods:N {ENDS} "
    "flux:[{source:s target:s net:s}] step_flows:[{source:s target:s weight:s flow:s}] notes:[s]",
}

G, X0 = forestry.example(), range(7)
MATRIX = "shape row_labels column_labels tolist to_sympy to_pandas T subs"
CYCLE = forestry.Chain.from_matrix([[0, 1], [1, 0]])
MEMBERS = [
    (CYCLE, "vertices time transitions matrix closed_classes transient periods stationary digraph"),
    (CYCLE, "absorption expected_time visits passage kemeny flux step_flows limit distribution"),
    (CYCLE, "to_networkx classes return_time power"),
    (forestry.spectrum(G), "characteristic minimal variable sigma eigenvalues rate"),
    (G, "vertices arcs arc_count dimension strong_components basic_bicomponents symbols"),
    (G, "conditions adjacency laplacian reversed to_networkx"),
    (forestry.info(G), "vertices arc_count dimension basic_bicomponents forest_count f"),
    (next(forestry.maximum_out_forests(G)), "arcs roots weight"),
    (forestry.forest_matrix(G), f"{MATRIX} f F absorption influence"),
    (forestry.eigenprojection([[0]]), MATRIX),
    (forestry.out_forest_matrix(G, 1), f"{MATRIX} sigma"),
    (forestry.resolvent(G, 1), f"{MATRIX} alpha"),
    (forestry.perron(G), f"{MATRIX} tau"),
    (forestry.limit(G, X0), "items consensus quasi_consensus bicomponent_values domain"),
    (forestry.degroot(G, X0).steps[0], "tolist"),
    (forestry.trajectory(G, X0), "closed_form at components limit"),
    (forestry.degroot(G, X0), "tau perron period converges cesaro_limit steps"),
    (forestry.verify(G), "verdict claims"),
    (forestry.verify(G).claims[0], "id status detail"),
    (forestry.verify_random(1), "verdict claims count counterexample"),
    (forestry.find_counterexample(lambda g: True, 1), "verdict count counterexample"),
    (forestry.prove(1), "verdict out_forest_count"),
    (forestry.check(G, G.laplacian()), "verdict worst transposed reversed"),
    (forestry.hard_digraphs(), "why"),
]
RESULTS = {
    "Chain.from_matrix": (lambda f: f([[1]]), "Chain"),
    "Chain.from_networkx": (lambda f: f(networkx.path_graph(2), rates=True), "Chain"),
    "Chain.from_transitions": (lambda f: f([(1, 2, 1)]), "Chain"),
    "Chain.distribution": (lambda f: f(CYCLE, 1, 2), "Distribution"),
    "Chain.limit": (lambda f: f(CYCLE, 1), "Distribution"),
    "read_chain": (lambda f: f(io.StringIO("a,b,1")), "Chain"),
    "Digraph.from_arcs": (lambda f: f([(1, 2)]), "Digraph"),
    "Digraph.from_matrix": (lambda f: f([[0]]), "Digraph"),
    "Digraph.from_networkx": (lambda f: f(networkx.path_graph(2)), "Digraph"),
    "Digraph.adjacency": (lambda f: f(G), "LabelledMatrix"),
    "Digraph.laplacian": (lambda f: f(G), "LabelledMatrix"),
    "Digraph.reversed": (lambda f: f(G), "Digraph"),
    "check": (lambda f: f(G, G.laplacian()), "Comparison"),
    "degroot": (lambda f: f(G, X0), "DeGroot"),
    "eigenprojection": (lambda f: f([[0]]), "LabelledMatrix"),
    "example": (lambda f: f(), "Digraph"),
    "find_counterexample": (lambda f: f(lambda g: True, 1), "Search"),
    "LabelledMatrix.subs": (lambda f: f(G.laplacian(), {}), "LabelledMatrix"),
    "forest_matrix": (lambda f: f(G), "ForestMatrix"),
    "hard_digraphs": (lambda f: f()["paper-example"], "Digraph"),
    "info": (lambda f: f(G), "Info"),
    "limit": (lambda f: f(G, X0), "Limit"),
    "maximum_out_forests": (lambda f: next(f(G)), "Forest"),
    "out_forests": (lambda f: next(f(G, 1)), "Forest"),
    "out_forest_matrix": (lambda f: f(G, 1), "LabelledMatrix"),
    "resolvent": (lambda f: f(G), "LabelledMatrix"),
    "group_inverse": (lambda f: f(G), "LabelledMatrix"),
    "perron": (lambda f: f(G), "LabelledMatrix"),
    "prove": (lambda f: f(1), "Proof"),
    "random_digraphs": (lambda f: next(f(1)), "Digraph"),
    "read": (lambda f: f(io.StringIO("a,b,1")), "Digraph"),
    "report": (lambda f: f(G, "report.html"), "Verification"),
    "spectrum": (lambda f: f(G), "Spectrum"),
    "Chain.power": (lambda f: f(CYCLE, 2), "LabelledMatrix"),
    "trajectory": (lambda f: f(G, X0), "Trajectory"),
    "verify": (lambda f: f(G), "Verification"),
    "verify_example": (lambda f: f(), "Verification"),
    "verify_random": (lambda f: f(1), "RandomVerification"),
}


def public(name):
    return attrgetter(name)(forestry)


def test_the_public_names():
    names = {line.partition("(")[0].partition(".")[0] for line in SIGNATURES}
    assert sorted(forestry.__all__) == sorted({*names, *ERRORS, *TYPES})
    assert all(issubclass(getattr(forestry, name), forestry.ForestryError) for name in ERRORS)


def test_a_star_import_leaves_sympys_matrix_alone_and_dir_has_the_version():
    assert "Matrix" not in forestry.__all__
    assert set(dir(forestry)) >= {*forestry.__all__, "__version__"}


@pytest.mark.parametrize("name", [*RESULTS, "LabelledMatrix.tolist", "LabelledMatrix.to_sympy"])
def test_annotations_can_be_looked_up_at_run_time(name):
    assert "return" in typing.get_type_hints(public(name))


@pytest.mark.parametrize("line", SIGNATURES, ids=lambda line: line.partition("(")[0])
def test_a_signature(line):
    name, function = line.partition("(")[0], forestry
    for step in name.split("."):
        function = getattr(function, step)
    parameters = inspect.signature(function).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
    assert f"{name}{bare}" == line
    if "(digraph" in line:
        required = [p for p in parameters if p.default is p.empty]
        with pytest.raises(forestry.InputError, match="is not a Digraph"):
            function(*["x.html"] * len(required))


@pytest.mark.parametrize(("result", "members"), MEMBERS, ids=lambda value: type(value).__name__)
def test_the_members_of_a_result(result, members):
    assert [name for name in members.split() if not hasattr(result, name)] == []


@pytest.mark.parametrize("name", RESULTS)
def test_the_type_of_a_result(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    call, kind = RESULTS[name]
    assert isinstance(call(public(name)), public(kind))


def test_the_types_within_a_result():
    assert isinstance(forestry.verify(G).claims[0], forestry.Outcome)
    assert isinstance(forestry.degroot(G, X0).steps[0], forestry.Vector)
    assert issubclass(forestry.Limit, forestry.Vector)
    assert issubclass(forestry.ForestMatrix, forestry.LabelledMatrix)


@pytest.mark.parametrize("name", sorted({*forestry.__all__, *RESULTS, "Trajectory.at"}))
def test_a_docstring_has_an_example_and_names_each_parameter(name):
    subject = public(name)
    assert doctest.DocTestParser().get_examples(section(subject, "Examples"))
    if not inspect.isclass(subject):
        parameters = [name for name in inspect.signature(subject).parameters if name != "self"]
        assert entries(section(subject, "Parameters")) == parameters


@pytest.mark.parametrize(("result", "members"), MEMBERS, ids=lambda value: type(value).__name__)
def test_each_member_is_documented(result, members):
    kinds = type(result).__mro__
    listed = {name for kind in kinds for name in entries(section(kind, "Attributes"))}
    for name in set(members.split()) - listed:
        assert inspect.isfunction(method := getattr(type(result), name)) and method.__doc__


def section(subject, title):
    """The text under a heading of the subject's own docstring."""
    _, *parts = re.split(r"(?m)^(\w+)\n-+\n", inspect.cleandoc(subject.__doc__ or ""))
    return dict(zip(parts[::2], parts[1::2], strict=True)).get(title, "")


def entries(text):
    return [name for line in re.findall(r"(?m)^\S.*", text) for name in line.split(", ")]


def test_the_commands_and_their_options():
    found = {
        name: " ".join(word for parameter in each.params for word in parameter.opts)
        for name, each in command.commands.items()
    }
    assert found == OPTIONS


def shape(value):
    if isinstance(value, dict):
        return "{" + " ".join(f"{key}:{shape(item)}" for key, item in value.items()) + "}"
    return f"[{shape(value[0])}]" if isinstance(value, list) else type(value).__name__[0]


@pytest.mark.parametrize("line", KEYS)
def test_the_json_keys(run, line):
    Path("g").write_text("source,target\na,c\nb,c")
    Path("moves").write_text("from,to,probability\na,b,1\nb,c,1\nc,b,1")
    Path("enzyme").write_text("from,to,rate\na,b,1\nb,a,2\nb,a,3\nc,a,1")
    Path("symbols").write_text("a,b,1-p")
    Path("end").write_text("5,6,7")
    Path("wrong").write_text("1,0,0\n0,1,0\n0,0,1")
    assert shape(run(f"{line} --format json").json) == f"{{{KEYS[line]}}}"


def test_the_files_of_the_hard_cases(run):
    run("cases -o .")
    listed = json.loads(Path("cases.json").read_text(encoding="utf-8"))
    assert shape(listed) == "{cases:[{name:s why:s A:[[s]] L:[[s]] J:[[s]]}]}"
    assert [Path(f"one-arc.{letter}.csv").read_text() for letter in "ALJ"] == [
        *("0.0,1.0\n0.0,0.0\n", "1.0,-1.0\n0.0,0.0\n", "0.0,1.0\n0.0,1.0\n")
    ]


def test_a_dot_file_has_a_line_for_each_vertex_and_each_arc(run):
    Path("g").write_text("source,target,weight\nann,bob,1/3\nbob,ann,1/3\nbob,cy,2")
    run("draw g -o g.dot")
    written = Path("g.dot").read_text(encoding="utf-8")
    assert re.findall(r'(?m)^ *"(\w+)" \[.*\bpos="[\d.]+,[\d.]+"', written) == ["ann", "bob", "cy"]
    assert re.findall(r'(?m)^ *"(\w+)" -> "(\w+)" \[.*\bweight="(.*?)"', written) == [
        *(("ann", "bob", "1/3"), ("bob", "ann", "1/3"), ("bob", "cy", "2"))
    ]


def test_the_exit_codes():
    assert [EXIT[end] for end in ("holds", "fails", "bad input", "undecided", "our fault")] == [
        *(0, 1, 2, 3, 70)
    ]
