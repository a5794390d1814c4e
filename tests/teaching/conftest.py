from dataclasses import replace

import pytest

from forestry.teaching import papers


@pytest.fixture
def tall_figures(monkeypatch):
    """The worst for an exam's page: each figure fills its room, and its weights are listed too."""
    drawn = papers.digraph_scene
    monkeypatch.setattr(papers, "digraph_scene", lambda x: replace(drawn(x), height=900))
