"""Expression trees as typeset mathematics: MathML, LaTeX and Typst."""
