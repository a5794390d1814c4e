"""From a file to a digraph, in steps with a folder each. `read` takes a file through them.

1. `text` gets the bytes and decodes them, and knows what one cell or heading says.
2. One of `formats` finds the structure, and gives it as `content` in which all is still text.
   Matrices in code and in LaTeX have their grammars in `literals`.
3. `frame` takes away what stands round a table: prompts, captions and rules.
4. `tables` takes the arcs or the entries out of a table.
5. `meaning` turns the content into vertices and exact weights, the same way for every format.

`guessing` decides what the file leaves open, such as whether a table is an arc list or a matrix.
What a grammar has settled is never guessed at again, and what is left out is told.
"""
