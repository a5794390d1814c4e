"""Handouts in Chromium: on a phone, on a laptop and in print."""

import re
import subprocess
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod
from xml.etree import ElementTree

import networkx
import pytest
from playwright.sync_api import sync_playwright

import forestry
from forestry import Digraph, report
from tests.readback.handouts.typeset import evaluated, from_mathml
from tests.samples import (
    AWKWARD_LABELS,
)
from tests.teaching.models import (
    CANCELLING,
    DENSE,
    ENDINGS,
    EXERCISES,
    REPORTS,
    SCHEME,
    SMALL,
    UNEVEN,
)

SCREENS = {
    "phone": {"viewport": {"width": 390, "height": 720}, "has_touch": True, "is_mobile": True},
    "laptop": {"viewport": {"width": 1280, "height": 800}},
}


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    """Open a handout by its name. Each is written once, and each kind of screen has one tab."""

    @cache
    def address(name):
        folder = tmp_path_factory.mktemp("handout")
        if name in EXERCISES:
            forestry.exercise(folder, vertices=5, dimension=2, count=3, seed=1, **EXERCISES[name])
        else:
            model, start = REPORTS[name]()
            assert report(model, folder / f"{name}.html", start).verdict == "holds"
        return (folder / f"{name}.html").as_uri()

    @cache
    def tab(screen, **options):
        return browser.new_page(offline=True, **SCREENS[screen], **options)

    def opened(name, screen="laptop", **options):
        page = tab(screen, **options)
        page.goto(address(name))
        return page

    return opened


def button(page, name):
    return page.locator(f'button[aria-label^="{name}"]')


def shown(page):
    """The descriptions of the forests that are on the page, by their numbers."""
    said = page.locator(".forest:visible svg").evaluate_all("all => all.map(x => x.ariaLabel)")
    return {int(re.match(r"No\. (\d+)", words)[1]): words for words in said}


def with_values(element):
    """The text of an element, with the value of each formula at a fixed point in its place."""
    markup = element.evaluate("x => new XMLSerializer().serializeToString(x)")
    markup = re.sub(' xmlns=".*?"|</?span.*?>', "", markup).replace("</math><wbr /><math>", "")
    root = ElementTree.fromstring(markup.replace("\u2062", "·").replace("\xa0", " "))
    return (root.text or "") + "".join(f"{evaluated(from_mathml(x))}{x.tail or ''}" for x in root)


def forests_by_trial(arcs, *, of_chain):
    """Each maximum forest as {arcs: (weight, the root of each vertex)}, from all that might be."""
    vertices = {v for arc in arcs for v in arc[:2]}
    own = {v: [None, *(arc for arc in arcs if arc[0 if of_chain else 1] == v)] for v in vertices}
    found = {}
    for picks in product(*own.values()):
        step = {v: x[1 if of_chain else 0] for v, x in zip(own, picks, strict=True) if x}
        root = {v: v for v in vertices}
        for _ in vertices:
            root = {v: step.get(u, u) for v, u in root.items()}
        if not step.keys() & root.values():
            picked = list(filter(None, picks))
            weight = prod(evaluated(w) for _, _, w in picked)
            found[frozenset((u, v) for u, v, _ in picked)] = weight, root
    most = max(map(len, found))
    return {forest: about for forest, about in found.items() if len(forest) == most}


def check_choice(page, label, forests, i, roots):
    """Choose, and hold the page against the forests in which i has one of these roots."""
    button(page, label).dispatch_event("click")
    expected = {arcs: weight for arcs, (weight, root) in forests.items() if root[i] in roots}
    panels = {k: frozenset(re.findall(r"(\w+) → (\w+)", x)) for k, x in shown(page).items()}
    assert len(panels) == len(expected) and set(panels.values()) == expected.keys()
    words = with_values(page.locator(".sum"))
    if not expected:
        assert words.startswith("There is no forest")
        return words, 0
    numbers, terms = re.search(r"No\. ([\d, ]+)\. \w+ weighs? (.*?)\.", words).groups()
    weights, total = [expected[arcs] for arcs in panels.values()], sum(expected.values())
    assert list(map(int, numbers.split(", "))) == list(panels)
    said = list(map(Fraction, re.findall(r"[\d/]+", terms)))
    assert said == ([*weights, total] if weights[1:] else weights)
    return words, total


