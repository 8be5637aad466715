"""Run the programs through LinuxCNC's own interpreter, and compare its moves with the DXF of the same nest."""
import math
import re
import subprocess
import unittest
from html.parser import HTMLParser
from pathlib import Path

import ezdxf
from ezdxf import path as dxf_path
from program import SAMPLES, InFolder, run
from shapely.geometry import LineString, MultiLineString, Point, Polygon

TOLERANCE = 0.01
FINE = 0.001
CASES = Path(__file__).resolve().parents[1] / "io" / "cases"


def arc_points(start, end, centre, turn):
    radius = math.dist(start, centre)
    first, last = (math.atan2(point[1] - centre[1], point[0] - centre[0]) for point in (start, end))
    sweep = turn * ((turn * (last - first)) % math.tau or math.tau)
    count = math.ceil(abs(sweep) / math.sqrt(8 * FINE / radius)) + 1
    angles = [first + sweep * step / count for step in range(1, count)]
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles] + [end]


def interpreted(program, scale):
    """Return each run of feeds as (the comment before it, its points in mm, the heights that it has)."""
    done = subprocess.run(["rs274", "-g", program], capture_output=True, text=True, stdin=subprocess.DEVNULL,
                          cwd=program.parent, env={"PATH": "/usr/bin:/bin", "HOME": str(program.parent)})
    assert done.returncode == 0 and "PROGRAM_END" in done.stdout, done.stderr + done.stdout[-500:]
    assert "MESSAGE(" not in done.stdout
    runs, here = [], (0, 0)
    for call, text in re.findall(r"(\w+)\((.*)\)", done.stdout):
        if call == "COMMENT" and text.split(":")[0] in ('"mark', '"hole', '"outline'):
            runs.append((text.strip('"'), [], set()))
        if call not in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            continue
        numbers = [float(number) * scale for number in text.split(",")]
        start, here = here, tuple(numbers[:2])
        if call != "STRAIGHT_TRAVERSE" and (start != here or call == "ARC_FEED"):
            _, points, heights = runs[-1]
            points.extend([] if points else [start])
            points.extend(arc_points(start, here, numbers[2:4], math.copysign(1, numbers[4]))
                          if call == "ARC_FEED" else [here])
            heights.add(round(numbers[5 if call == "ARC_FEED" else 2], 2))
    return runs


def drawn_cuts(file):
    """Return the closed contours in the file's order, with arcs followed exactly."""
    rings = []
    for entity in ezdxf.readfile(file).modelspace():
        if entity.dxf.layer not in ("CUT", "0"):
            continue
        points = []
        for piece in entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]:
            more = [(point.x, point.y) for point in
                    (dxf_path.make_path(piece) if piece.dxftype() == "LINE" else piece).flattening(FINE)]
            start = points[-1] if points else tuple(entity[0][:2]) if piece is not entity else more[0]
            points.extend(more if math.dist(start, more[0]) <= math.dist(start, more[-1]) else more[::-1])
        # Where two pieces meet, their ends differ by rounding, which would put a spike in the ring's buffer.
        rings.append(Polygon([point for point, after in zip(points, points[1:] + points[:1])
                              if math.dist(point, after) > 1e-6]))
    return rings


def samples_of(line):
    count = min(len(line.coords), 150)
    return [line.interpolate(step / count, normalized=True) for step in range(count)]


class GcodeTest(InFolder):
    def nest(self, flags, parts=SAMPLES / "sheet-metal"):
        run("nest", parts, *"--width 700 --margin 12 --mirror --steps 40 --arcs -o nest.nc -o nest.dxf".split(),
            *flags.split(), cwd=self.folder)
        runs = interpreted(self.folder / "nest.nc", 25.4 if "--gcode-units in" in flags else 1)
        return runs, drawn_cuts(self.folder / "nest.dxf")

    def assert_retraces(self, runs, rings, kerf, leads):
        cuts = [(comment, points) for comment, points, _ in runs if not comment.startswith("mark")]
        self.assertEqual(len(cuts), len(rings))
        for (comment, points), ring in zip(cuts, rings):
            wanted = ring.buffer(kerf / 2 if comment.startswith("outline") else -kerf / 2, 64).exterior
            path = LineString(points)
            self.assertLess(max(path.distance(point) for point in samples_of(wanted)), TOLERANCE, comment)
            self.assertGreater(path.distance(ring.exterior), kerf / 2 - TOLERANCE, comment)
            if not leads:
                self.assertLess(max(wanted.distance(point) for point in samples_of(path)), TOLERANCE, comment)
                self.assertEqual(Polygon(points).exterior.is_ccw, comment.startswith("hole"))

    def test_plasma_in_mm_and_inches(self):
        for units in ("mm", "in"):
            runs, rings = self.nest(f"--spacing 5 --gcode-units {units}")
            self.assert_retraces(runs, rings, 1.5, leads=True)
            kinds = [comment.startswith("mark") for comment, _, _ in runs]
            self.assertTrue(kinds[0] and kinds == sorted(kinds, reverse=True))
            self.assertRegex((self.folder / "nest.nc").read_text(), r"\nG2 X.*\n(.|\n)*\nG3 X")

    def test_laser_on_lines_arcs_and_splines(self):
        for parts in (SAMPLES / "sheet-metal", CASES / "spline-ellipse.dxf"):
            self.assert_retraces(*self.nest("--spacing 1 --machine laser", parts), 0.15, leads=False)

    def test_router_in_passes_over_tabs(self):
        runs, rings = self.nest("--spacing 8 --machine router --kerf 3")
        self.assert_retraces(runs, rings, 3, leads=True)
        heights = {comment.split(":")[0]: heights for comment, _, heights in runs}
        self.assertEqual(heights, {"mark": {-0.5}, "hole": {-4.07, -8.13, -12.2},
                                   "outline": {-4.07, -8.13, -9.2, -12.2}})

    def test_common_lines_still_free_every_part(self):
        (self.folder / "tile.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" '
                                              'viewBox="0 0 99 99"><path d="M0 0H90V70H0Z" stroke="black"/></svg>')
        runs, rings = self.nest("--spacing 1.5 --quantity 20 --rotations 4", "tile.svg")
        paths = MultiLineString([points for _, points, _ in runs])
        self.assertLess(paths.length, 0.75 * sum(ring.length for ring in rings))
        for ring in rings:
            for step in range(64):
                point = ring.exterior.interpolate(step / 64, normalized=True)
                self.assertAlmostEqual(paths.distance(Point(point)), 0.75, delta=TOLERANCE)

    def test_a_hostile_name_stays_text(self):
        name = "MSG,x) M3 (<script>é%"
        (self.folder / f"{name}.dxf").write_bytes((SAMPLES / "sheet-metal" / "washer.dxf").read_bytes())
        runs, rings = self.nest("--spacing 5 -o report.html", f"{name}.dxf")
        self.assert_retraces(runs, rings, 1.5, leads=True)
        tags, texts = set(), []
        parser = HTMLParser()
        parser.handle_starttag = lambda tag, _: tags.add(tag)
        parser.handle_data = texts.append
        parser.feed((self.folder / "report.html").read_text())
        self.assertTrue({"svg", "table"} <= tags and not {"script", "img", "link"} & tags)
        self.assertIn(name, texts)
        self.assertEqual(texts[texts.index("Pierces") + 1], "2")


if __name__ == "__main__":
    unittest.main()
