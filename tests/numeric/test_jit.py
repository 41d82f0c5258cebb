import os
import subprocess
import sys

SCRIPT = """
import numpy as np
from orbitproof.numeric.roots import sign_changes
print(sign_changes(np.array([-1.0, 2]), 1.0, -1.0, np.empty(2)), len(sign_changes.stats.cache_hits))
"""


def test_two_runs_share_the_cache_and_damage_costs_only_time(tmp_path):
    def start():
        environment = os.environ | {"ORBITPROOF_CACHE": str(tmp_path)}
        command = [sys.executable, "-c", SCRIPT]
        return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)

    for process in [start(), start()]:
        assert process.communicate()[0].startswith("(1, 1.0)")
    assert start().communicate()[0] == "(1, 1.0) 1\n"
    for path in tmp_path.rglob("*.nb?"):
        path.write_bytes(path.read_bytes()[:60])
    assert start().communicate()[0] == "(1, 1.0) 0\n"
