"""Digraphs on which to test other people's code."""
