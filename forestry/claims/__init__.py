"""Each statement of the paper as a check. Only here and in the core are routes compared."""
