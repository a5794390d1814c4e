"""Symbols, in formulas and in figures."""

import random
import re
from html import unescape
from pathlib import Path

import pytest

import forestry
from forestry import Digraph, draw, export, plot
from forestry.exact.notation import Notation
from forestry.exact.values import exact, text
from forestry.render.document import Formula, plain, say
from forestry.render.figures.typesetting import formula, spoken, wrapped
from forestry.render.writers import html, latex
from forestry.render.writers.formulas import Typesetter
from tests.samples import arcs

ALIKE = ["k1", "k_1", "alpha", "α", "alpha0", "α0", "α_0", "alpha_0", "A", "Α", "μ", "µ", "mu"]
ALIKE += ["k_m1", "km1", "k_m_1", "k_m01", "K_m1"]


@pytest.mark.parametrize(
    ("value", "in_tex", "in_a_figure"),
    [
        ("k_on*x", r"k_{\textrm{on}} \cdot x", "k_on·x"),
        ("k_m1**2*k_m12", r"k_{-1}^{2} \cdot k_{-12}", "k_−1^2·k_−12"),
        ("K_m*k_max", r"K_{m} \cdot k_{\textrm{max}}", "K_m·k_max"),
        ("-3*(a + b)**2/(2*c)", r"-\frac{3 (a + b)^{2}}{2 c}", "−3(a + b)^2/(2c)"),
        ("x**2", "x^{2}", "x^2"),
        ("2*k12", "2 k_{12}", "2k_12"),
        ("norm*k_beta", r"k_{{\beta}} \cdot \textrm{norm}", "k_β·norm"),
        ("1/(1-p)", r"\frac{1}{1 - p}", "1/(1 − p)"),
        (
            "alpha*alpha0*k_off",
            r"{\alpha} \cdot {\alpha}_{0} \cdot k_{\textrm{off}}",
            "α·α_0·k_off",
        ),
    ],
)
def test_subscripts_greek_letters_and_products(value, in_tex, in_a_figure):
    assert Typesetter("TeX")(exact(value)) == in_tex
    assert spoken(formula(exact(value), Notation())) == in_a_figure


def test_mathml_shows_products_but_for_a_coefficient():
    written = unescape(Typesetter("MathML")(exact("2*alpha*alpha0*k_off")))
    assert "<msub><mi>α</mi><mn>0</mn></msub>" in written
    assert re.sub("<[^>]*>|\u2062", "", written) == "2α·α0·koff"


@pytest.mark.parametrize("writer", [latex, html])
@pytest.mark.parametrize("names", [ALIKE, ALIKE[::-1]])
def test_no_two_symbols_of_a_result_look_alike(writer, names):
    pieces = [p for p in writer.write([say(exact(name)) for name in names * 2]) if p.strip()]
    assert pieces[: len(names)] == pieces[len(names) :]
    assert len(set(pieces)) == len(names)


def test_one_result_leaves_no_trace_in_the_next():
    assert r"\textrm{k1}" in export(arcs("1>2:k1 2>1:k_1").laplacian(), "latex")
    assert "k_{1}" in export(arcs("1>2:k1").laplacian(), "latex")


def test_a_symbol_of_the_start_is_told_from_one_of_the_weights():
    written = export(forestry.limit(arcs("1>2:k1 2>1 3>3"), ["a", "b", "k_1"]), "latex")
    assert "k_{1}" in written
    assert re.search(r"\\textrm\{k(\\_)?1\}", written)


def test_a_figure_sets_its_weights_in_every_format(tmp_path, pdflatex):
    g = arcs("a>b:alpha0*x**2 b>c:k1 c>a:k_1")
    for format in ("svg", "tex", "dot"):
        draw(g, tmp_path / f"g.{format}")
    svg, tikz, dot = ((tmp_path / f"g.{f}").read_text("utf-8") for f in ("svg", "tex", "dot"))
    assert re.search(r'>α</tspan><tspan dy="2.4" font-size="9.0">0</tspan>', svg)
    assert ">k1</text>" in svg
    assert r"\textsubscript{0}\ensuremath{\cdot}\textsl{x}\textsuperscript{2}" in tikz
    assert "α" in pdflatex(tmp_path / "g.tex")
    assert "label=<<i>α</i><sub>0</sub>·<i>x</i><sup>2</sup>>" in dot


