"""What all handouts share: the page, and the account of the checks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from forestry.claims.outcome import Verification
from forestry.render.document import Block, Table, say
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.legibility import LINE_POINTS, least_width
from forestry.render.writers import html, latex

NO_PLOT = say("There is no plot, since that needs a number for every symbol.")


def page(title: str, blocks: Sequence[Block], format: str) -> bytes:
    return (html.document(title, blocks) if format == "html" else latex.document(blocks)).encode()


def legible(diagram: Diagram) -> Diagram:
    """Return the diagram as a report shows it.

    Its numbers are fractions, like those of the text. It has no weights if they overflow a page,
    since a report has the matrix too.
    """
    diagram = replace(diagram, in_fractions=True)
    if diagram.is_weighted and least_width(digraph_scene(diagram)) > LINE_POINTS:
        return replace(diagram, is_bare=True)
    return diagram


def verdict_step(result: Verification, shown: Mapping[str, str]) -> list[Block]:
    """The chief claims, in the handout's own words, and any other that does not hold."""
    outcomes = {claim.id: claim for claim in result.claims if claim.status != "not applicable"}
    rows = [[outcomes[id].status, words] for id, words in shown.items() if id in outcomes]
    others = [claim for claim in outcomes.values() if claim.status != "holds"]
    # What follows a semicolon is a remedy, for somebody at a terminal.
    reasons = {f"{c.status.capitalize()}: {c.detail.partition('; ')[0]}.": None for c in others}
    rows += [[claim.status, claim.statement] for claim in others if claim.id not in shown]
    return [
        say(f"Verdict: {result.verdict}. The checks use exact arithmetic:"),
        Table(["status", "claim"], rows, "ll", headed=False),
        *map(say, reasons),
    ]
