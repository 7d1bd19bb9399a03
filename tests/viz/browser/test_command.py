"""The files that `dikin viz` writes, and the input that it refuses."""

import csv
import json
import shutil

from support import ROOT, FolderTest


class CommandTest(FolderTest):
    def test_lists_examples_and_methods(self) -> None:
        listing = self.viz("--list").stdout
        for name in ("klee-minty(n=2,eps=0.25)", "barnes-jensen-lazy", "gamma=5"):
            self.assertIn(name, listing)

    def test_a_trace_replays_as_the_same_page(self) -> None:
        model = ROOT / "examples" / "farm.lp"
        self.viz(model, "--method", "simplex-dantzig", "--trace", "t.json", "--output", "a.html")
        trace = json.loads((self.folder / "t.json").read_text())
        self.assertAlmostEqual(trace["traces"][0]["steps"][-1]["objective"], 346596, places=6)
        self.viz("t.json")
        pages = [(self.folder / name).read_text() for name in ("a.html", "replay.html")]
        self.assertEqual(pages[0], pages[1])

    def test_takes_a_negative_start(self) -> None:
        result = self.viz("--example", "powell-16", "--start", "-0.5,-0.25", "--trace", "-")
        self.assertEqual(json.loads(result.stdout)["traces"][0]["steps"][0]["x"], [-0.5, -0.25])

    def test_a_study_is_a_page_and_a_csv_file(self) -> None:
        self.assertEqual(self.viz("--study", "farm").returncode, 0)
        self.assertTrue((self.folder / "farm.html").exists())
        rows = list(csv.DictReader((self.folder / "farm.csv").read_text().splitlines()))
        self.assertEqual((rows[0]["iterations"], rows[0]["published"]), ("17", "24"))

    def test_bad_input_names_its_cause_and_writes_nothing(self) -> None:
        shutil.copy(ROOT / "examples" / "beale.lp", self.folder)
        cases = {
            "": "give a MODEL",
            "missing.lp": "missing.lp",
            "beale.lp --output beale.lp": "replace the input",
            "beale.lp --output a --trace ./a": "share",
            "beale.lp --example gem": "excludes",
            "beale.lp --serve": "two or three variables",
            "--example textbook --start 1,one": "finite number",
            "--example textbook --start 9,9 --method affine": "breaks R1, R2 and R3",
            "--study maps": "choose from heatmap",
        }
        for arguments, cause in cases.items():
            with self.subTest(arguments):
                result = self.viz(*arguments.split())
                self.assertEqual(result.returncode, 2)
                self.assertIn(cause, result.stderr)
                self.assertEqual([path.name for path in self.folder.iterdir()], ["beale.lp"])
