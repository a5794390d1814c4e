"""What a release read, today's code must read the same. `make releases` checks that.

Each release is taken from the git history, and is given the same seeded inputs as today's code.
`inputs.py` makes those, and `corrections.py` lists the differences that are meant.
"""
