"""Writes a file so that it is either whole or as it was."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from sidesway.model.problems import OutputError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    draft = path.with_name(f".{path.name[:100]}.{os.getpid()}-{secrets.token_hex(4)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise OutputError(f"{path}: cannot be written: {error.strerror or error}.{hint}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def remove_drafts(folder: Path, stem: str) -> None:
    """Clears what a killed process left behind."""
    for draft in folder.glob(".*.part"):
        if draft.name.startswith(f".{stem[:100]}"):
            with suppress(OSError):
                draft.unlink()
