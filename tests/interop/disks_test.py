"""A full disk, a read-only folder or a kill during a save damages no file and loses no layout."""
import os
import re
import resource
import shutil
import signal
import subprocess
import unittest

from program import PROGRAM, SAMPLES, InFolder, run

OUTPUTS = ["a.dxf", "a.svg", "a.nc", "a.html", "a.json", "a.yaml"]
OLD = b"from an earlier run"
JOB = "--spacing 5 --steps 8 --quiet".split()


def limit_files(size, kill):
    """Past the size, a write fails as on a full disk, or the system kills the writer."""
    def prepare():
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if kill else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
    return prepare


class DisksTest(InFolder):
    def setUp(self):
        super().setUp()
        self.out = self.folder / "out"
        self.out.mkdir()

    def call(self, *command, **options):
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "TMPDIR": str(self.folder)}, **options)

    def files(self, pattern="*"):
        return {file.name: file.read_bytes() for file in self.out.glob(pattern)}

    def project(self, *stock):
        run("nest", SAMPLES / "sheet-metal", *stock, *JOB, "-o", self.folder / "job.yaml")

    def test_a_failed_or_killed_save_keeps_the_old_file(self):
        self.project("--width", "900")
        for name in OUTPUTS:
            (self.out / name).write_bytes(OLD)
        before = self.files()
        for kill in (False, True):
            for name in OUTPUTS:
                done = self.call(PROGRAM, "export", "job.yaml", "-o", f"out/{name}", preexec_fn=limit_files(4100, kill))
                self.assertEqual(done.returncode, -signal.SIGXFSZ if kill else 1, name)
                self.assertTrue(kill or f"out/{name}: cannot be written" in done.stderr, done.stderr)
                # A kill leaves a hidden draft behind.
                self.assertEqual(self.files("[!.]*" if kill else "*"), before)

    def test_sheets_are_replaced_together_or_not_at_all(self):
        (self.folder / "job.yaml").write_text("""format: nestwright-project
version: 1
units: mm
stock: [{outer: [[0, 0], [999, 0], [999, 9], [0, 9]]}]
parts: [{name: disc, quantity: 201, cuts: [{circle: [2, 2, 1]}]}]
layout:
  sheets:
    - {stock: 0, placements: [{part: 0, x: 0, y: 0, angle: 0}]}
    - {stock: 0, placements: [%s]}
""" % ", ".join(f"{{part: 0, x: {3 * i}, y: 0, angle: 0}}" for i in range(200)))
        for name in ("cut-1.svg", "cut-2.svg"):
            (self.out / name).write_bytes(OLD)
        done = self.call(PROGRAM, "export", "job.yaml", "-o", "out/cut.svg", preexec_fn=limit_files(4100, False))
        self.assertIn("cut-2.svg: cannot be written", done.stderr)
        self.assertEqual(self.files(), {"cut-1.svg": OLD, "cut-2.svg": OLD})

    def on_small_disk(self, script):
        """Run a shell script that sees a disk of 8 kB at out/; its arguments are a command that nests."""
        isolated = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
        mount = "mount -t tmpfs -o size=8k none out"
        if not shutil.which("unshare") or self.call(*isolated, mount).returncode:
            self.skipTest("mounting a small disk needs user namespaces")
        return self.call(*isolated, f"{mount} && {script}", "sh", PROGRAM, "nest", SAMPLES / "sheet-metal", "--width",
                         "900", *JOB, "-o", "out/a.dxf")

    def test_a_result_that_fills_the_disk_is_kept_elsewhere(self):
        done = self.on_small_disk('echo old > out/a.dxf; "$@"; status=$?; ls -A out; cat out/a.dxf; exit $status')
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn("No space left on device", done.stderr)
        self.assertTrue(done.stdout.endswith("\na.dxf\nold\n"), done.stdout)
        run("export", re.search(r"is kept in (.*);", done.stderr)[1], "-o", self.folder / "a.json")
        run("verify", self.folder / "a.json")

    def test_a_full_or_read_only_disk_is_reported_before_the_search(self):
        for spoil, cause in [("head -c 8192 /dev/zero > out/big", "No space"),
                             ("mount -o remount,ro out", "Read-only")]:
            done = self.on_small_disk(f'{spoil} && "$@"')
            self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
            self.assertIn(f"out/a.dxf: cannot be written: {cause}", done.stderr)

    def test_a_closed_pipe_costs_no_output(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        subprocess.run([PROGRAM, "nest", SAMPLES / "sheet-metal", "--width", "900", "--steps", "8", "-o", "a.nc", "-o",
                        "a.json"], cwd=self.out, stdout=writer, stderr=writer, check=True)
        self.assertEqual(sorted(self.files()), ["a.json", "a.nc"])


if __name__ == "__main__":
    unittest.main()
