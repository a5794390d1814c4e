"""The arcs or the matrix in a table, once it is known which of them the table holds."""
