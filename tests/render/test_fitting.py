"""Results that are too wide for a table: their forms, and that they still say the same."""

import io
import re
from itertools import pairwise
from pathlib import Path

import networkx
import pytest

import forestry
from forestry import Digraph, export, forest_matrix
from forestry.exact.values import exact
from forestry.readers.read import matrix_in, read_by
from forestry.readers.text.options import Options
from forestry.render.fitting.measure import width_of
from tests.samples import (
    AWKWARD_LABELS,
    RECEPTOR,
    arcs,
    chain_of,
    complete,
    refusal,
    three_sites,
    weighted,
    with_floats,
)

LONG = 10**130 + 7
NAMES = [*AWKWARD_LABELS, "New York", "a, b", 'the "one"', "Row a:", "Lamberteschi", "東京"]
WIDE = {
    "receptor": chain_of(RECEPTOR).digraph,
    "three sites": three_sites(),
    "floats": with_floats(5),
    "long numbers": arcs(f"1>2:{LONG} 2>1:{LONG + 2} 2>3 4>3:{LONG // 3}"),
    "Florentine": Digraph.from_networkx(networkx.florentine_families_graph()),
    "two classes": Digraph.from_arcs([*with_floats(3).arcs, (3, 4, 0.1), (5, 4, 1 / 3), (4, 6)]),
    "a ruin": arcs("0>1:1-p 2>1:p 1>2:1-p 3>2:p 2>3:1-p 4>3:p 3>4:1-p 5>4:p"),
    "awkward": weighted([*pairwise(NAMES[1:]), *((v, NAMES[-1]) for v in NAMES[:2])]),
    "symbols D and f": arcs("1>2:D*alpha_long 2>3:f 3>4:beta_long 4>1:D1 2>1:gamma_long 4>3:f"),
    "tall": weighted((v, (v + k) % 50) for v in range(50) for k in (1, 7)),
}


def read_back(written):
    return read_by(matrix_in, io.StringIO(written), Options())


@pytest.mark.parametrize("name", WIDE)
def test_text_fits_a_hundred_columns(name):
    g = WIDE[name]
    x0 = range(len(g.vertices))
    results = [g, g.laplacian(), forest_matrix(g), forestry.info(g), forestry.limit(g, x0)]
    results += [] if g.symbols else [forestry.degroot(g, x0, steps=8)]
    for result in results:
        assert max(map(width_of, export(result).splitlines())) <= 100


@pytest.mark.parametrize("format", ["text", "markdown", "latex"])
@pytest.mark.parametrize("name", WIDE)
def test_check_reads_every_form_back(run, name, format):
    Path("g.json").write_text(export(WIDE[name].adjacency(), "json"))
    for of, code in (("J", 0), ("F", 0), ("L", 1)):
        assert run(f"matrix g.json --of {of} --format {format} -o out").code == 0
        assert run("check g.json out").code == code


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("format", ["text", "markdown", "latex"])
@pytest.mark.parametrize("name", ["floats", "Florentine", "awkward", "tall", "long numbers"])
def test_no_entry_is_lost_or_moved(name, format):
    L = WIDE[name].laplacian()
    found = read_back(export(L, format))
    assert all(found[i, j] == L[i, j] for i in L.row_labels for j in L.row_labels)


@pytest.mark.parametrize("format", ["text", "markdown", "latex"])
@pytest.mark.parametrize("ending", ["\r", "\r\n", "\r\r\n", "  \n", "\t\r\n"], ids=repr)
def test_a_long_form_is_read_however_its_lines_end(run, format, ending):
    Path("g.json").write_text(export(WIDE["receptor"].adjacency(), "json"))
    written = export(forest_matrix(WIDE["receptor"]), format)
    Path("out").write_bytes(written.replace("\n", ending).encode())
    assert run("check g.json out").code == 0


def test_parts_are_read_without_their_noindent_too():
    L = WIDE["Florentine"].laplacian()
    assert read_back(export(L, "latex").replace(r"\noindent", "")).dense() == L.dense()


def test_equal_rows_and_the_denominator_stand_once():
    lines = export(forest_matrix(WIDE["three sites"])).splitlines()
    assert lines[:3] == ["J̄, in every row:", "", "  0  k_off0*k_off1*k_off2/D"]
    assert lines[11] == "D = (k_on0*x + k_off0)*(k_on1*x + k_off1)*(k_on2*x + k_off2)"
    receptor = export(forest_matrix(WIDE["receptor"]))
    assert (receptor.count("/f\n"), receptor.count("alpha*k_on*k_on2*x**2")) == (4, 1)


def test_a_formula_breaks_before_its_terms_and_a_number_shows_that_it_goes_on():
    f = export(forest_matrix(WIDE["receptor"])).partition("f = ")[2].partition("\n\n")[0]
    assert {line[:6] for line in f.splitlines()[1:]} == {"    + "}
    assert exact(" ".join(f.split())) == forest_matrix(WIDE["receptor"]).exact_f
    assert str(LONG) in re.sub(r"\\\n *", "", export(WIDE["long numbers"]))


