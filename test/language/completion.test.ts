import assert from "node:assert/strict";
import fc from "fast-check";
import { complete } from "../../src/language/assist/completion";
import { signatureAt } from "../../src/language/assist/signature";

const NAMES = [
  { name: "price", detail: "2", isWord: false, callee: "cev" },
  { name: "side", detail: "put", isWord: true },
];

function at(marked, names?) {
  const [before, after = ""] = marked.split("▸");
  return complete({ before, after, names });
}
const labels = (marked, names?) => at(marked, names).suggestions.map(({ label }) => label);

describe("completion", () => {
  it("offers β for beta", () => {
    const { typed, suggestions } = at("cev(S=40, bet");
    const { spelling, text } = suggestions.find(({ label }) => label === "β");
    assert.deepEqual([typed, spelling, text], [3, "beta", "β="]);
  });

  it("leaves out what is given on either side, and what that rules out", () => {
    assert.deepEqual(labels("bs(forward=max(1, 2), ▸, K=iv(T=1, r=2), vol=1) + bs(x=1, r=1)"), [
      "T",
      "r",
      "type",
      "method",
      "exercise",
      "dividends",
      "steps",
    ]);
  });

  it("adds no second = to a name that is being changed", () => {
    assert.equal(at("bs(▸S=1)").suggestions[0].text, "S");
  });

  it("offers a parameter's words, across a hyphen", () => {
    assert.deepEqual(labels("bs(type=", NAMES), ["call", "put", "side"]);
    assert.ok(labels("iv(method=corrado-m").includes("corrado-miller"));
    assert.equal(at("iv(method=corrado-m").typed, 9);
  });

  it("offers the Greeks of a position, and of a worksheet's function", () => {
    for (const before of ["(bs(S=1, K=1) - bs(S=1, K=2)).", "f(1)."]) {
      const { suggestions } = complete({
        before,
        after: "",
        names: [{ name: "f()", detail: "", isWord: false }],
      });
      assert.equal(suggestions[0].label, "delta");
    }
  });

  it("offers the fields of a call and of a name", () => {
    assert.ok(labels("cev(S=bs(S=1, K=1), K=1).ab").includes("absorption"));
    assert.ok(labels("2 * price.", NAMES).includes("absorption"));
    assert.ok(!labels("bs(S=1, K=1).").includes("absorption"));
  });

  it("offers names and functions in a worksheet, and nowhere else", () => {
    for (const text of ["x = p", "cev(S=1..p", "cev(S=sqrt(p", "cev(p"]) {
      for (const label of ["price", "cev", "exp"]) assert.ok(labels(text, NAMES).includes(label), text);
    }
    for (const text of ["cev(S=p", "cev(S=other(", "cev(K=[1, ", "cev({ S: 1, "])
      assert.deepEqual(labels(text), []);
  });

  it("is silent in a number and in a claim", () => {
    for (const text of ["x = 7m", "x = 1.", "price ≈ "]) assert.deepEqual(labels(text, NAMES), []);
  });

  it("carries on over the lines of a comment", () => {
    const offered = labels("cev(S=40,\n  // K=45,\n  // ");
    assert.ok(offered.includes("T") && !offered.includes("K"));
  });

  it("never throws, nor replaces more than was typed", () => {
    const piece = fc.constantFrom("cev(", "bs(", "type=", "β", ...'()[]{},.="\n a1-'.split(""));
    const property = fc.property(fc.array(piece, { maxLength: 20 }), (parts) => {
      signatureAt(parts.join(""));
      return at(parts.join(""), NAMES).typed <= parts.join("").length;
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});

describe("signature help", () => {
  function active(before, defaults?) {
    const { label, parameters, active } = signatureAt(before, defaults);
    return parameters[active] && label.slice(parameters[active].start, parameters[active].end);
  }

  it("follows positions, names and aliases", () => {
    assert.equal(active("bs(100, "), "K");
    assert.equal(active("bs(K=[1, 2], "), "S");
    assert.equal(active("bs(S=1, vol=max(1, "), "σ=20%");
    assert.equal(active("bs({ S: 1, rate: "), "r=5%");
    assert.equal(active("bs(nonsense="), undefined);
  });

  it("shows the user's defaults", () => assert.equal(active("bs(r=", { r: "3%" }), "r=3%"));

  it("is for the innermost open call", () => {
    assert.match(signatureAt("iv(price=bs(").label, /^bs\(/);
    assert.match(signatureAt("iv(price=bs(S=1, K=1), ").label, /^iv\(/);
    assert.equal(signatureAt("bs(S=1, K=1) + other("), undefined);
  });
});
