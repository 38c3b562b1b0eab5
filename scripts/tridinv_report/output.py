"""Writing files: whole or not at all, and never over one that tridinv did not draw."""
import os
from pathlib import Path

from .folder import Problem

# In the metadata of every figure.
CREATOR = "Drawn by tridinv"


def check_replaceable(path: Path, is_ours: bool) -> None:
    """`is_ours` says whether tridinv wrote the file that is there now."""
    if not os.path.lexists(path):
        return
    if not is_ours:
        raise Problem(f"{path} is in the way, and tridinv did not write it; move it elsewhere")
    if not os.access(path, os.W_OK) or not path.stat().st_mode & 0o222:
        raise Problem(f"{path} is write-protected")


def contents(path: Path) -> bytes:
    """Empty for anything but a regular file."""
    return path.read_bytes() if path.is_file() else b""


def save(path: Path, data: bytes) -> None:
    """A symbolic link stays, and its target is replaced."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f"{target.name}.{os.getpid()}.tridinv-tmp")
    try:
        with open(temporary, "wb") as file:
            if target.exists():
                os.fchmod(file.fileno(), target.stat().st_mode & 0o777)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, f"cannot write {path}") from error
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()
