"""The README and the docs are run, each page in a folder that holds only a copy of examples/.

A page's `python` blocks share a namespace. Each line of an `sh` block must exit with status 0, or
with the one in a closing comment such as `# exits 1`. Other blocks are not run.
"""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda p: p.relative_to(ROOT).as_posix())


def run_page(page):
    text = page.read_text("utf-8")
    namespace = {"__name__": "__docs__"}
    for block in FENCE.finditer(text):
        indent, language, code = block.groups()
        code = re.sub(f"(?m)^{indent}", "", code)
        if language == "python":
            lines_before = text.count("\n", 0, block.start(3))
            exec(compile("\n" * lines_before + code, str(page), "exec"), namespace)
        elif language == "sh":
            for line in code.replace("\\\n", " ").splitlines():
                run_command(line)


def run_command(line):
    command, _, comment = f" {line}".partition(" #")
    if not command.strip():
        return
    stated = re.search(r"\bexits (\d+)", comment)
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    done = subprocess.run(
        command,
        shell=True,
        env=os.environ | {"PATH": path, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    output = f"{line}\n{done.stdout}{done.stderr}"
    assert done.returncode == (int(stated[1]) if stated else 0), output
    assert "Traceback" not in done.stderr, output


@each_page
def test_the_code_runs(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    run_page(page)


@each_page
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text("utf-8")))
    targets = re.findall(r"\]\((?!\w+:|#)([^)\s#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "blocks",
    [
        "```python\nx = 1\n```\n\n```python\nassert x == 2\n```\n",
        "```sh\norbitproof --version\norbitproof no-such-command\n```\n",
        "```sh\norbitproof --version  # exits 1\n```\n",
    ],
)
def test_a_broken_page_is_noticed(blocks, tmp_path):
    (tmp_path / "page.md").write_text(blocks)
    with pytest.raises(AssertionError):
        run_page(tmp_path / "page.md")
