"""Files that carry their own proof of J̄, and that are checked without this package."""