def test_json_and_csv_keep_their_shapes():
    J = forest_matrix(WIDE["receptor"])
    assert [line.count(",") for line in export(J, "csv").splitlines()] == [4] * 5
    assert "/f" not in export(J, "csv") + export(J, "json")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text.partition("L, part 2")[0], "parts are missing"),
        (lambda text: text.replace("L, part 2", "A, part 2"), "several matrices"),
        (lambda text: text.replace("  Pazzi  B", "  Medici  B"), "comes twice"),
        (lambda text: text.replace("  Pazzi  B", "  Nobody  B"), "has no row"),
        (lambda text: text.replace("  Pazzi  B", "  B"), "cannot be told apart"),
    ],
)
def test_a_damaged_long_form_is_refused(change, message):
    assert message in refusal(read_back, change(export(WIDE["Florentine"].laplacian())))


def test_a_denominator_that_is_cut_off_is_noticed():
    with pytest.warns(UserWarning, match="no line gives D"):
        read_back(export(forest_matrix(WIDE["three sites"])).partition("D = ")[0])


def test_every_fragment_stays_on_the_page(tmp_path, pdflatex):
    results = [f(g) for g in WIDE.values() for f in (forest_matrix, Digraph.laplacian)]
    results += [forestry.verify(complete(3)), forestry.limit(WIDE["floats"], range(5))]
    body = "\n".join(export(result, "latex") for result in results)
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{start}\n{body}\\end{{document}}", encoding="utf-8")
    pdflatex(tmp_path / "all.tex")
    assert "Overfull" not in (tmp_path / "all.log").read_text("latin-1")


ALIKE = ["alpha α", "α_1 alpha1", "k1 k_1", "α β", "alpha0 α"]


@pytest.mark.parametrize("symbols", ALIKE)
def test_check_tells_apart_symbols_that_could_look_alike(run, symbols):
    Path("g").write_text("source,target,weight\nA,B,{}\nB,A,2*{}".format(*symbols.split()), "utf-8")
    assert run("matrix g -o J.tex").code == run("check g J.tex").code == 0


@pytest.mark.parametrize("label", ["Smith, J.", "a,b", "x; y", "p|q", "1,5", "a, b, c"])
def test_check_reads_text_whose_labels_hold_separators(run, label):
    Path("g").write_text(f'source,target,weight\nann,"{label}",1\n"{label}",bob,2\nbob,ann,1')
    assert run("matrix g -o J.txt").code == run("check g J.txt").code == 0


def test_the_total_weight_never_has_the_name_of_a_symbol():
    g = arcs("1>2:f 2>1:g")
    assert "f_total = f + g" in export(forest_matrix(g))
    assert "total weight f_total = f + g" in export(forestry.verify(g))


def test_a_matrix_of_numbers_stays_one_beside_an_f_in_symbols(run):
    Path("g").write_text(f"A,B,{LONG % 10**50}1\nB,A,{10**49 + 7}\nB,Z,D")
    assert not re.search(r"D\b", run("matrix g").out.partition("f = ")[0])
    assert run("matrix g -o J").code == run("check g J").code == 0
    assert "0.000000" in run("matrix g --digits 6").out


def test_a_long_consensus_is_given_once():
    g = WIDE["receptor"]
    shown = export(forestry.limit(g, "R=1,*=0"))
    assert (shown.count("as for R\n"), shown.count("alpha*alpha0*k_off")) == (3, 2)  # and in D
    assert "every agent ends at the value of R above" in shown


def test_the_parts_of_a_matrix_are_about_equally_wide():
    lines = export(WIDE["Florentine"].laplacian(), "latex").splitlines()
    columns = [line.count("&") for line in lines if line.startswith("L &")]
    assert columns == [5, 5, 5]


def test_type_shows_a_float_as_the_decimal_that_it_is():
    L = Digraph.from_matrix([[0, 0.5679012345679012], [0.25, 0]]).laplacian()
    assert "$-0.5679012345679012$" in export(L, "latex")


def test_a_symbol_e_does_not_look_like_the_base_of_the_exponential():
    written = export(forestry.trajectory(arcs("1>2"), ["e", 0]), "latex")
    assert r"e \cdot \mathrm{e}^{-t}" in written


def test_a_denominator_that_f_is_a_small_multiple_of_takes_its_name():
    odd = 10**60 + 1
    shown = export(forest_matrix(arcs(f"1>2:{2 * odd} 2>1:4")))
    assert re.findall(r"(\d+)/f", shown) == [str(2 * odd), "4"]
    assert "D" not in shown


def test_a_denominator_that_stands_once_gets_no_name():
    once, twice = 10**60 + 1, 10**60 + 7
    shown = export(arcs(f"1>2:1/{once} 2>1:1/{twice} 2>3:2/{twice}").adjacency())
    assert re.findall(r"(D\w*) = (\d+)", shown) == [("D", str(twice))]
    assert f"1/{once}" in shown


def test_each_of_many_denominators_is_shared_with_its_double():
    lowers = [10 ** (20 + 9 * k) + 1 for k in range(12)]
    weights = [f"1/{factor * lower}" for lower in lowers for factor in (1, 2)]
    shown = export(Digraph.from_arcs((0, k, w) for k, w in enumerate(weights, 1)), "markdown")
    assert sorted(map(int, re.findall(r" = (\d+)", shown))) == [2 * lower for lower in lowers]


@pytest.mark.parametrize(("places", "is_a_decimal"), [(11, False), (12, True)])
def test_type_takes_a_fraction_for_a_decimal_from_twelve_places_on(places, is_a_decimal):
    weight = "0." + "7" * places
    assert (weight in export(arcs(f"1>2:{weight}").adjacency(), "latex")) == is_a_decimal
