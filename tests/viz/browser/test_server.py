"""What the server answers, and what it refuses."""

import http.client
import json
from urllib.parse import urlsplit

from support import FolderTest, start_server

SKETCH = json.dumps({"corners": [[0, 0], [2, 0], [0, 1]], "cost": [-1, -1]})


class ServerTest(FolderTest):
    address: str

    @classmethod
    def setUpClass(cls) -> None:
        cls.address = urlsplit(start_server(cls)).netloc

    def ask(self, path: str, body: str | None = None, **headers: str) -> tuple[int, str]:
        connection = http.client.HTTPConnection(self.address)
        self.addCleanup(connection.close)
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(
            "GET" if body is None else "POST",
            path,
            body,
            {"Content-Type": "application/json"} | named,
        )
        response = connection.getresponse()
        return response.status, response.read().decode()

    def test_runs_a_sketch_on_the_loopback_address(self) -> None:
        self.assertTrue(self.address.startswith("127.0.0.1:"))
        status, text = self.ask("/run", SKETCH, Origin=f"http://{self.address}")
        self.assertEqual(status, 200)
        self.assertAlmostEqual(json.loads(text)["optimal_value"], -2)

    def test_returns_a_page_under_the_same_guards(self) -> None:
        self.assertIn('data-page="replay"', self.ask("/replay", SKETCH)[1])
        self.assertEqual(self.ask("/replay", SKETCH, Origin="null")[0], 403)

    def test_refuses_other_hosts_and_origins(self) -> None:
        self.assertEqual(self.ask("/", Host="other.invalid")[0], 403)
        self.assertEqual(self.ask("/run", "", Origin="http://other.invalid")[0], 403)
        self.assertEqual(self.ask("/run", "", Origin="null")[0], 403)

    def test_refuses_bodies_that_are_large_or_of_unknown_size(self) -> None:
        self.assertEqual(self.ask("/run", SKETCH + " " * 70_000)[0], 413)
        self.assertEqual(self.ask("/run", "", Transfer_Encoding="chunked")[0], 411)
        self.assertEqual(self.ask("/run", "", Content_Encoding="gzip")[0], 415)
        self.assertEqual(self.ask("/run", "", Content_Type="text/plain")[0], 415)

    def test_names_the_fault_in_a_sketch(self) -> None:
        self.assertEqual(self.ask("/run", '{"corners": 3}'), (400, "'corners' must hold a list\n"))

    def test_reads_and_runs_a_text(self) -> None:
        request = json.dumps({"text": "máx x + y s.a x + 1,5y ≤ 3; x e y ≥ 0"})
        self.assertEqual(json.loads(self.ask("/run", request)[1])["optimal_value"], 3)
        restated = json.loads(self.ask("/read", request)[1])
        self.assertEqual(restated["text"], "max x + y\nx + 1.5y <= 3\nx >= 0\ny >= 0")
        self.assertEqual(restated["walls"][0]["normal"], [1, 1.5])

    def test_runs_integers_only_as_a_relaxation(self) -> None:
        sketch = {"text": "max x + y, x + y <= 1.5, x, y binary"}
        for path in ("/run", "/replay"):
            status, text = self.ask(path, json.dumps(sketch))
            self.assertEqual(status, 400)
            self.assertIn("--relax-integers", text)
            text = self.ask(path, json.dumps(sketch | {"relax_integers": True}))[1]
            self.assertIn("This is its relaxation", text)

    def test_serves_no_files(self) -> None:
        for path in ("/CMakeLists.txt", "/../CMakeLists.txt", "/index.html"):
            self.assertEqual(self.ask(path)[0], 404)

    def test_does_not_share_its_port(self) -> None:
        result = self.viz("--serve", "--port", self.address.split(":")[1])
        self.assertEqual(result.returncode, 2)
        self.assertIn("in use", result.stderr)
