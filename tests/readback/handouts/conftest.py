import pytest

from forestry import read, read_chain

CHECKS = ("chains", "charts", "diagrams", "galleries", "pages", "steps")
pytest.register_assert_rewrite(*(f"tests.readback.handouts.{name}" for name in CHECKS))


@pytest.fixture
def loaded(tmp_path):
    """The digraph or the chain of a model, by way of its file."""
    return lambda model: (read_chain if model.time else read)(model.saved(tmp_path / "model.csv"))
