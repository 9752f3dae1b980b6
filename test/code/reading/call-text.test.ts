import assert from "node:assert/strict";
import { enclosingCallStart } from "../../../src/code/reading/call-text";
import { callIn } from "../reading";

/** The call under the ▸, with its white space removed. */
async function found(marked) {
  const call = await callIn("plaintext", marked);
  if (call) assert.equal(call.source.length, call.end - call.start);
  return call?.source.replace(/\s/g, "");
}

describe("finding a call in a file", () => {
  const CALL = "cev(S=40,K=45)";
  const cases = [
    ["code", "price = 2 * cev(S=40,▸ K=45) + 1", CALL],
    ["a comment", "x = 1  # it's ▸cev(S=40, K=45), isn't it", CALL],
    ["a string", 'evaluate("cev(S=▸40, K=45)")', CALL],
    ["escaped quotes", 'f("bs(S=▸1, K=1, type=\\"put\\")")', 'bs(S=1,K=1,type="put")'],
    ["Markdown", "The price `cev(S=40, K=▸45)` is low.", CALL],
    ["several lines", "cev(\r\n  S=40,  # spot (mid)\r\n  K=▸45\r\n)", CALL],
    ["several comment lines", "# cev(S=40,\n#     K=▸45)", CALL],
    ["a block comment", "/**\n * cev(S=40,\n *   K=▸45)\n */", CALL],
    ["a MATLAB comment", "% bs(S=40, r=5%,\n%    K=▸45)", "bs(S=40,r=5%,K=45)"],
    ["a continued line", "cev(S=40, ...\n K=▸45 /* strike */)", CALL],
    ["a quotation", "> cev(S=40,\n> K=▸45)", CALL],
    ["a field", "cev(S=40, K=45).de▸lta;", `${CALL}.delta`],
    ["a full stop", "See cev(S=▸40, K=45). Then", CALL],
    ["a method after it", "cev(S=▸40, K=45).toFixed(2)", CALL],
    ["a claim", "# cev(S=40, K=45) ≈ 1.9▸935.", `${CALL}≈1.9935`],
    ["an outer call", "iv(price=bs(S=▸1, K=1), S=1, K=1)", "iv(price=bs(S=1,K=1),S=1,K=1)"],
    ["an inner call's name", "iv(price=b▸s(S=1, K=1), S=1, K=1)", "bs(S=1,K=1)"],
    ["the second of two", "bs(S=1, K=1) - cev(S=▸40, K=45)", CALL],
    ["an unclosed call", "x = cev(S=▸40, K=45\nprint(x)\n", "cev(S=40,K=45"],
    ["an unclosed call in a string", 'f("cev(S=▸40, K=45")', "cev(S=40,K=45"],
    ["the library", "vollens.cev({ S: ▸40, K: 45 })", "cev({S:40,K:45})"],
    ["a Python condition", "if cev(S=▸40, K=45):\n    pass", CALL],
  ];
  for (const [place, text, expected] of cases)
    it(`reads ${place}`, async () => assert.equal(await found(text), expected));

  for (const text of [
    "bs(a, ▸b, c)",
    "bs(x, df=▸5)",
    "bs(knots=▸5)",
    "abs(S=▸1)",
    "model.cev(S=▸40, K=45)",
    "def cev(S=▸40, K=45):",
    "function bs(S=▸40, K=45) {",
    "  bs(S: num▸ber, K: number): number;",
    "  bs(S = ▸40, K = 45) {\n",
    "cev(S=40, K=45) + oth▸er",
    "bs(S==▸1)",
  ]) {
    it(`stays silent on ${text.trim()}`, async () => assert.equal(await found(text), undefined));
  }
});

describe("a call being typed", () => {
  for (const [text, expected] of [
    ["a = cev(", 4],
    ["cev(S=40,\n    be", 0],
    ['bs(S=1, type="p', 0],
    ["cev(S=1) + ", undefined],
    ["bs(a, ", undefined],
    ["o.cev(", undefined],
  ])
    it(JSON.stringify(text), () => assert.equal(enclosingCallStart(text, text.length, "python"), expected));
});
