"""The hard cases as files, for tests in any language."""

from forestry.exact.values import rational
from forestry.methods import forest_matrix
from forestry.model.matrix import LabelledMatrix
from forestry.oracle.cases import HardDigraphs
from forestry.render.files import Destination, write_into
from forestry.render.writers import json_writer


def write_cases(cases: HardDigraphs, folder: Destination) -> None:
    """Write A, L and J̄ of each case as doubles in CSV files, and exactly in `cases.json`."""
    contents, entries = {}, []
    for name, digraph in cases.items():
        matrices = {"A": digraph.adjacency(), "L": digraph.laplacian(), "J": forest_matrix(digraph)}
        for letter, matrix in matrices.items():
            contents[f"{name}.{letter}.csv"] = _doubles(matrix).encode()
        texts = {letter: matrix.texts() for letter, matrix in matrices.items()}
        entries.append({"name": name, "why": cases.why[name], **texts})
    contents["cases.json"] = "".join(json_writer.write({"cases": entries})).encode()
    write_into(folder, contents)


def _doubles(matrix: LabelledMatrix) -> str:
    """CSV with no labels. Each entry is the shortest text that gives its nearest double back."""
    rows = (",".join(repr(float(rational(entry))) for entry in row) for row in matrix.dense())
    return "".join(f"{row}\n" for row in rows)
