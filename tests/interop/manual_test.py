"""The manual's examples run, and its links lead somewhere."""
import re
import unittest

from launches import PATIENCE, LaunchTest
from program import PROGRAM, SAMPLES

PAGES = [SAMPLES.parent / "README.md", *sorted((SAMPLES.parent / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


class ManualTest(LaunchTest):
    def test_commands(self):
        self.environment["PATH"] = f"{PROGRAM.parent}:{self.environment['PATH']}"
        (self.folder / "samples").symlink_to(SAMPLES)
        (self.folder / "hosts").write_text("localhost slots=2\n")
        (self.folder / "project.yaml").write_text(blocks(SAMPLES.parent / "docs" / "formats.md", "yaml")[0])
        lines = [line.split(" #")[0].replace("./dev run ", "nestwright ").strip()
                 for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
        commands = [line for line in lines if re.match(r"nestwright \w|mpirun ", line)]
        self.assertGreater(len(commands), 12)
        for command in commands:
            shortened = command + " --time 600 --steps 24" if " nest " in command else command
            self.assertEqual(self.launch("sh", "-c", shortened).wait(PATIENCE), 0, f"{command}\n{self.log()}")

    def test_links(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                                           for heading in headings], page.name)


if __name__ == "__main__":
    unittest.main()
