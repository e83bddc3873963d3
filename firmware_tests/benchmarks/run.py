"""Runs every benchmark, each in a process of its own; or those whose names hold one of the given words."""

import os
import platform
import subprocess
import sys
from pathlib import Path


def main(words):
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    found = sorted(Path(__file__).parent.glob("bench_*.py"))
    chosen = [path for path in found if not words or any(word in path.stem for word in words)]
    if not chosen:
        return f"No such benchmark; choose from {', '.join(p.stem.removeprefix('bench_') for p in found)}"
    failed = []
    for path in chosen:
        print(f"\n== {path.stem.removeprefix('bench_')}", flush=True)
        if subprocess.run([sys.executable, path], check=False).returncode:
            failed.append(path.stem)
    return f"Failed: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
