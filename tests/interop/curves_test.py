"""Hold every kind of DXF export of curved parts, as ezdxf reads it, against the layout's own polygons."""
import json
import subprocess
import unittest
from pathlib import Path

import ezdxf
from ezdxf import path as dxf_path
from PIL import Image
from program import PROGRAM, scratch_folder
from shapely import affinity
from shapely.geometry import LinearRing, LineString, MultiLineString
from shapely.ops import unary_union

CASES = Path(__file__).resolve().parents[1] / "io" / "cases"
FILES = [CASES / name for name in ("every-entity.dxf", "spline-ellipse.dxf", "styled.svg")]
PLAY = 0.05


def entities_of(document):
    for entity in document.modelspace():
        yield from entity.virtual_entities() if entity.dxftype() == "INSERT" else [entity]


def line_of(entity):
    curve = entity if entity.dxftype() in ("SPLINE", "CIRCLE") else dxf_path.make_path(entity)
    return LineString([(point.x, point.y) for point in curve.flattening(0.002)])


def is_cut(entity):
    layer = entity.dxf.layer.upper()
    return entity.dxftype() != "TEXT" and not any(word in layer for word in ("MARK", "ENGRAVE", "NESTWRIGHT"))


def placed_rings(layout):
    for placement in layout["sheets"][0]["placements"]:
        part = layout["parts"][placement["part"]]
        for points in [part["outer"], *part["holes"]]:
            ring = affinity.scale(LinearRing(points), -1 if placement["mirrored"] else 1, 1, origin=(0, 0))
            ring = affinity.rotate(ring, placement["angle"], origin=(0, 0))
            yield affinity.translate(ring, placement["x"], placement["y"])


class CurvesTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = scratch_folder(cls.addClassCleanup)
        flags = "--width 300 --spacing 2 --mirror --quantity 3 --steps 200 --quiet -o nest.yaml -o nest.json"
        subprocess.run([PROGRAM, "nest", *FILES, *flags.split()], cwd=cls.folder, check=True)
        cls.layout = json.loads((cls.folder / "nest.json").read_text())
        cls.rings = list(placed_rings(cls.layout))

    def export(self, name, flags):
        subprocess.run([PROGRAM, "export", "nest.yaml", "-o", name, *flags.split()], cwd=self.folder, check=True)
        return self.folder / name

    def test_every_dxf_follows_the_layout(self):
        self.assertTrue(any(placement["mirrored"] for placement in self.layout["sheets"][0]["placements"]))
        wanted = MultiLineString(self.rings)
        near = unary_union([ring.buffer(PLAY) for ring in self.rings])
        for flags, version, has_splines in [("", "AC1015", True), ("--blocks --dxf-version r2004", "AC1018", True),
                                            ("--arcs --labels --sheet-outline", "AC1015", False),
                                            ("--dxf-version r12 --labels", "AC1009", False),
                                            ("--dxf-version r12 --blocks", "AC1009", False)]:
            with self.subTest(flags):
                document = ezdxf.readfile(self.export("nest.dxf", flags))
                auditor = document.audit()
                # ezdxf says this of any polyline in an R12 block, its own too.
                fixes = [fix for fix in auditor.fixes if not fix.message.startswith("Deleted SEQEND")]
                self.assertEqual([finding.message for finding in auditor.errors + fixes], [])
                self.assertEqual(document.dxfversion, version)
                entities = list(entities_of(document))
                kinds = {entity.dxftype() for entity in entities}
                self.assertEqual("SPLINE" in kinds, has_splines)
                self.assertLessEqual({"CIRCLE", "TEXT"}, kinds)
                cuts = [line_of(entity) for entity in entities if is_cut(entity)]
                self.assertTrue(all(near.contains(cut) for cut in cuts))
                self.assertAlmostEqual(sum(cut.length for cut in cuts) / wanted.length, 1, delta=1e-3)
                self.assertEqual(document.layers.get("CUT").color, 1)

    def test_svg_renders_where_the_layout_is(self):
        # Ten pixels to the millimetre.
        subprocess.run(["rsvg-convert", "--dpi-x=254", "--dpi-y=254", self.export("nest.svg", "--labels"),
                        "-o", self.folder / "nest.png"], check=True)
        with Image.open(self.folder / "nest.png") as image:
            ink = image.getchannel("A")
        for ring in self.rings:
            for point in (ring.interpolate(step / 29, normalized=True) for step in range(29)):
                x, y = round(10 * point.x), round(10 * (300 - point.y))
                self.assertIsNotNone(ink.crop((x - 2, y - 2, x + 3, y + 3)).getbbox(), point)


if __name__ == "__main__":
    unittest.main()
