import csv
import json
import math
from dataclasses import dataclass

import numpy as np
import pytest

from orbitproof.errors import InputError
from orbitproof.plots import new_figure
from orbitproof.tools.output import Column, Entry, Summary, ToolResult, present

TABLE = (Column("t", np.array([0.1, -1 / 3]), "s"), Column("phase", ["=1+1", "a,b"]))


@dataclass(frozen=True)
class Result(ToolResult):
    table: tuple = TABLE

    def summary(self):
        entries = [
            Entry("range", "Range", np.float64(1234.5), "m", "km"),
            Entry("burn", "Burn <b>", np.array([1.0, -2.0]), "m/s", group="Plan"),
            Entry("safe", "Safe", np.bool_(True)),
            Entry("endurance", "Endurance", math.inf, "s"),
        ]
        return Summary("demo", "A <script> title", entries, ["too close"], self.table)

    def plot(self):
        figure, (axes,) = new_figure()
        axes.plot([0, 1])
        return figure


def test_people_see_their_units_and_the_warnings():
    text = str(Result())
    for part in ("1.2345 km", "(1, -2) m/s", "yes", "Plan", "Warning: too close"):
        assert part in text


def test_text_stays_text_in_html():
    page = Result()._repr_html_()
    assert "&lt;script&gt;" in page
    assert "Burn &lt;b&gt;" in page


def test_json_is_strict_and_in_si(tmp_path, capsys):
    present(Result(), as_json=True, out=tmp_path / "a.json", plot=None)
    printed = json.loads(capsys.readouterr().out)
    saved = json.loads((tmp_path / "a.json").read_text())
    assert saved.pop("table")["t"] == {"unit": "s", "values": [0.1, -1 / 3]}
    assert saved == printed
    assert saved["format"] == 1
    assert saved["values"] == {"range": 1234.5, "burn": [1, -2], "safe": True, "endurance": None}


def test_csv_keeps_every_digit_and_runs_no_formula():
    header, first, second = csv.reader(Result().to_csv().splitlines())
    assert (header, first) == (["t [s]", "phase"], ["0.1", "'=1+1"])
    assert (float(second[0]), second[1]) == (-1 / 3, "a,b")


def test_csv_without_a_table_holds_the_figures():
    assert "burn[1],-2.0,m/s" in Result(table=()).to_csv()


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_plots_are_saved_by_suffix(tmp_path, name, start):
    Result().save(tmp_path / "new" / name)
    assert (tmp_path / "new" / name).read_bytes().startswith(start)


def test_a_figure_shows_in_jupyter():
    assert Result().plot()._repr_png_().startswith(b"\x89PNG")


def test_a_failed_save_leaves_the_old_file(tmp_path):
    (tmp_path / "a.csv").write_text("old")
    with pytest.raises(ValueError, match="shorter"):
        Result(table=(*TABLE, Column("short", [1]))).save(tmp_path / "a.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "words"),
    [("a.txt", "must end in"), ("folder.csv", "is a folder"), ("file/a.csv", "not a folder")],
)
def test_bad_destinations(tmp_path, name, words):
    (tmp_path / "folder.csv").mkdir()
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=words):
        Result().save(tmp_path / name)