def test_labels_are_never_taken_for_formulas(tmp_path):
    g = Digraph.from_arcs([(r"$\nonsense{$", "k_on*x", "k_on*x")])
    draw(g, tmp_path / "g.png")
    draw(g, tmp_path / "g.svg")
    assert (tmp_path / "g.svg").read_text("utf-8").count(">k_on*x</text>") == 1


def test_a_long_weight_breaks_after_its_signs():
    line = formula(exact("k_on*x*alpha + k_off*beta + gamma*delta**2"), Notation())
    lines = list(map(spoken, wrapped(line, 12)))
    assert "".join(lines) == spoken(line)
    assert len(lines) > 1
    assert all(part.endswith(("+ ", "·")) for part in lines[:-1])


def test_a_plot_has_variables_and_powers_of_ten(tmp_path):
    plot(forestry.trajectory(arcs("1>2:1e9"), [0, 1]), tmp_path / "p.svg")
    svg = (tmp_path / "p.svg").read_text("utf-8")
    assert '<tspan font-style="italic">t</tspan>' in svg
    assert ">−9</tspan>" in svg
    assert "e-09" not in svg


def test_a_page_typesets_a_sum_over_roots():
    written = forestry.trajectory(arcs("1>2 2>3 3>4:2 4>1"), range(4))._repr_html_()
    assert "<munder><mo>∑</mo>" in unescape(written)
    assert "RootSum" not in written


@pytest.mark.parametrize("value", ["(z - a*b + c**2*y)/(1 - p - q)", "b*(3 - a)**2/(c + d*x)"])
def test_every_format_has_the_symbols_in_the_order_of_the_text(value):
    x = exact(value)
    for written in (
        re.sub(r"\\[a-z]+", "", Typesetter("TeX")(x)),
        re.sub("<[^>]*>", "", Typesetter("MathML")(x)),
        spoken(formula(x, Notation())),
    ):
        assert re.findall(r"[a-z\d]", written) == re.findall(r"[a-z\d]", text(x))


@pytest.mark.parametrize("seed", range(12))
def test_the_text_of_a_closed_form_is_that_of_sympy(seed):
    choose, n = random.Random(seed).choice, 2 + seed % 3
    ends = {(v, (v + 1) % n) for v in range(choose([n - 1, n]))} | {(0, n - 1)}
    g = Digraph.from_arcs([(u, v, choose([1, 2, "1/3"])) for u, v in sorted(ends)])
    starts = [0, 1, "-3/2", "a", "1/a", "1/a**2", "-b/(a + b)**2", "(1 - a)*b/3", "z"]
    for x in forestry.trajectory(g, [choose(starts) for _ in range(n)]).closed_form.values():
        assert plain(Formula(x)) == str(x)


@pytest.mark.parametrize("other", ["k1", "k_1", "km1", "k_m_1", "K_m1", "k_m12"])
def test_check_reads_a_negative_index_back(run, other):
    Path("g").write_text(f"source,target,weight\nA,B,k_m1\nB,A,2*{other}")
    assert run("matrix g -o J.tex").code == run("check g J.tex").code == 0
    written = Path("J.tex").read_text("utf-8")
    Path("J.tex").write_text(written.replace("k_{-1}", r"k_{\textrm{m1}}"), "utf-8")
    assert run("check g J.tex").code == 0
    Path("J.tex").write_text(written.replace("k_{-1}", "k_{-2}"), "utf-8")
    assert run("check g J.tex").code != 0


def test_a_name_that_ends_in_underscores_compiles(tmp_path, pdflatex):
    ring = Digraph.from_arcs([(1, 2, 1), (2, 3, 2), (3, 4, 3), (4, 1, 5)])
    results = (forestry.trajectory(ring, "z1,z2,z3,z4"), arcs("1>2:k__").laplacian())
    body = "".join(export(result, "latex") for result in results)
    (tmp_path / "x.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    assert "agent" in pdflatex(tmp_path / "x.tex")