def test_each_entry_shows_just_its_forests_and_their_sum(opened):
    page, forests = opened("uneven"), forests_by_trial(UNEVEN, of_chain=False)
    model, f = Digraph.from_arcs(UNEVEN), sum(weight for weight, _ in forests.values())
    J = forestry.forest_matrix(model)
    for i, j in product(model.vertices, repeat=2):
        words, total = check_choice(page, f"Entry ({i}, {j})", forests, i, [j])
        assert total == J[i, j] * f
        assert words.endswith(f"Out of {f} in all, that is a share of {J[i, j]}.") == bool(total)


def test_each_ending_and_state_of_a_chain_shows_just_its_forests(opened):
    page, forests = opened("endings"), forests_by_trial(ENDINGS, of_chain=True)
    f = sum(weight for weight, _ in forests.values())
    asked = {f"Root {i}": (i, [i]) for i in ("ka", "ri")}
    for i in ("mo", "be"):
        asked |= {f"From {i} to zu": (i, ["zu"]), f"From {i} to {{": (i, ["ka", "ri"])}
    assert page.locator("[data-forests]").count() == len(asked)
    for label, (i, roots) in asked.items():
        words, total = check_choice(page, label, forests, i, roots)
        assert words.endswith(f"a share of {total / f}.")


@pytest.mark.parametrize(
    ("name", "arcs"), [("scheme", SCHEME), ("cancelling", CANCELLING), ("dense", DENSE)]
)
def test_the_trees_of_a_state_add_up_to_its_numerator(opened, name, arcs):
    page, forests = opened(name), forests_by_trial(arcs, of_chain=True)
    assert (len(shown(page)) < len(forests)) == (name == "dense")
    rows = page.locator("table:has(th:has-text('numerator')) tbody tr").all()
    assert len(rows) == len({u for u, _, _ in arcs})
    for row in rows:
        state, numerator = map(with_values, row.locator("td").all())
        words, total = check_choice(page, f"Root {state}", forests, state, [state])
        factor = total / Fraction(numerator)
        assert (factor == 1) == (name == "scheme")
        ending = "." if factor == 1 else f", which is {numerator}, times the factor {factor},"
        assert f"That is the numerator of {state}{ending}" in words


def test_a_choice_says_so_if_it_shows_only_some_of_its_forests(opened):
    page = opened("Florentine")
    for family in networkx.florentine_families_graph():
        button(page, f"Root {family}").dispatch_event("click")
        panels = shown(page)
        assert [f"root {family}." in words for words in panels.values()] == [True, True]
        numbers = ", ".join(map(str, panels))
        assert f"{numbers}, and others that are not shown." in page.inner_text(".sum")


def is_in_view(element):
    box, size = element.bounding_box(), element.page.viewport_size
    return box["y"] >= -1 and box["y"] + box["height"] <= size["height"] + 1


@pytest.mark.parametrize(("screen", "at_once"), [("phone", 2), ("laptop", 8)])
@pytest.mark.parametrize("side", ["start", "end"])
def test_a_choice_brings_its_forests_into_view(opened, screen, at_once, side):
    page = opened("example", screen)
    page.locator(".explorer").evaluate("(x, block) => x.scrollIntoView({block})", side)
    entry = button(page, "Entry (6, 5)")
    entry.tap() if screen == "phone" else entry.click()
    forests = page.locator(".forest:visible").all()
    assert len(forests) == 8
    assert all(map(is_in_view, [entry, page.locator(".sum"), *forests[:at_once]]))


def test_a_choice_hides_the_example_that_speaks_of_other_forests(opened):
    page = opened("ruin")
    assert "For instance" in page.inner_text("main")
    button(page, "From 1 to 0").click()
    assert "For instance" not in page.inner_text("main")


def test_a_long_sum_follows_its_forests(opened):
    page = opened("floats", "phone")
    button(page, "Root 5").tap()
    forests = page.locator(".forest:visible")
    assert is_in_view(forests.first) and is_in_view(button(page, "Root 5"))
    assert page.locator(".sum").bounding_box()["y"] > forests.last.bounding_box()["y"]


def test_a_click_holds_while_the_mouse_moves_and_clicks_elsewhere(opened):
    page = opened("example")
    button(page, "Entry (6, 5)").click()
    chosen = shown(page), page.inner_text(".sum")
    button(page, "Entry (6, 1)").hover()
    page.locator(".forest:visible").first.click()
    assert (shown(page), page.inner_text(".sum")) == chosen
    page.get_by_role("button", name="Clear the choice").click()
    assert (len(chosen[0]), len(shown(page)), page.inner_text(".sum")) == (8, 32, "")


