"""The page that `dikin solve --report` writes."""

from pathlib import Path

from support import ROOT, PageTest, dikin

FARM = ROOT / "examples" / "farm.lp"


class ReportTest(PageTest):
    def open_report(self, model: Path | str, *options: str, status: int = 0) -> None:
        if isinstance(model, str):
            (self.folder / "model").write_text(model)
            model = self.folder / "model"
        result = dikin("solve", model, "--report", "page.html", *options, folder=self.folder)
        self.assertEqual(result.returncode, status, result.stderr)
        self.browser.get((self.folder / "page.html").as_uri())

    def test_shows_every_part_of_a_solve(self) -> None:
        self.open_report(FARM, "--method", "barrier", "--ranging")
        self.assertEqual(self.read(".facts strong")[:2], ["optimal", "346596"])
        self.assertLessEqual(
            {"presolve", "barrier", "crossover"}, set(self.read(".timeline > span"))
        )
        self.assertEqual(self.count("canvas.pattern"), 4)
        self.assertIn("singleton rows", self.read(".reductions td"))
        self.assertIn("Convergence: barrier", self.read("h2"))
        self.assertIn("Cost from", self.read("#columns th"))
        self.assertEqual(self.count("#columns tbody tr"), 10)
        self.find("#search-columns").send_keys("X7")
        self.assertEqual(self.read("#columns td:first-child"), ["x73", "x71", "x72", "x74"])
        self.use_phone()
        self.assert_fits_the_window()

    def test_writes_a_conflict_out_with_names_as_text(self) -> None:
        self.open_report(
            "NAME </title>\nROWS\n N cost\n L <script>\n G \"'&\n L idle\nCOLUMNS\n"
            " </script><img/src=x> <script> 1 \"'& 2\n y <script> 1 \"'& 1\n y idle 1\n"
            "RHS\n rhs <script> 1 \"'& 5\n rhs idle 9\nENDATA\n"
        )
        self.assertEqual(self.read("#conflict strong"), ["<script>", "\"'&", "bound"])
        self.assertEqual(
            self.read("#conflict li", "e.lastChild.textContent"),
            ["</script><img/src=x> + y ≤ 1", "2 </script><img/src=x> + y ≥ 5", "y ≥ 0"],
        )
        self.assertEqual((self.count("img"), self.count("script")), (0, 3))

    def test_lists_the_ray_of_an_unbounded_model(self) -> None:
        self.open_report("max\n x + y + z\nst\n x - 2y = 1\n z <= 4\nend\n")
        self.assertEqual(self.read("#ray td:nth-child(-n + 2)"), ["x", "1", "y", "0.5"])
        self.assertIn("changes the objective by 1.5", self.find(".listing").text)

    def test_covers_a_quadratic_model_a_stop_and_an_empty_matrix(self) -> None:
        self.open_report("min\n [ 2x^2 + 2y^2 ] / 2\nst\n x + y >= 2\nend\n")
        self.assertIn("Quadratic terms", self.read("h2"))
        self.open_report(FARM, "--iteration-limit", "1", status=1)
        self.assertIn("The last point", self.read("h2"))
        self.open_report("min\n x\nend\n")
        self.assertEqual(self.read(".facts strong")[0], "optimal")

    def test_never_replaces_another_file(self) -> None:
        (self.folder / "m.lp").write_text(FARM.read_text())
        for options in (["m.lp"], ["a", "--solution", "a"], ["-", "--json"], ["no/such/page"]):
            result = dikin("solve", "m.lp", "--report", *options, folder=self.folder)
            self.assertEqual(result.returncode, 2, options)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], [FARM.read_text()])
