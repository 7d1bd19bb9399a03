"""The live page, against a server of its own."""

from selenium import webdriver
from selenium.webdriver.support.select import Select
from support import PageTest, start_server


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
        return float(self.read(".optimum text")[0].replace("\N{MINUS SIGN}", "-"))

    def test_dragging_a_vertex_moves_the_optimum_and_the_paths(self) -> None:
        self.assertEqual(self.optimum(), 36)
        before = self.outlines(".path path")
        place = self.read(".optimum polygon", "e.getAttribute('transform')")[0]
        self.drag(f"[data-role=corner][transform='{place}']", 60, -30)
        self.wait_until(lambda: self.optimum() > 38)
        self.assertNotEqual(self.outlines(".path path"), before)
        self.assertAlmostEqual(float(self.read("tr.present td")[2]), self.optimum(), places=4)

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
