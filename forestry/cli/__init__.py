"""The command line: options, exit codes and progress. There is no mathematics here."""

import atexit
import gc
from collections.abc import Sequence

EXIT = {
    "holds": 0,
    "fails": 1,
    "bad input": 2,
    "undecided": 3,
    "our fault": 70,
    # As a shell reports SIGINT and SIGPIPE.
    "interrupted": 130,
    "pipe closed": 141,
}


def main(arguments: Sequence[str] | None = None) -> int:
    # The modules and a large digraph are very many objects, and hardly any are garbage in cycles.
    # So the collector looks for such garbage seldom, and not at all when the process ends.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    try:
        from forestry.cli.running import run  # here, so that Ctrl-C during the imports is quiet too

        return run(arguments)
    except KeyboardInterrupt:
        return EXIT["interrupted"]
