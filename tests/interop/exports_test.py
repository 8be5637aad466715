"""Read the exports with programs that share no code with the product: ezdxf, Shapely and librsvg."""
import json
import subprocess
import unittest
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
from ezdxf import path as dxf_path
from PIL import Image
from program import PROGRAM, SAMPLES, scratch_folder
from shapely.geometry import LinearRing, Polygon, box

WIDTH, SPACING, MARGIN = 700, 3, 5
# ezdxf draws arcs as cubic curves, which stray by up to 0.03% of the radius.
PLAY = 0.08


def outlines(document):
    return [LinearRing([(p.x, p.y) for p in dxf_path.make_path(entity).flattening(0.005)])
            for entity in document.modelspace().query('*[layer=="CUT"]')]


class ExportsTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = scratch_folder(cls.addClassCleanup)
        flags = f"--width {WIDTH} --spacing {SPACING} --margin {MARGIN} --mirror --quantity 2 --steps 400 --quiet"
        outputs = "-o nest.json -o nest.dxf -o nest.svg"
        subprocess.run([PROGRAM, "nest", SAMPLES / "sheet-metal", *flags.split(), *outputs.split()],
                       cwd=cls.folder, check=True)
        cls.layout = json.loads((cls.folder / "nest.json").read_text())
        cls.dxf = ezdxf.readfile(cls.folder / "nest.dxf")
        cls.rings = outlines(cls.dxf)

    def test_dxf_passes_the_audit(self):
        auditor = self.dxf.audit()
        self.assertEqual([finding.message for finding in auditor.errors + auditor.fixes], [])
        self.assertEqual(self.dxf.units, ezdxf.units.MM)

    def test_dxf_is_true_to_size(self):
        self.assertTrue(any(p["mirrored"] for p in self.layout["sheets"][0]["placements"]))
        usable = box(0, 0, self.layout["length"], WIDTH).buffer(PLAY - MARGIN)
        self.assertTrue(all(usable.contains(ring) for ring in self.rings))
        self.assertAlmostEqual(max(r.bounds[2] for r in self.rings) + MARGIN, self.layout["length"], delta=PLAY)
        drawn = [Polygon(ring).area for part in self.layout["parts"]
                 for ring in [part["outer"], *part["holes"]] * part["quantity"]]
        self.assertEqual(len(self.rings), len(drawn))
        for exported, wanted in zip(sorted(Polygon(ring).area for ring in self.rings), sorted(drawn)):
            self.assertAlmostEqual(exported / wanted, 1, delta=0.005)

    def test_cuts_keep_their_distance(self):
        self.assertGreater(min(a.distance(b) for a, b in combinations(self.rings, 2)), SPACING - PLAY)

    def test_svg_renders_at_true_size_where_the_dxf_is(self):
        # Ten pixels to the millimetre.
        subprocess.run(["rsvg-convert", "--dpi-x=254", "--dpi-y=254", "nest.svg", "-o", "nest.png"],
                       cwd=self.folder, check=True)
        with Image.open(self.folder / "nest.png") as image:
            ink = image.getchannel("A")
        self.assertAlmostEqual(ink.width, 10 * self.layout["length"], delta=1)
        self.assertAlmostEqual(ink.height, 10 * WIDTH, delta=1)
        for ring in self.rings:
            for point in (ring.interpolate(step / 9, normalized=True) for step in range(9)):
                x, y = round(10 * point.x), round(10 * (WIDTH - point.y))
                self.assertIsNotNone(ink.crop((x - 2, y - 2, x + 3, y + 3)).getbbox(), point)
        paths = ElementTree.parse(self.folder / "nest.svg").findall(".//{*}path")
        self.assertEqual(len(paths), len(self.dxf.modelspace()))


if __name__ == "__main__":
    unittest.main()
