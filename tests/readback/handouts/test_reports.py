"""Every matrix, table, sentence and picture of a report, against the oracle."""

import re
from fractions import Fraction

import pytest

from forestry import report
from tests.readback.formulas import POINT
from tests.readback.handouts import chains, steps
from tests.readback.handouts.charts import check_chart, check_course, in_time
from tests.readback.handouts.diagrams import arrows_of, check_diagram, words_of
from tests.readback.handouts.galleries import check_gallery
from tests.readback.handouts.pages import Heading, Table, check_matrix, read_page
from tests.readback.handouts.pictures import Picture
from tests.readback.models import ALONE, CHAINS, DIGRAPHS, seeded, written

DIGRAPHS = {
    "numbered": written("1>2:3 2>1:5 2>3:7 4>3:2"),
    "a limit without the symbol": written("zu>ka:a"),
    **DIGRAPHS,
    "fourteen bicomponents": seeded(5, [(2, 2), *[ALONE] * 13], 1),  # quicker to draw
    "one forest": written("zu>ka:1 ka>be:1"),
}
CHAINS = {
    "small": written("mo>zu:1/3 mo>ka:2/3 ka>be:1 be>ka:1 zu>zu:1", "discrete"),
    "periodic symbols": written("zu>ka:p zu>be:1-p ka>zu:1 be>zu:1", "discrete"),
    "cancelled": written("zu>ka:a zu>be:b ka>zu:a+b be>zu:a+b", "continuous"),
    "no transient": written("zu>ka:a ka>zu:b mo>be:2 be>mo:3", "continuous"),
    "balanced steps": written("zu>ka:2/3 zu>zu:1/3 ka>zu:1/5 ka>mo:4/5 mo>ka:1", "discrete"),
    **{name: CHAINS[name] for name in CHAINS if name not in ("many states", "nine classes")},
    "seven classes": seeded(18, [(2, 2), (3, 3), *[ALONE] * 5], 3, "discrete"),  # quicker to draw
}
NO_PLOT = "There is no plot, since that needs a number for every symbol."


@pytest.fixture(params=["html", "tex"])
def reported(request, tmp_path, loaded):
    """Read a report back, and check what the reports on digraphs and on chains have in common."""

    def reported(model, start=None):
        file = tmp_path / f"report.{request.param}"
        result = report(loaded(model), file, start)
        page = read_page(file)
        assert [x.level for x in page.all(Heading)] == [1] + [2] * len(page.headings[1:])
        figure = check_diagram(page.all(Picture)[0], model, may_be_bare=len(model.arcs) > 7)
        vertices, arrow, *_ = words_of(model)
        size = page.find(rf"has (\d+) {vertices} and (\d+) {arrow}")
        assert size == (str(len(model.labels)), str(len(arrows_of(model))))
        assert ("holds wherever every" in page.text) == bool(model.symbols)
        trees = page.under("A second way" if model.time else "The maximum out-forests")
        check_gallery(trees, model, figure, has_buttons=request.param == "html")
        check_verdict(page.under("The check" if model.time else "The verdict"), result)
        return page

    return reported


def check_verdict(page, result):
    assert page.find(r"Verdict: (\w+)\.") == result.verdict
    assert not re.search("claim|Holds:|Not applicable:", page.text)
    assert 1 <= sum(len(table.rows) for table in page.all(Table)) <= 6  # the chief claims alone
    assert not any(table.header for table in page.all(Table))
    assert {status for table in page.all(Table) for status, _ in table.rows} == {"holds"}


def check_cancelled_factors(page, model):
    """The numerators of a class, times the factor if one is named, add up to the trees' weight."""
    sums = re.findall(r"(?: in (\{[^}]*\}))?: each probability is .*? sum, ([\d/]+)\.", page.text)
    said = re.findall(r"The numerators(?: of (\{.*?\}))? above .*? times ([\d/]+)", page.text)
    factors = {K: model.oracle.f / Fraction(total) for K, total in sums}
    assert dict(said) == {K: str(factor) for K, factor in factors.items() if factor != 1}


@pytest.mark.parametrize("name", DIGRAPHS)
def test_a_report_on_a_digraph(reported, name):
    model = DIGRAPHS[name]
    page, limits = reported(model, model.x0), model.oracle.limit(model.x0)
    steps.check_laplacian(page.under("The Laplacian"), model)
    steps.check_bicomponents(page.under("The basic bicomponents"), model)
    assert "In the matrix J̄, entry (i, j) is the share" in page.under("The maximum out-forests")[0]
    steps.check_forest_matrix(page.under("The matrix of forests"), model)
    if "the same matrix as above" not in page.under("The eigenprojection").text:
        check_matrix(page.under("The eigenprojection"), "Z", model.oracle.J)

    end = page.under("The limit")
    steps.check_limit(end, model, model.x0, is_symbolic=bool(model.symbols))
    assert (NO_PLOT in end) == bool(model.symbols) and "free value" not in end.text
    if not model.symbols:
        check_chart(*end.all(Picture), {"x(t)": in_time(model, model.x0)}, limits)


