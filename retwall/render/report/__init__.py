"""The calculation package: results become a `Package` of blocks, which templates set as HTML, Markdown or PDF."""
