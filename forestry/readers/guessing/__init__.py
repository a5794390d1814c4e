"""Every guess about what a file means, where no grammar or header settles it.

Start with `verdict.py`. It holds the readings of `candidates.py` against `objections.py`, which
rest on the facts in `signs.py`. The other files each make one smaller guess, and are named for it.
"""
