"""The PDF, through Typst."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from retwall.render.report.blocks import Package
from retwall.render.report.formats import Office, typst_source
from retwall.results.messages import BadInput, Problem

# Typst's own fonts hold Latin, Greek, Cyrillic, Hebrew and mathematics. Other scripts need the computer's.
_OTHER_SCRIPT = re.compile("[^\x00-\u05ff\u1e00-\u22ff]")


def pdf(package: Package, own: Office) -> bytes:
    source = typst_source(package, own)
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "report.typ").write_text(source, encoding="utf-8")
        if own.logo:
            (folder / own.logo.name).write_bytes(own.logo.data)
        try:
            data = typst.compile(
                str(folder / "report.typ"),
                font_paths=[str(own.templates)] if own.templates else [],
                ignore_system_fonts=not _OTHER_SCRIPT.search(source),
                pdf_tags=False,
            )
        except typst.TypstError as error:
            culprit = own.logo.path if own.logo and own.logo.name in error.diagnostic else own.templates
            raise BadInput(Problem(str(culprit or ""), None, None, "", f"cannot be typeset: {error.message}")) from None
    assert isinstance(data, bytes)
    return data