def test_a_tap_holds_through_a_swipe_that_starts_on_the_matrix(opened):
    page = opened("example", "phone")
    button(page, "Entry (6, 5)").tap()
    chosen, top = (shown(page), page.inner_text(".sum")), page.evaluate("scrollY")
    box, touch = (
        button(page, "Entry (7, 3)").bounding_box(),
        page.context.new_cdp_session(page),
    )
    for step, kind in enumerate(["touchStart", *["touchMove"] * 5]):
        finger = {"x": box["x"] + 10, "y": box["y"] + 10 - 30 * step}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(f"scrollY > {top}")
    assert (shown(page), page.inner_text(".sum")) == chosen


def test_the_keyboard_chooses_and_clears(opened):
    page = opened("example")
    button(page, "Entry (6, 4)").focus()
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    assert (
        page.get_by_role("button", pressed=True)
        .get_attribute("aria-label")
        .startswith("Entry (6, 5)")
    )
    assert len(shown(page)) == 8
    page.keyboard.press("Escape")
    assert len(shown(page)) == 32


def test_without_a_script_all_is_shown_and_nothing_is_offered(opened):
    page = opened("example", java_script_enabled=False)
    assert (page.locator(".forest:visible").count(), page.get_by_role("button").count()) == (32, 0)
    assert "Choose an entry" not in page.inner_text("main")


def test_labels_stay_text_and_the_page_is_one_file(opened):
    page, requests = opened("awkward"), []
    page.on("request", lambda request: requests.append(request))
    page.reload()
    page.locator("[data-forests]").first.click()
    assert page.locator("aside tbody th").all_text_contents() == AWKWARD_LABELS
    assert AWKWARD_LABELS[0] in page.inner_text(".sum")
    assert (page.locator("b").count(), len(requests)) == (0, 1)


# Each of these finds the elements that have a fault.
FAULTS = {
    "the page scrolls sideways": "all('html').filter(x => x.scrollWidth > width)",
    "is cut off, or has a vertical scrollbar": """all('main *').filter(x =>
        getComputedStyle(x).overflowY != 'visible' && x instanceof HTMLElement
        && x.scrollHeight > x.clientHeight)""",
    "a formula is wider than the page": "all('math').filter(x => box(x).width > width - 32)",
    "a paragraph scrolls sideways": "all('p').filter(x => x.scrollWidth > x.clientWidth)",
    "a decimal is broken": r"""all('td, td span').filter(x => [...x.childNodes].some(text => {
        const range = new Range();
        range.selectNode(text);
        return /^[=≈] \S+$/.test(text.nodeValue) && range.getClientRects().length > 1;
    }))""",
    "a formula is parted from what follows it": r"""all('p math').filter(x => {
        const texts = document.createTreeWalker(x.closest('p'), NodeFilter.SHOW_TEXT);
        texts.currentNode = x;
        while (texts.nextNode() && x.contains(texts.currentNode));
        const next = texts.currentNode, range = new Range();
        if (next.parentElement.closest('math') || !/^[).,;\xa0]/.test(next.nodeValue)) return false;
        range.setStart(next, 0);
        range.setEnd(next, 1);
        return box(range).left < box(x).right - 1;
    })""",
    "two entries read as one formula": """all('.equation table:has(mi) td + td math').filter(x => {
        const before = x.closest('td').previousElementSibling.querySelector(':scope > math');
        return before && box(x).left - box(before).right < 15 && !x.previousSibling;
    })""",
    "a row's label scrolls away": """all('.wide:has(table)').filter(x => {
        x.scrollLeft = x.scrollWidth;
        const isPair = x.querySelector('th:nth-child(2)')?.textContent == 'to';
        return x.scrollLeft && [...x.querySelectorAll('tr')].some(({cells: [first, second]}) =>
            box(first).left < box(x).left - 1 || isPair && box(second).left < box(first).right - 1
            || box(isPair ? second : first).right > box(x).left + .6 * box(x).width);
    })""",
    "a figure's type is too small": """all('text').filter(x => x.checkVisibility()
        && x.getAttribute('font-size') * x.getScreenCTM().a * 3 / 4 < (width < 640 ? 5.5 : 8))""",
}
SCROLLING = "all('.wide').filter(x => x.scrollWidth > x.clientWidth)"


