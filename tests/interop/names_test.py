"""Whatever users call their parts, layers and files stays text, as other programs read the outputs."""
import json
import re
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

import yaml
from ezdxf import recover
from program import InFolder, run

NAMES = ["</text><script>alert(1)</script>", '"><img src=x> &amp; ]]> -->', "x) M3 S9 (MSG,y); %", "=cmd|' /C calc'!A0",
         "$(touch x) `id` {0} %s", "true", "007", "*a: [b] #c", "部品 деталь قطعة", "\\P^J"]
CONTROLS = "a\n0\nEOF\nM30\x1b[2J"
FOLDER = "заказ 7 '注文' $HOME"


class NamesTest(InFolder):
    def setUp(self):
        super().setUp()
        self.place = self.folder / FOLDER
        self.place.mkdir()
        parts = [{"name": name, "cuts": [{"circle": [0, 0, 20 + index], "layer": name}],
                  "texts": [{"text": name, "x": 0, "y": 0, "height": 1}]}
                 for index, name in enumerate([*NAMES, CONTROLS])]
        self.job = self.place / "- работа.yaml"
        self.job.write_text(json.dumps({"format": "nestwright-project", "version": 1, "units": "mm", "spacing": 9,
                                        "stock": [{"strip_width": 300}], "parts": parts}))

    def written(self, suffix, *flags):
        file = self.place / f"結果 1{suffix}"
        run("nest", self.job, "--steps", "8", "--labels", *flags, "-o", file)
        return file

    def test_json_and_yaml(self):
        for parts in (json.loads(self.written(".json").read_text())["parts"],
                      yaml.safe_load(self.written(".yaml").read_text())["parts"]):
            self.assertEqual([part["name"] for part in parts[:-1]], NAMES)

    def test_svg(self):
        elements = list(ElementTree.parse(self.written(".svg")).iter())
        self.assertLessEqual({element.tag.split("}")[1] for element in elements}, {"svg", "g", "path", "text", "title"})
        self.assertLessEqual(set(NAMES), {element.text for element in elements})

    def test_html(self):
        tags, texts = set(), []
        parser = HTMLParser()
        parser.handle_starttag = lambda tag, _: tags.add(tag)
        parser.handle_data = texts.append
        parser.feed(self.written(".html").read_text())
        self.assertFalse({"script", "img"} & tags)
        self.assertLessEqual(set(NAMES), set(texts))

    def test_dxf(self):
        for flags in ([], ["--blocks"], ["--dxf-version", "r12"], ["--dxf-version", "r12", "--blocks"]):
            # Only this reader decodes the \U+ escapes of the releases before R2007.
            document, auditor = recover.readfile(self.written(".dxf", *flags))
            self.assertEqual([finding.message for finding in auditor.errors], [])
            circles = [circle for block in document.blocks for circle in block.query("CIRCLE")]
            self.assertEqual(len({circle.dxf.layer for circle in circles}), len(NAMES) + 1)
            self.assertIn(NAMES[0], [text.dxf.text for text in document.modelspace().query("TEXT")])

    def test_gcode(self):
        code = re.sub(r"\([^()\n]*\)", "", self.written(".nc").read_text(encoding="ascii"))
        self.assertRegex(code, r"\A[A-Z0-9.%\- \n]*\Z")
        self.assertEqual(re.findall(r"M3\b.*", code), ["M3 S1"] * (len(NAMES) + 1))

    def test_the_terminal(self):
        self.assertNotIn("\x1b", run("inspect", self.job).stdout)


if __name__ == "__main__":
    unittest.main()
