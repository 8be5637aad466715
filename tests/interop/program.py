"""What the tests of the real program share. Its path is their first argument."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve()
SAMPLES = Path(__file__).resolve().parents[2] / "samples"
SKIPPED = 77


def run(*arguments, **options):
    """Return the finished process, which must have succeeded."""
    done = subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done


def scratch_folder(add_cleanup):
    scratch = tempfile.TemporaryDirectory()
    add_cleanup(scratch.cleanup)
    return Path(scratch.name)


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self.addCleanup)
