import assert from "node:assert/strict";
import { FORMULAS, pricer } from "../code/audit/formulas";
import { assertNear } from "../near";
import { vollens } from "./command-line";

const RIGHT = pricer("call_price");
const WRONG = pricer("put_price", { result: FORMULAS.call_price });
const files = {
  "desk/right.py": RIGHT,
  "desk/deep/wrong.py": WRONG,
  "desk/node_modules/theirs.py": WRONG,
  "desk/book.py": "from right import call_price\n\nprice = call_price(100, 100, 1, 0.05, 0, 0.2)\n",
  "silenced.py": WRONG.replace("def put", "# vollens: ignore\ndef put"),
};

describe("vollens audit", function () {
  this.timeout(60_000);

  it("writes a line for each pricer in a folder, and fails if one differs", () => {
    const { status, json } = vollens(["audit", "desk", "--json"], { files });
    const [wrong, right, ...others] = json();
    assert.deepEqual([status, others], [1, []]);
    assert.deepEqual(
      [right.file, right.line, right.name, right.verdict, right.model, right.quantity],
      ["desk/right.py", 4, "call_price", "agrees", "bs", "price"],
    );
    assert.deepEqual(
      [wrong.file, wrong.verdict, wrong.worst.at.S, wrong.worst.at.K],
      ["desk/deep/wrong.py", "differs", 100, 100],
    );
    assertNear(wrong.worst.got, 10.4506, 1e-4);
    assertNear(wrong.worst.expected, 5.5735, 1e-4);
  });

  it("passes when none differs, or a comment says that it is meant", () => {
    const { status, stdout } = vollens(["audit", "desk/r*.py", "silenced.py"], { files });
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^desk\/right.py:4: call_price: Black-Scholes-Merton call; agrees to .*\n.* Silenced\.\n2 pricers/,
    );
  });

  it("reports a path that is not there", () => {
    const { status, stderr } = vollens(["audit", "absent"]);
    assert.equal(status, 1);
    assert.match(stderr, /^absent: error/);
  });
});

describe("vollens check, on the user's own functions", function () {
  this.timeout(60_000);

  it("values a call through an import", () => {
    const [{ file, line, input, value }] = vollens(["check", "desk/book.py", "--json"], { files }).json();
    assert.deepEqual([file, line, input], ["desk/book.py", 3, "call_price(100, 100, 1, 0.05, 0, 0.2)"]);
    assertNear(value, 10.4506, 1e-4);
  });

  it("reads no import from outside the folders that it is given", () => {
    const outside = {
      ...files,
      "desk/deep/up.py": `from ..right import *\n${RIGHT.replaceAll("call_price", "own")}call_price(1, 1, 1, 0, 0, 1)`,
    };
    const values = (path) =>
      vollens(["check", path, "--json"], { files: outside })
        .json()
        .filter(({ file, input }) => /up/.test(file) && /^call_/.test(input));
    assert.deepEqual([values("desk/deep").length, values("desk").length], [0, 1]);
  });

  it("gives a tuple as a list, and nothing in a file that prices no options", () => {
    const tuple = pricer("both", { result: `${FORMULAS.call_price}, ${FORMULAS.put_price}` });
    const more = {
      "pair.py": `${tuple}both(100, 100, 1, 0.05, 0, 0.2)`,
      "other.py": "def f(x): return x\nf(1)",
    };
    const found = vollens(["check", "pair.py", "other.py", "--json"], { files: more }).json();
    assert.ok(found.every(({ file }) => file === "pair.py"));
    assert.deepEqual(
      found.at(-1).value.map((one) => one.toFixed(4)),
      ["10.4506", "5.5735"],
    );
  });

  it("reads a cell in the language that VS Code gave it", () => {
    const cell = {
      cell_type: "code",
      metadata: { vscode: { languageId: "r" } },
      source: ["x <- 2^3\n", "bs(S=x, K=1, T=0)"],
    };
    const notebook = JSON.stringify({
      nbformat: 4,
      metadata: { language_info: { name: "python" } },
      cells: [cell],
    });
    assert.equal(
      vollens(["check", "r.ipynb", "--json"], { files: { "r.ipynb": notebook } }).json()[0].value,
      7,
    );
  });
});
