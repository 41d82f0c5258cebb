import os
import subprocess
import sys

SCRIPT = """
from orbitproof.numeric.jit import jit
double = jit(lambda x: 2 * x)
print(double(21), len(double.stats.cache_hits))
"""


def test_two_runs_share_the_cache_and_damage_costs_only_time(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)

    def start():
        environment = os.environ | {"ORBITPROOF_CACHE": str(tmp_path)}
        command = [sys.executable, tmp_path / "script.py"]
        return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)

    for process in [start(), start()]:
        assert process.communicate()[0].startswith("42")
    assert start().communicate()[0] == "42 1\n"
    for path in tmp_path.rglob("*.nb?"):
        path.write_bytes(path.read_bytes()[:60])
    assert start().communicate()[0] == "42 0\n"