@pytest.mark.parametrize("name", CHAINS)
def test_a_report_on_a_chain(reported, name):
    model = CHAINS[name]
    oracle, is_discrete = model.oracle, model.time == "discrete"
    start = {
        model.labels[1]: Fraction(2, 7),
        [*model.labels, *oracle.transient][-1]: Fraction(5, 7),
    }
    page = reported(model, start)
    has_cycles = any(len(K) > 1 for K in oracle.classes)

    assert f"which has a {words_of(model)[2]}." in page.text
    matrix = page.under("The transition matrix" if is_discrete else "The generator")
    chains.check_transition_matrix(matrix, model)
    chains.check_classes(page.under("The classes"), model)
    sections = {
        "The canonical form": (chains.check_canonical_form, len(oracle.components) > 1),
        "The balance equations": (chains.check_stationary, has_cycles),
        "Absorption": (chains.check_absorption, oracle.transient),
        "Return times": (chains.check_return_times, has_cycles),
        "First passage times": (chains.check_passage_times, has_cycles),
        "Flux and reversibility": (chains.check_flux, has_cycles),
    }
    assert page.headings[4:-3] == [title for title, (_, is_due) in sections.items() if is_due]
    for title in page.headings[4:-3]:
        sections[title][0](page.under(title), model)
    assert chains.LEFT_OUT not in page.text

    end = page.under("From the given start")
    is_periodic = is_discrete and oracle.period(oracle.classes[0]) > 1
    if model.symbols and len(oracle.components) == 1 and not is_periodic:
        assert "From any start, the limit is the stationary distribution." in end
    else:
        chains.check_distribution(end, model, start)
    assert (NO_PLOT in end) == bool(model.symbols)
    if not model.symbols:
        check_course(*end.all(Picture), model, start)

    trees = page.under("A second way").text
    assert f"the product of its {'probabilities' if is_discrete else 'rates'}." in trees
    assert ("stationary probability is the share" in trees) == has_cycles
    check_cancelled_factors(page, model)
    has_endings = len(oracle.classes) > 1 and bool(oracle.transient)
    assert ("An ending's probability is the share" in trees) == has_endings
    claims = str(page.under("The check").all(Table))
    assert ("The stationary probabilities are the same" in claims) == has_cycles


@pytest.mark.parametrize(
    ("model", "left_out"),
    [
        (seeded(23, [(14, 1)], 0, "continuous"), ["times to other targets"]),
        (
            seeded(24, [(5, 1)], 0, "discrete", digits=70),
            ["exact return times", "exact passage times", "exact flows"],
        ),
    ],
)
def test_a_large_class_says_what_is_left_out(tmp_path, loaded, model, left_out):
    report(loaded(model), tmp_path / "report.html")
    page = read_page(tmp_path / "report.html")
    assert re.findall(rf"The ([\w ]+) {chains.LEFT_OUT}", page.text) == left_out
    chains.check_classes(page.under("The classes"), model)
    chains.check_stationary(page.under("The balance equations"), model)
    chains.check_return_times(page.under("Return times"), model)
    chains.check_passage_times(page.under("First passage times"), model)
    chains.check_flux(page.under("Flux"), model)


@pytest.mark.parametrize("model", [DIGRAPHS["numbered"], CHAINS["reversible"]])
def test_without_a_start_there_is_no_limit(reported, model):
    assert not {"The limit", "From the given start"} & {*reported(model).headings}


def test_a_free_value_is_plotted_as_0(reported, monkeypatch):
    model, x0 = DIGRAPHS["numbered"], {"1": 4, "2": 9, "3": 0, "4": -5}
    monkeypatch.setitem(POINT, "x_3", Fraction(0))
    end = reported(model, x0 | {"3": "*"}).under("The limit")
    steps.check_limit(end, model, x0)
    assert "The plot puts 0 for each free value (agents: 3)" in end.text
    check_chart(*end.all(Picture), {"x(t)": in_time(model, x0)}, model.oracle.limit(x0))


def test_a_symbol_in_the_start_leaves_no_plot(reported):
    model, x0 = DIGRAPHS["numbered"], {"1": 4, "2": 9, "3": 1, "4": POINT["a"]}
    end = reported(model, x0 | {"4": "a"}).under("The limit")
    steps.check_limit(end, model, x0, is_symbolic=True)
    assert NO_PLOT in end
    model = CHAINS["reversible"]
    end = reported(model, {"mo": "p", "zu": "1/2-p", "ka": "1/2"}).under("From the given start")
    p, half = POINT["p"], Fraction(1, 2)
    chains.check_distribution(end, model, {"mo": p, "zu": half - p, "ka": half})
    assert NO_PLOT in end
