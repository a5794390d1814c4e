"""The steps of a worked solution on a digraph, each against the oracle."""

import re

from tests.readback.handouts.diagrams import check_list
from tests.readback.handouts.pages import Page, by_place, check_matrix, check_table
from tests.readback.handouts.typeset import shows

NUMBER = r"(-?[\d/]+)(?: ([=≈] -?[\d.]*\d))?"  # and perhaps its decimal


def check_laplacian(page, model):
    assert "minus the weights of the arcs into i" in page.text
    check_matrix(page, "L", model.oracle.L)


def check_bicomponents(page, model):
    listing, d = page.find(r"Here: (.*)\. Their number is d = (\d+)\.")
    check_list(listing, model.oracle.classes)
    assert int(d) == len(model.oracle.classes)


def check_forest_matrix(page, model):
    J, name = model.oracle.J, "f_total" if "f" in model.symbols else "f"
    assert page.find(r"Let (\w+) be the total weight .* the root of i is j\.") == name
    assert f"{name} = {model.oracle.f}" in page or re.search(r"has \d+ terms", page.text)
    if "Rounded:" in page:
        k = page.index("Rounded:")
        page, rounded = Page(page[:k]), Page(page[k:])
        check_matrix(rounded, "J̄", {place: round(x, 6) for place, x in J.items()})
    check_matrix(page, "J̄", J, times=2 if "In lowest terms:" in page else 1)


def check_limit(page, model, x0, *, is_symbolic=False):
    oracle, ends = model.oracle, model.oracle.limit(x0)
    columns = {"x(0)": x0, "x(∞)": ends}
    check_table(page.after(page[0]), by_place(columns, model.labels))

    def check_end(agent, words):
        if found := re.fullmatch(r"the value of (\S+) above", words):
            assert ends[found[1]] == ends[agent]
        else:
            assert all(shows(x, ends[agent]) for x in re.fullmatch(NUMBER, words).groups() if x)

    if len({*ends.values()}) == 1:
        assert "No consensus" not in page.text
        check_end(model.labels[0], page.find(r"Consensus: every agent ends at (.+?)\.(?!\d)"))
        return
    assert ("No consensus in general." if is_symbolic else "No consensus.") in page
    settled = dict(re.findall(r"bicomponent (\{.*?\}) ends at (.+?)\.(?!\d)", page.text))
    others = re.findall(r"The table has the other (\d+)\.", page.text)
    total = len(settled) + sum(map(int, others))
    check_list(f"{', '.join(settled)}, … ({total} in all)", oracle.classes)
    for K, words in settled.items():
        check_end(re.search(r"\w+", K)[0], words)
