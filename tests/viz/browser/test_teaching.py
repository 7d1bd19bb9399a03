"""What a page says of its methods, and the problems that a class brings to it."""

from itertools import combinations

from selenium.webdriver.common.keys import Keys
from support import PageTest

# The words and formulas of every step of every method, by way of the page's own controls.
READ_EVERY_STEP = """
const slider = document.getElementById("slider");
return [...document.querySelectorAll("#legend button")].flatMap((name) => {
  name.click();
  return [0, 1, 2, 3, slider.max].map((step) => {
    slider.value = step;
    slider.dispatchEvent(new Event("input"));
    return [document.getElementById("narration").textContent,
            document.querySelectorAll("#about math").length];
  });
});
"""


class TeachingTest(PageTest):
    def open_model(self, text: str, methods: str, *options: str) -> None:
        (self.folder / "model.lp").write_text(text)
        self.open_replay("model.lp", "--method", methods, *options)

    def endings(self) -> set[str]:
        return {outcome.split(" ·")[0] for outcome in self.read("#legend .outcome")}

    def test_says_why_a_pivot_is_made_and_what_stops_a_step(self) -> None:
        self.open_replay("--example", "textbook", "--method", "simplex-dantzig,affine")
        self.press(Keys.HOME)
        sentence = self.find("#narration").text
        self.assertIn(
            "y enters, as its reduced cost \N{MINUS SIGN}5 is the most negative", sentence
        )
        self.assertIn("s(R3) leaves, with the least ratio, 6 ÷ 1 = 6", sentence)
        self.find("#method-1").click()
        self.find("#forward").click()
        self.assertIn("stops the step is R1: it goes 95% of the way", self.find("#narration").text)
        self.assertIn("Silva", self.find("#about").text)
        self.assertLessEqual({"iterate", "vertex", "optimum"}, set(self.read("#key span")))

    def test_every_method_has_formulas_and_whole_sentences(self) -> None:
        listing = self.viz("--list").stdout.split("Methods")[1].splitlines()[1:]
        methods = [line.split()[0] for line in listing if line.startswith("  ") and line[2] != " "]
        self.assertGreater(len(methods), 25)
        for first in range(0, len(methods), 4):
            group = ",".join(methods[first : first + 4])
            self.open_replay("--example", "heptagon", "--method", group)
            for sentence, formulas in self.browser.execute_script(READ_EVERY_STEP):
                self.assertNotRegex(sentence, r"undefined|NaN| \N{EN DASH}|\.\s{2,}The objective g")
                self.assertGreaterEqual(formulas, 2, sentence)

    def test_an_equation_leaves_the_dual_form_methods_running(self) -> None:
        self.open_replay("--example", "blend", "--method", "affine,karmarkar,renegar,path-long")
        self.assertEqual(self.endings(), {"optimal"})
        self.assertIn("reduced space of x, y", self.find("#notes").text)
        self.assertGreater(self.count(".ellipses path"), 0)

    def test_karmarkar_shows_its_bounding_row_on_a_diet(self) -> None:
        self.open_replay("--example", "diet", "--method", "karmarkar")
        self.assertEqual(self.endings(), {"optimal"})
        self.assertIn("adds a bounding row: x + y ≤ 20", self.find("#legend").text)
        self.assertEqual(self.count(".bounding-row path"), 1)

    def test_millions_suit_the_homogeneous_method_and_big_m(self) -> None:
        self.open_model(
            "max\n 3x + 5y\nst\n 3x + 2y <= 18e6\n x <= 4e6\n y <= 6e6\nend\n",
            "dual-simplex,homogeneous",
        )
        self.assertEqual(self.endings(), {"optimal"})
        self.assertEqual(self.count(".iterate[data-trace='0']"), 4)
        self.press(Keys.HOME)
        self.assertIn("M = 1e7", self.find("#narration").text)

    def test_says_that_integers_are_relaxed(self) -> None:
        self.open_model(
            "max\n x + y\nst\n 2x + 2y <= 3\ngeneral\n x\nend\n", "simplex", "--relax-integers"
        )
        self.assertIn("x integer", self.read("#statement li"))
        self.assertIn("whole values of x. This is its relaxation", self.find("#notes").text)

    def test_draws_the_ray_at_the_end_of_an_unbounded_run(self) -> None:
        methods = "simplex,dual-simplex,affine,karmarkar,homogeneous,hsd"
        self.open_replay("--example", "unbounded", "--method", methods)
        self.assertEqual(self.endings(), {"unbounded"})
        self.assertEqual(self.count(".ray:has(path)"), 6)
        self.assertIn("direction (1, 1)", self.find("#narration").text)

    def test_a_failure_states_its_cause(self) -> None:
        self.open_replay("--example", "infeasible", "--method", "predictor-corrector-infeasible")
        self.assertIn("The problem is infeasible", self.find("#legend").text)

    def test_a_quadratic_opens_with_its_contours(self) -> None:
        self.open_replay("--example", "qp-bowl")
        self.assertGreater(self.count(".slices path"), 0)

    def test_the_farms_pivot_is_always_in_view(self) -> None:
        self.open_replay("--example", "farm", "--method", "simplex-dantzig")
        self.press(Keys.HOME)
        on_top = (
            "(({x, y, width, height}) => document.elementFromPoint(x + width / 2, y + height / 2))"
            "(e.getBoundingClientRect()) === e"
        )
        seen: list[str] = []
        for _ in range(12):
            seen += self.read(".pivot", on_top)
            self.press(Keys.ARROW_RIGHT)
        self.assertGreater(len(seen), 9)
        self.assertTrue(all(seen), seen)

    def test_labels_do_not_overlap_on_a_phone(self) -> None:
        self.use_phone()
        box = "((r) => [r.left, r.right, r.top, r.bottom])(e.getBoundingClientRect())"
        for example in ("gem", "textbook", "klee-minty-dantzig"):
            self.open_replay("--example", example)
            self.assert_fits_the_window()
            boxes = self.read(".picture text:not([transform])", box)
            self.assertGreater(len(boxes), 5)
            for a, b in combinations(boxes, 2):
                self.assertTrue(a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2])

    def test_follows_the_dark_scheme(self) -> None:
        self.open_replay("--example", "textbook")
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.setEmulatedMedia", {})
        paper = "Number(getComputedStyle(e).fill.match(/\\d+/)[0])"
        for scheme, is_bright in (("light", True), ("dark", False)):
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
            self.assertEqual(int(self.read(".picture > rect", paper)[0]) > 128, is_bright)
