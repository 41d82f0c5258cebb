import json
import subprocess
import sys
from pathlib import Path

from command_line import orbitproof

EXAMPLES = Path(__file__).parents[2] / "examples"


def claim_file(folder, name, right):
    (path := folder / name).write_text(f'[[claim]]\nleft = "sqrt(4)"\nright = "{right}"\n')
    return path


def test_statuses_and_one_json_object_for_many_files(tmp_path):
    good, bad = claim_file(tmp_path, "good.toml", 2), claim_file(tmp_path, "bad.toml", 3)
    assert orbitproof("check", good).status == 0
    done = orbitproof("check", good, bad, "--json", "--out", tmp_path / "report")
    assert done.status == 1
    assert [(claim["id"], claim["verdict"]) for claim in json.loads(done.out)["claims"]] == [
        ("good/1", "proved"),
        ("bad/1", "refuted"),
    ]
    assert "refuted" in (tmp_path / "report" / "index.html").read_text(encoding="utf-8")


def test_bad_input(tmp_path):
    (empty := tmp_path / "empty.toml").touch()
    for path in (
        claim_file(tmp_path, "typo.toml", "(2"),
        tmp_path / "absent.toml",
        empty,
        tmp_path,
    ):
        done = orbitproof("check", path, "--json")
        assert (done.status, done.out) == (2, "")
        assert path.name in done.err


def test_a_small_file_needs_no_heavy_library(tmp_path):
    (tmp_path / "sympy.py").write_text("raise ImportError('the working folder was searched')")
    script = (
        "import sys; from orbitproof.claims.files import read_claims; import orbitproof as op;"
        f"path = {str(EXAMPLES / 'first.toml')!r};"
        "assert op.check(path)[0].judgement.repair == read_claims(path)[0].judge().repair;"
        "print(sorted({'numba', 'matplotlib', 'pint', 'scipy'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-P", "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.strip() == "[]", done.stderr
