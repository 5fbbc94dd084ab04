"""Write a file so that it appears whole or not at all."""

import contextlib
import errno
import os
import secrets
import stat
from pathlib import Path
from typing import BinaryIO


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Put `data` at `path`, in one step.

    In all else this acts like `open(path, "wb")`: it follows links, honors the umask,
    keeps an existing file's permissions and refuses a read-only one.
    """
    try:
        _write(Path(path), data)
    except OSError as error:
        # Name the caller's file, not the temporary one.
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _write(path: Path, data: bytes) -> None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        path.write_bytes(data)  # A pipe or a device is written to, never replaced.
        return
    if mode is not None and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))

    target = path.resolve()
    temporary = target.with_name(f".randgraph-{secrets.token_hex(8)}.tmp")
    try:
        if mode is None and _write_then_name(target, data, mode):
            return
        if mode is None or not _write_then_name(temporary, data, mode):
            with open(temporary, "xb") as file:
                _fill(file, data, mode)
        temporary.replace(target)
    except BaseException:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise


def _write_then_name(path: Path, data: bytes, replaced_mode: int | None) -> bool:
    """Fill a file that has no name yet, so that even a kill leaves nothing behind.

    Return False where that cannot be done: it takes Linux and a willing file system.
    """
    if not hasattr(os, "O_TMPFILE"):
        return False
    try:
        descriptor = os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o666)
    except OSError:
        return False
    with open(descriptor, "wb") as file:
        _fill(file, data, replaced_mode)
        try:
            # The path is absolute, so src_dir_fd only selects linkat, which follows links.
            os.link(f"/proc/self/fd/{descriptor}", path, src_dir_fd=descriptor)
        except OSError:
            return False
    return True


def _fill(file: BinaryIO, data: bytes, replaced_mode: int | None) -> None:
    if replaced_mode is not None and hasattr(os, "fchmod"):
        with contextlib.suppress(OSError):  # Some file systems have no permissions.
            os.fchmod(file.fileno(), stat.S_IMODE(replaced_mode))
    file.write(data)
    file.flush()
    if replaced_mode is not None:
        os.fsync(file.fileno())  # A power cut must not take both the old and the new.
