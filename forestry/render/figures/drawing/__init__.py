"""What is drawn. The functions here return scenes, and know no file format.

A `diagram` has vertices and arrows, and `lettering` measures its text for the layout. `digraphs`
draws it whole and `forests` once for each forest, with words from `captions`. `plots` puts
values over time on a `chart`, and `curves` computes those values.
"""