def found(page, search):
    return page.evaluate(f"""() => {{
        const all = selector => [...document.querySelectorAll(selector)];
        const box = x => x.getBoundingClientRect(), width = {page.viewport_size["width"]};
        return ({search}).map(x => x.textContent.slice(0, 60));
    }}""")


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("name", [*REPORTS, *EXERCISES])
def test_nothing_is_clipped_or_broken(opened, name, screen):
    page = opened(name, screen)
    choices = page.locator("[data-forests]").all()
    for choice in [None, *choices[:1], *choices[-1:]]:
        if choice:
            choice.dispatch_event("click")
        faults = {fault: found(page, search) for fault, search in FAULTS.items()}
        assert {fault: where for fault, where in faults.items() if where} == {}


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("name", [*SMALL, *EXERCISES])
def test_small_figures_and_tables_need_no_scrolling(opened, name, screen):
    assert found(opened(name, screen), SCROLLING) == []


@pytest.mark.parametrize(("name", "start"), [("wide", "L"), ("flows", "fromto")])
def test_a_wide_table_scrolls_on_a_phone(opened, name, start):
    """Without such tables, no row's label could be found to scroll away."""
    assert any(text.startswith(start) for text in found(opened(name, "phone"), SCROLLING))


def test_long_names_leave_a_matrix_whole(opened):
    assert not re.search("in rows? |part 1 of", opened("long names").inner_text("main"))


def sheets_of(pdf, program):
    words = [program("pdftotext"), "-raw", "-", "-"]
    printed = subprocess.run(words, input=pdf, capture_output=True, check=True).stdout.decode()
    return printed.split("\f")[:-1]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_an_exam_prints_on_one_sheet_for_each_student(opened, program, paper):
    sheets = sheets_of(opened("sheet").pdf(format=paper), program)
    assert [("Name" in sheet, "(e)" in sheet) for sheet in sheets] == [(True, True)] * 3


# Marks that take no room tell on which sheet each end of a thing is printed.
MARK_WHAT_BELONGS_TOGETHER = """() => {
    const ends = [];
    const inside = x => x.querySelector('.forest, td, figure') ?? x;
    for (const table of document.querySelectorAll('table')) {
        const cells = table.querySelectorAll('th, td');
        if (table.rows.length <= 20) ends.push([cells[0], cells[cells.length - 1]]);
    }
    for (const lead of document.querySelectorAll('h1, h2, h3, p:has(+ div, + figure)')) {
        if (lead.nextElementSibling) ends.push([lead, inside(lead.nextElementSibling)]);
    }
    const printed = ends.filter(pair => pair.every(x => x.checkVisibility()));
    const names = printed.map(([x]) => x.textContent);
    printed.forEach((pair, k) => pair.forEach(x => x.insertAdjacentHTML('afterbegin',
        `<i style="position:absolute;font:2px sans-serif;margin:${k % 4 * 3}px 0">@${k}@</i>`)));
    return names;
}"""


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("name", [*SMALL, "solutions", "receptor as a chain"])
def test_print_keeps_short_tables_whole_and_headings_with_their_text(opened, program, name, paper):
    page = opened(name)
    page.emulate_media(media="print")
    names, pdf = page.evaluate(MARK_WHAT_BELONGS_TOGETHER), page.pdf(format=paper)
    page.emulate_media(media="null")
    sheets = [set(re.findall(r"@(\d+)@", sheet)) for sheet in sheets_of(pdf, program)]
    spans = [(name, sum(str(k) in sheet for sheet in sheets)) for k, name in enumerate(names)]
    assert spans and [span for span in spans if span[1] != 1] == []


def test_print_has_all_the_forests_whatever_is_chosen(opened):
    page = opened("dense")
    before = shown(page)
    button(page, "Root zu").click()
    assert shown(page) != before
    page.emulate_media(media="print")
    printed = shown(page)
    page.emulate_media(media="null")
    assert printed == before


@pytest.mark.parametrize("chain", [False, True])
def test_an_exam_has_a_page_for_each_student(browser, program, tmp_path, tall_figures, chain):
    forestry.exercise(tmp_path, vertices=12, dimension=1, count=3, chain=chain, exam=True)
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "sheet.html").as_uri())
    for paper in ("A4", "Letter"):
        words = [program("pdftotext"), "-", "-"]
        text = subprocess.run(words, input=page.pdf(format=paper), capture_output=True).stdout
        pages = text.decode().split("\f")[:-1]
        assert [("Name:" in x, "(e)" in x) for x in pages] == [(True, True)] * 3
