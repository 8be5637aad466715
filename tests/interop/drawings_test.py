"""Read real drawings, nest them, export them and read them again.

They belong to others and are not in the repository: NESTWRIGHT_DRAWINGS names a folder with an expected.csv whose
columns are file, parts, holes and net_area. Without it the test is skipped.
"""
import csv
import json
import os
import sys
import tempfile
import unittest
from pathlib import Path

from program import SKIPPED, run
from shapely.geometry import Polygon

FOLDER = Path(os.environ.get("NESTWRIGHT_DRAWINGS", Path(__file__).resolve().parents[3] / "shared" / "drawings"))


class DrawingsTest(unittest.TestCase):
    def assert_reads_as(self, file, row):
        parts = json.loads(run("inspect", file, "--json").stdout)["parts"]
        self.assertEqual(sum(part["quantity"] for part in parts), int(row["parts"]))
        self.assertEqual(sum(part["quantity"] * len(part["holes"]) for part in parts), int(row["holes"]))
        area = sum(part["quantity"] * Polygon(part["outer"], part["holes"]).area for part in parts)
        self.assertAlmostEqual(area / float(row["net_area"]), 1, delta=0.005)

    def test_clear_drawings_survive_nesting_and_export(self):
        with open(FOLDER / "expected.csv") as table:
            rows = [row for row in csv.DictReader(table) if row["parts"].isdigit()]
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["file"]), tempfile.TemporaryDirectory() as scratch:
                outputs = [Path(scratch) / f"nest.{extension}" for extension in ("dxf", "svg", "yaml")]
                run("nest", FOLDER / row["file"], *"--width 1500 --spacing 1 --steps 2 --islands 1 --mirror".split(),
                    *(f"--output={output}" for output in outputs))
                for file in [FOLDER / row["file"], *outputs]:
                    self.assert_reads_as(file, row)


if __name__ == "__main__":
    if not FOLDER.is_dir():
        sys.exit(SKIPPED)
    unittest.main()
