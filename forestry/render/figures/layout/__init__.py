"""Where things go. This folder is given sizes, and knows nothing of text, colours or formats.

Start at `arrangement`. It takes a point for each vertex from `placement`, which uses the shapes of
`poses` and `distances`. It then asks `routes` for the curves, and `weights` for the weights' spots.
"""
