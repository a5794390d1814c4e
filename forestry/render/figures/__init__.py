"""Figures. Floating point places things on the page here, and decides no result.

`draw` and `plot` save a figure in three steps. `layout` finds where things go. `drawing` says what
is drawn there, as a `scene` of plain shapes. `formats` turns the scene into a file.
"""
