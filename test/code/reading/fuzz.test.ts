import assert from "node:assert/strict";
import fc from "fast-check";
import { enclosingCallStart } from "../../../src/code/reading/call-text";
import { analyse } from "../../../src/language/analyse";
import { callsIn } from "../reading";

const LANGUAGES = ["python", "typescript", "cpp", "r", "matlab", "julia", "markdown", "rust", "java", "lua"];
const PIECES = [
  ..."()[]{},;:=+-*/^%#'\"`\\.@$&<>~ \n\t\r≈σ😀",
  ..."x y 1 2.5 1e999 0x 5% => -> <- <<- := :: += ++ ** ... /* */ // ''' f' ${ %{ %} #= =# ```r".split(" "),
  ..."if else for in while do end def function lambda class case const let double global import from as namespace"
    .split(" ")
    .map((word) => ` ${word} `),
  ...[
    "bs(S=",
    "cev(S=x, K=y)",
    "\nx = ",
    "\ny = x\n",
    "pchisq(",
    " |> ",
    "√",
    ">>> ",
    "ncx2(2, x)",
    ".cdf(x)",
    "\nx = ncx2(2, x)\n",
    "blsprice(x, y, 0, 1, ",
    "mine(x)",
    "ncx2.cdf(x, 1, ",
    "\nfrom scipy.stats import *\n",
    "\n    ",
  ],
];
const signatures = { "mine(s)": "bs(S=s, K=1)" };

async function exercise(text, language, offset) {
  enclosingCallStart(text, offset, language);
  for (const call of await callsIn(language, text, { signatures })) {
    assert.ok(call.start >= 0 && call.start < call.end && call.end <= text.length);
    if (call.verbatim) assert.equal(call.source.length, call.end - call.start);
    if (call.kind === "known" && !call.unknown.length) analyse(call.source, { scope: call.scope });
  }
}

describe("reading any text", () => {
  it("neither throws nor reports a span outside the text", async () => {
    const text = fc
      .array(fc.constantFrom(...PIECES), { maxLength: 50, size: "max" })
      .map((pieces) => pieces.join(""));
    await fc.assert(
      fc.asyncProperty(text, fc.constantFrom(...LANGUAGES), fc.nat(), (text, language, offset) =>
        exercise(text, language, offset % (text.length + 1)),
      ),
      { seed: 4, numRuns: 10_000 },
    );
  }).timeout(180_000);

  for (const language of LANGUAGES)
    it(`gets through one piece repeated 5,000 times, in ${language}`, async () => {
      for (const piece of [
        "(",
        "{",
        "x = ",
        "x => ",
        "if (x) ",
        "lambda x: ",
        "f'{",
        "`${",
        "-",
        "x, ",
        "for x ",
        "\n# ",
        "x.",
        "def f(x):\n ",
      ]) {
        const text = `x = 1\n${piece.repeat(5000)} bs(S=x, K=1)`;
        await exercise(text, language, text.length - 3);
      }
    }).timeout(180_000);
});
