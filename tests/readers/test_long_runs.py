"""Long runs of one motif. A pattern that went back over them would take many minutes on these."""

import pytest

from forestry import ForestryError
from tests.samples import arcs, chain_of, reading, refusal

LENGTH = 200_000
# Each file has a run where the ¶ stands.
FILES = [
    ("¶", ["a", "1", "a1", " ", "."]),
    ("a,b,¶", ["a", "1", "_1"]),
    ("a -> b: 1\n¶ -> c", ["1", "-"]),
    ("¶\n1 2\n3 4", [" = 1/"]),
    ("P = [1 2; 3 4]\n¶!", [" "]),
    ("digraph { a -> ¶x }", ["1"]),
    (r"\begin{pmatrix} 0 & ¶ \\ 1 & 0 \end{pmatrix}", [".", ".1"]),
    (r"\begin{pmatrix} 1 \end{pmatrix} ¶", ["x ", r"x=\begin{pmatrix}"]),
    ("1 2\n3 4\n\n[1]¶!", [" 1"]),
    ("|a|b|\n|--|--|\n|¶|c|", ["_", "`"]),
    ("Compressed Column Sparse (rows = 1, cols = 1, nnz = ¶", ["1"]),
]


@pytest.mark.parametrize(
    ("file", "motif"), [(file, motif) for file, motifs in FILES for motif in motifs]
)
def test_a_long_run_is_read_or_briefly_refused(file, motif):
    try:
        found, _ = reading(file.replace("¶", motif * (LENGTH // len(motif))))
    except ForestryError as error:
        assert str(error).startswith("the input")
    else:
        assert len(found.vertices) <= 4


@pytest.mark.parametrize(
    "file", ["a -> b: ¶", "a,b,-¶", "0 ¶\n1 0", "a -> b: 1\nb -> ¶: 1\n¶ -> a: 2"]
)
def test_a_long_name_is_cut_short_in_a_refusal(file):
    message = refusal(chain_of, file.replace("¶", "k" * 60_000))
    assert "kkk…" in message
    assert len(message) < 500


def test_a_long_label_is_kept():
    label = "a" * LENGTH
    assert reading(f"{label},b,2\nb,c,3")[0] == arcs(f"{label}>b:2 b>c:3")


def test_deep_brackets_before_a_matrix_are_refused():
    factor = "(" * LENGTH + "2" + ")" * LENGTH
    assert "stands before" in refusal(reading, rf"P = {factor} \pmatrix{{0 & 1 \cr 2 & 0}}")


def test_records_with_ever_new_keys_are_refused():
    records = ", ".join(f'{{"k{k}": 1}}' for k in range(50_000))
    assert "more than 6,000,000 cells" in refusal(reading, f"[{records}]")
