"""Finished tiles on disk, one file each, named after the settings that they were made with."""

import contextlib
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.files import atomic_file

FORMAT = 1

Columns = Mapping[str, NDArray[Any]]


class Checkpoint:
    """The tiles in `folder` that belong to one sweep. Other files there are left alone."""

    def __init__(self, folder: Path, fingerprint: str) -> None:
        if folder.exists() and not folder.is_dir():
            raise NumericError(f"the checkpoint must be a folder, but {folder} is a file")
        self.folder = folder
        self._fingerprint = fingerprint
        self._prefix = f"tile-{fingerprint[:16]}-"

    def save(self, tile: range, columns: Columns) -> None:
        content: dict[str, Any] = {"format": FORMAT, "fingerprint": self._fingerprint, **columns}
        with atomic_file(self.folder / f"{self._prefix}{tile.start}-{tile.stop}.npz") as file:
            np.savez(file, members=[tile.start, tile.stop], **content)

    def restore(self, results: Columns) -> list[range]:
        """Copy the saved tiles into `results` and list them. A damaged one is left to be redone."""
        restored = []
        for path in self._files():
            # Damage shows as a failed checksum, or as whatever it does to the archive's index.
            try:
                with path.open("rb") as file, np.lib.npyio.NpzFile(file) as archive:
                    saved = dict(archive)
                version = int(saved["format"])
            except (OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile):
                continue
            if version > FORMAT:
                raise NumericError(
                    f"{path} is a checkpoint of format {version}, and this version reads up to "
                    f"{FORMAT}: upgrade orbitproof, or remove the folder to start again"
                )
            if saved.get("fingerprint") == self._fingerprint and saved.keys() >= {
                "members",
                *results,
            }:
                start, stop = map(int, saved["members"])
                for name, column in results.items():
                    column[start:stop] = saved[name]
                restored.append(range(start, stop))
        return restored

    def remove(self) -> None:
        """Delete these tiles, with any that a kill left half written, and the folder if empty."""
        for path in [*self._files(), *self.folder.glob(f".{self._prefix}*.part")]:
            path.unlink(missing_ok=True)
        with contextlib.suppress(OSError):
            self.folder.rmdir()

    def _files(self) -> Iterator[Path]:
        name = re.compile(rf"{self._prefix}\d+-\d+\.npz")
        return (path for path in self.folder.glob("tile-*") if name.fullmatch(path.name))
