"""The command line. Each module here that defines `command` is the subcommand of its name."""

import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from orbitproof.errors import USER_ERRORS

BAD_INPUT = 2
INTERRUPTED = 130
_FIRST = ("audit", "check", "derive", "generate")


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit with its status."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page must not end the run
            stream.reconfigure(errors="replace")
    try:
        _application(arguments)(args=arguments, prog_name="orbitproof")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except USER_ERRORS as error:
        print(f"error: {_message(error)}", file=sys.stderr)
        sys.exit(BAD_INPUT)


def _message(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def _application(arguments: Sequence[str]) -> typer.Typer:
    application = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    application.callback()(_options)
    found = [module.name for module in pkgutil.iter_modules(__path__)]
    names = [*(name for name in _FIRST if name in found), *sorted(set(found) - set(_FIRST))]
    for name in [arguments[0]] if arguments and arguments[0] in names else names:
        if command := getattr(import_module(f"{__name__}.{name}"), "command", None):
            application.command(name)(command)
    return application


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"orbitproof {version('orbitproof')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Derive orbital-mechanics formulas, compile them, and check them against numerical truth."""
