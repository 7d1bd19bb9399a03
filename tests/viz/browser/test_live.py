"""The live page, against a server of its own."""

import json
from urllib.parse import urlencode

from selenium import webdriver
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from support import PageTest, dikin, start_server


class LiveTest(PageTest):
    address: str

    @classmethod
    def setUpClass(cls) -> None:
        cls.address = start_server(cls, "--method", "path-long,affine")

    def setUp(self) -> None:
        super().setUp()
        self.browser.get(self.address)
        self.wait_until(lambda: self.count("[data-role=corner]") == 5)

    def optimum(self) -> float:
        labels = self.read(".optimum text") or ["nan"]
        return float(labels[0].replace("\N{MINUS SIGN}", "-"))

    def text(self) -> str:
        return self.read("#program", "e.value")[0]

    def type_problem(self, text: str) -> None:
        self.find("#program").send_keys(Keys.CONTROL, "a")
        self.find("#program").send_keys(text)

    def wait_for_optimum(self, value: float) -> None:
        self.wait_until(lambda: abs(self.optimum() - value) < 1e-4 and not self.find("#fault").text)

    def tearDown(self) -> None:
        self.browser.get("about:blank")  # An address that differs in its hash alone loads nothing.
        # The server refuses a text with a fault, such as a half-typed one, and the browser logs it.
        log = self.browser.get_log("browser")
        self.assertEqual([entry for entry in log if "status of 400" not in entry["message"]], [])
        super().tearDown()

    def test_dragging_a_vertex_moves_the_optimum_and_the_paths(self) -> None:
        self.assertEqual(self.optimum(), 36)
        before = self.outlines(".path path")
        place = self.read(".optimum polygon", "e.getAttribute('transform')")[0]
        self.drag(f"[data-role=corner][transform='{place}']", 60, -30)
        self.wait_until(lambda: self.optimum() > 38)
        self.assertNotEqual(self.outlines(".path path"), before)
        self.assertAlmostEqual(float(self.read("tr.present td")[2]), self.optimum(), places=4)
        self.assertIn("R2: x <= 4", self.text())
        self.assertNotIn("R3", self.text())
        self.find("#undo").click()
        self.wait_for_optimum(36)

    def test_dragging_the_start_outside_says_so(self) -> None:
        self.drag("[data-role=start]", -150, 0)
        self.wait_until(lambda: "outside the region" in self.find("#notes").text)
        self.drag("[data-role=start]", 200, -50)
        self.wait_until(lambda: self.count(".iterate.present") == 2)

    def test_turning_the_cost_moves_the_optimum(self) -> None:
        self.drag("[data-role=cost]", -100, 150)
        self.wait_until(lambda: abs(self.optimum()) < 1e-9)

    def test_parameters_and_methods_can_change(self) -> None:
        self.find("input[name=gamma]").send_keys("0")
        self.wait_until(lambda: "gamma = 50" in self.read("#method-0")[0])
        Select(self.find("#add-method")).select_by_value("renegar")
        self.wait_until(lambda: self.count("#legend li") == 3)

    def test_a_new_polygon_can_be_drawn(self) -> None:
        self.find("#draw").click()
        for right, down in ((-200, 150), (200, 100), (-50, -200)):
            actions = webdriver.ActionChains(self.browser, duration=0)
            actions.move_to_element_with_offset(
                self.find(".picture"), right, down
            ).click().perform()
        self.find("#draw").click()
        self.wait_until(lambda: self.count("[data-role=edge]") == 3)
        self.assertEqual(self.count(".iterate.present"), 2)

    def test_takes_typed_problems_of_every_kind(self) -> None:
        optima = {
            "Maximize z = 2a + b/2\ns.t.\nwood: 2(a + b) <= 8 - a  # note\n0 <= a, b <= 2": 4.5,
            "max 2x + 3y + 4z\nx + y + z = 10\n0 <= x, y, z <= 6": 36,
            "min (x - 4)^2 + 2(y - 3)^2 + xy - x*y\nx + y <= 5": 8 / 3,
        }
        for text, optimum in optima.items():
            self.type_problem(text)
            self.wait_for_optimum(optimum)
            self.assertGreater(self.count(".iterate.present"), 0)
        self.type_problem("max x + y\nx - y <= 1\nx, y >= 0")
        self.wait_until(lambda: self.count(".ray path") > 0 and "no optimum" in self.notes())
        self.type_problem("max x + y + z\nx + y + z <= -1\nx, y, z >= 0")
        self.wait_until(lambda: "empty" in self.notes())

    def open_link(self, text: str, address: str = "") -> None:
        self.browser.get("about:blank")
        self.browser.get(f"{address or self.address}#{urlencode({'problem': text})}")
        self.wait_until(lambda: self.read("#program", "e.value") == [text])

    def wait_for_fault(self, words: str) -> None:
        self.wait_until(lambda: words in self.find("#fault").text)

    def test_reads_a_problem_as_a_book_has_it(self) -> None:
        rows = "x <= 4\n3x + 2y <= 18 (2)\n1,5y <= 9\nx >= 0, y >= 0"
        self.open_link(f"max 3x + 5y + 1\n{rows}")
        self.wait_until(lambda: self.optimum() != 36)
        self.assertEqual(self.optimum(), 37)
        self.assertEqual(
            self.read("#statement li"),
            ["max 3x + 5y + 1", "x <= 4", "R2: 3x + 2y <= 18", "1.5y <= 9", "x >= 0", "y >= 0"],
        )

    def test_quotes_what_is_ambiguous(self) -> None:
        for limit in ("1,000", "18 hours"):
            self.open_link(f"max x + y\nx + y <= {limit}\nx, y >= 0")
            self.wait_for_fault(f"Line 2: '{limit}' is ambiguous")
            self.assertEqual((self.optimum(), self.count("#statement.outdated")), (36, 1))

    def test_shows_integers_relaxed_only_on_request(self) -> None:
        text = "max x + y\n2x + 2y <= 3\nx, y >= 0 and integer"
        self.open_link(text)
        self.wait_for_fault("--relax-integers")
        self.assertIn(
            "Generals\n x\n y", self.download("#save-lp", "problem.lp", "End").read_text()
        )
        self.open_link(text, start_server(type(self), "--relax-integers"))
        self.wait_for_optimum(1.5)
        self.drag("[data-role=start]", 5, 5)
        self.wait_until(lambda: "x, y integer\nstart" in self.text())
        self.assertIn("This is its relaxation", self.notes())

    def notes(self) -> str:
        return self.read("#notes")[0]

    def test_names_the_line_at_fault_and_keeps_the_picture(self) -> None:
        self.find("#program").send_keys(Keys.CONTROL, Keys.END)
        self.find("#program").send_keys("\nx*y <= 3")
        self.wait_until(lambda: self.find("#fault").text == "Line 8: a constraint must be linear.")
        self.assertEqual(self.optimum(), 36)

    def test_undoes_and_redoes_by_keyboard(self) -> None:
        first = self.text()
        Select(self.find("#presets")).select_by_visible_text("A diet")
        self.wait_for_optimum(12)
        self.find("#program").send_keys(Keys.CONTROL, "z")
        self.wait_for_optimum(36)
        self.assertEqual(self.text(), first)
        self.assertFalse(self.find("#undo").is_enabled())
        self.find("#program").send_keys(Keys.CONTROL, Keys.SHIFT, "z")
        self.wait_for_optimum(12)
        self.assertEqual(self.count("#parameters li"), 3)

    def test_odd_names_stay_text_in_the_link_and_both_exports(self) -> None:
        text = (
            "max 2 `<script>` + 3 `\"'&` + 1\n</textarea><img/src=x>: `<script>` + `\"'&` <= 4\n"
            "0 <= `<script>`, `\"'&` <= 3"
        )
        self.type_problem(text)
        self.wait_for_optimum(12)
        self.wait_until(lambda: "+%3C%3D+3&methods" in self.browser.current_url)
        link = self.browser.current_url
        self.assertFalse(set(link) & set("<>\"'"))
        self.browser.get("about:blank")
        self.browser.get(link)
        self.wait_until(lambda: self.optimum() == 12)
        self.assertEqual(self.text(), text)
        self.assertLessEqual({"<script>", "\"'&"}, set(self.read(".axes text")))
        self.assertEqual((self.count("img"), self.count("script")), (0, 3))

        self.drag("[data-role=start]", 5, 5)  # Writes the names out afresh.
        self.wait_until(lambda: "start `<script>` =" in self.text())
        self.wait_for_optimum(12)
        model = self.download("#save-lp", "problem.lp", "End")
        solved = dikin("solve", model, "--json", folder=self.folder)
        self.assertAlmostEqual(json.loads(solved.stdout)["objective"], 12)
        self.browser.get(self.download("#save-replay", "replay.html", "</html>").as_uri())
        self.assertEqual((self.optimum(), self.count("img")), (12, 0))

    def test_a_quadratic_problem_survives_its_lp_file(self) -> None:
        Select(self.find("#presets")).select_by_visible_text("Quadratic")
        self.wait_for_optimum(8 / 3)
        model = self.download("#save-lp", "problem.lp", "End")
        solved = dikin("solve", model, "--json", folder=self.folder)
        self.assertAlmostEqual(json.loads(solved.stdout)["objective"], 8 / 3, places=6)
        self.open_link(model.read_text())
        self.wait_for_optimum(8 / 3)

    def test_fits_a_phone(self) -> None:
        self.use_phone()
        self.assert_fits_the_window()
