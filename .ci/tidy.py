"""Run clang-tidy on every source file: tidy.py BUILD_FOLDER JOBS.

Nearly all its time goes to library headers, so files of one folder with the same flags are read as one unit. If that
finds anything, even two private names that clash, they are read one by one, and only that result counts.
"""
import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def batches_of(build: Path) -> list[list[Path]]:
    batches: dict[tuple[Path, str], list[Path]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        if not file.is_relative_to(build):
            # A program has its own main(), and Highway's kernels include themselves.
            alone = re.search(r"\bmain\(|QTEST_\w*MAIN|HWY_TARGET_INCLUDE", file.read_text())
            batches.setdefault((file if alone else file.parent, entry["command"].split(" -o ")[0]), []).append(file)
    return sorted(batches.values(), key=len, reverse=True)


def findings(build: Path, files: list[Path]) -> str:
    included = [f"--extra-arg={word}" for file in files[1:] for word in ("-include", file)]
    done = subprocess.run(["clang-tidy-16", "-p", str(build), "--quiet", *included, str(files[0])],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode == 0:
        return ""
    if len(files) == 1:
        return done.stdout or f"{files[0]}: clang-tidy ended with status {done.returncode}\n"
    reasons = "\n".join(re.findall(r".*error: .*", done.stdout)[:5])
    print(f"Reading {files[0].parent} file by file, which is slow, because of:\n{reasons}", flush=True)
    return "".join(findings(build, [file]) for file in files)


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    with ThreadPoolExecutor(int(sys.argv[2])) as pool:
        found = "".join(pool.map(lambda files: findings(build, files), batches_of(build)))
    sys.exit(found or None)


if __name__ == "__main__":
    main()
