"""A diff as a table, JSON, Markdown or HTML."""

from retwall.results.diff import Diff

FORMATS = ("table", "json", "markdown", "html")


def diff_text(diff: Diff, form: str, color: bool = False) -> str:
    if form == "json":
        from retwall.render.diff.as_json import document

        return document(diff)
    if form == "table":
        from retwall.render.diff.as_table import table

        return table(diff, color)
    from retwall.render.diff.as_page import page

    return page(diff, form)
