"""The hard cases as files, for tests in any language."""

from pathlib import Path

from forestry.exact.values import rational
from forestry.methods import forest_matrix
from forestry.model.matrix import LabelledMatrix
from forestry.oracle.cases import HardDigraphs
from forestry.render.files import Destination, cannot_write, write_whole
from forestry.render.writers import json_writer


def write_cases(cases: HardDigraphs, folder: Destination) -> None:
    """Write A, L and J̄ of each case as doubles in CSV files, and exactly in `cases.json`."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from None
    entries = []
    for name, digraph in cases.items():
        matrices = {"A": digraph.adjacency(), "L": digraph.laplacian(), "J": forest_matrix(digraph)}
        for letter, matrix in matrices.items():
            write_whole(Path(folder, f"{name}.{letter}.csv"), [_doubles(matrix).encode()])
        texts = {letter: matrix.texts() for letter, matrix in matrices.items()}
        entries.append({"name": name, "why": cases.why[name], **texts})
    write_whole(Path(folder, "cases.json"), map(str.encode, json_writer.write({"cases": entries})))


def _doubles(matrix: LabelledMatrix) -> str:
    """CSV with no labels. Each entry is the shortest text that gives its nearest double back."""
    rows = (",".join(repr(float(rational(entry))) for entry in row) for row in matrix.dense())
    return "".join(f"{row}\n" for row in rows)
