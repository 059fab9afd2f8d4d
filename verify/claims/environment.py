"""Which code and libraries produced a run. Nothing here names the machine."""

import hashlib
import json
import platform
import subprocess
from functools import cache
from importlib import metadata
from pathlib import Path

import proofs
import verify

_LIBRARIES = ("sympy", "mpmath", "python-flint", "numpy")
_SOURCES = (".py", ".json", ".v", ".lark")


@cache
def _this_code() -> tuple[str, str]:
    return _commit(), fingerprint()


def environment(coq: str | None = None) -> dict[str, str]:
    versions = {name: metadata.version(name) for name in _LIBRARIES}
    commit, sources = _this_code()
    return {
        "suite": verify.__version__,
        "commit": commit,
        "sources": sources,
        "python": platform.python_version(),
        **versions,
        **({"coq": coq} if coq else {}),
    }


def fingerprint() -> str:
    """A hash of the installed code, which identifies it even where no commit is known."""
    digest = hashlib.sha256()
    for package in (proofs, verify):
        root = Path(package.__path__[0])
        for path in sorted(root.rglob("*")):
            if path.suffix in _SOURCES:
                digest.update(path.relative_to(root).as_posix().encode() + b"\0")
                digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def _commit() -> str:
    checkout = Path(verify.__path__[0]).parent
    try:
        if (checkout / ".git").exists():
            describe = ["git", "describe", "--always", "--dirty", "--abbrev=12", "--exclude=*"]
            found = subprocess.run(
                describe, cwd=checkout, capture_output=True, text=True, timeout=10
            )
            return found.stdout.strip() or "unknown"
        origin = metadata.distribution("selective-sampling-verify").read_text("direct_url.json")
        return str(json.loads(origin or "{}")["vcs_info"]["commit_id"][:12])
    except (
        OSError,
        subprocess.SubprocessError,
        metadata.PackageNotFoundError,
        KeyError,
        ValueError,
    ):
        return "unknown"
