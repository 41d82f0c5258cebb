"""Running pdflatex on a generated document."""

import re
import shutil
import subprocess

import pytest


def assert_compiles(document, folder):
    """It gives a PDF in which nothing sticks out into the margin."""
    if shutil.which("pdflatex") is None:
        pytest.skip("no pdflatex")
    (folder / "document.tex").write_text(document, "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "document.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    overhangs = re.findall(r"Overfull \\hbox \(([\d.]+)pt", done.stdout)
    assert max(map(float, overhangs), default=0) < 10
