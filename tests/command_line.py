"""Running a command in this process."""

import contextlib
import io
from typing import NamedTuple

import pytest

from orbitproof.cli import main


class Done(NamedTuple):
    status: int
    out: str
    err: str


def orbitproof(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as end,
    ):
        main(list(map(str, arguments)))
    return Done(end.value.code or 0, out.getvalue(), err.getvalue())
