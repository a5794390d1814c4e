"""Our measure of width against pdflatex, and what it lets into an `article`."""

import re
from pathlib import Path

import pytest

import forestry
from forestry import Digraph, export
from forestry.escaping import to_tex
from forestry.exact.values import exact
from forestry.render.document import Formula, Over
from forestry.render.fitting.measure import FRAGMENT, PAPER
from forestry.render.writers.formulas import Typesetter
from tests.readback.models import ALONE, seeded, written
from tests.samples import arcs

WORDS = [
    "Lamberteschi",
    "WWW MMM",
    "little lists",
    "Zoé",
    "東京",
    "a → b, c",
    "{E, EA}",
    "50% & #1",
]
WORDS += ["abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "x(∞)", "J̄", "k_on"]
VALUES = ["-1", "-28/121", "123456789/987654321", "4*(2*a+5)/(25*(a+2))", "1 - tau*(k_on*x + k2)"]
VALUES += [
    "A*B*k1*k3*k5*k7 - P*Q*k2*k4*k6*k8",
    "alpha0**2*omega*Gamma/(k_m1 + W*M)",
    "rate**12",
]
VALUES += ["*".join("abcdfghjklmnopqrsuvwxyz"), "*".join("ABCDFGHJKLMNOPQRSTUVWXYZ")]
STARTS = {
    "1>2 2>3 3>1": "a,0,1",
    "1>2 2>1:2 2>3 3>1 3>2:1/2": "0,6,1",
    "1>2 2>3 3>4:2 4>1": "0,1,2,3",
}


def log_of(pdflatex, body, options=""):
    start = rf"\documentclass[{options}]{{article}}\usepackage{{amsmath}}\begin{{document}}"
    Path("all.tex").write_text(f"{start}\n{body}\n\\end{{document}}", encoding="utf-8")
    pdflatex("all.tex")
    return Path("all.log").read_text("latin-1")


@pytest.mark.parametrize(("measure", "setup"), [(FRAGMENT, ""), (PAPER, r"\let\frac\dfrac")])
def test_the_measure_is_never_too_small_and_hardly_too_large(run, pdflatex, measure, setup):
    values = [*map(exact, VALUES), *(Over(exact(x), "D") for x in VALUES if "/" not in x)]
    for text, x0 in STARTS.items():
        values += map(Formula, forestry.trajectory(arcs(text), x0).closed_form.values())
    cells = {to_tex(x): x for x in WORDS} | {f"${Typesetter('TeX')(x)}$": x for x in values}
    boxes = "".join(f"\\setbox0\\hbox{{{tex}}}\\typeout{{WIDTH \\the\\wd0}}\n" for tex in cells)
    true = map(float, re.findall(r"WIDTH ([\d.]+)", log_of(pdflatex, f"{setup}{boxes}.")))
    found = zip(cells, true, map(measure.width, cells.values()), strict=True)
    assert [(tex, a, b) for tex, a, b in found if not a <= b <= 1.12 * a + 4] == []


def ring(labels, weight, time=None):
    ends = enumerate(zip(labels, [*labels[1:], labels[0]], strict=True), 2)
    return written(" ".join(f"{u}>{v}:{k}*{weight} {v}>{u}:{k + 1}" for k, (u, v) in ends), time)


MODELS = [
    written(
        "E>EA:k1*A EA>E:k2 EA>EAB:k3*B EAB>EA:k4 EAB>EQ:k5 EQ>EAB:k6*P EQ>E:k7 E>EQ:k8*Q",
        "continuous",
    ),
    written("R>AR:k_on*x AR>R:k_off AR>O:beta O>AR:alpha O>R:delta", "continuous"),
    written("a>b:1-p a>c:p c>a:1-p c>d:p d>c:1-p d>e:p", "discrete"),
    *(ring([f"v{k}" for k in range(n)], "1/11") for n in (9, 11, 19, 38)),
    *(ring([x * n for x in "WMmi"], 1, "continuous") for n in (4, 7)),
    *(seeded(n, [(2, 2), (3, 1), ALONE], 2, digits=n) for n in (1, 2, 4, 7, 12)),
    *(seeded(n, [(3, 1), ALONE], 2, "continuous", digits=n) for n in (1, 3, 6, 11)),
]
OF_DIGRAPHS = ["info", "matrix", "matrix --of F", "matrix --of L", "matrix --of P"]
OF_DIGRAPHS += ["matrix --of group-inverse", "matrix --factored", "forests --first 40"]
OF_DIGRAPHS += [
    "limit --x0 {}=1,*=0",
    "degroot --x0 {}=1,*=0",
    "degroot --x0 {}=1,*=0 --steps 40 --digits 3",
]
OF_CHAINS = [
    "chain --flux --passage --visits --start {}",
    "forests --chain --first 9",
    "matrix --of F",
]


def test_no_fragment_overflows_an_article(run, pdflatex):
    body = ""
    for k, model in enumerate(MODELS):
        for line in OF_CHAINS if model.time else OF_DIGRAPHS:
            done = run(f"{line.format(model.labels[0])} --format latex", model.saved())
            assert done.code == 0, done.err
            body += f"\\typeout{{CASE {k} {line[:30].replace('{}', '')}}}\n{done.out}\n"
    for size in ("10pt", "11pt", "12pt"):
        cases = log_of(pdflatex, body, size).split("CASE ")
        assert [re.findall("^.*|Overfull.*", case) for case in cases if "Overfull" in case] == []


@pytest.mark.parametrize("k", range(10))
def test_one_symbol_leaves_the_examples_matrix_in_one_piece(example, k):
    g = Digraph.from_arcs((u, v, "a" if n == k else w) for n, (u, v, w) in enumerate(example.arcs))
    assert export(forestry.forest_matrix(g), "latex").startswith("\\[\n\\bar J = \\left(")


@pytest.mark.parametrize(
    "options", ["", "--steps 12", "--steps 15 --tau 1/10", "--steps 30 --tau 1/10"]
)
@pytest.mark.parametrize("line", ["example.csv --x0 0,6,3,9,10,1,2", "pair --x0 0,1"])
def test_a_column_has_one_style_of_fraction(run, line, options):
    Path("pair").write_text("a -> b : 2\nb -> a : 1")
    styles = {}
    for table in re.findall(
        r"(?s)\{tabular\}\{\w+\}\n(.*?)\\end", run(f"degroot {line} {options} --format latex").out
    ):
        header, _, *rows = (row.partition(" \\\\")[0].split(" & ") for row in table.splitlines())
        for agent, *cells in list(
            zip(header, *(row for row in rows if row[0].isdigit()), strict=True)
        )[1:]:
            styles.setdefault(agent, set()).update(re.findall(r"frac|/|\.", "".join(cells)))
    assert {len(found) for found in styles.values()} == {1}


def test_a_long_list_of_short_fractions_has_slashes():
    g = Digraph.from_arcs((0, k, 1) for k in range(1, 12))
    written = export(forestry.limit(g, ["-2/3"] * 12), "latex")
    assert written.count("$-2/3$") == 24
