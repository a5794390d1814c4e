"""Where things go. This folder knows nothing of colours, captions or formats.

`placement` gives each vertex a point, from the shapes that `poses` and `distances` offer. `routes`
then finds a curve for each arrow, and `weights` a spot for each weight.
"""
