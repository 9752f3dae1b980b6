import assert from "node:assert/strict";
import { catalog } from "../../src/catalog";
import { analyse } from "../../src/language/analyse";
import { draftOf } from "../../src/views/draft";

const draft = (source) => draftOf(source, analyse(source).error);
const continued = (source) => draft(source).continuations.map(({ expression }) => expression);

describe("an expression that is still being typed", () => {
  it("is no mistake at any keystroke of an example", () => {
    const examples = catalog.flatMap(({ examples }) => examples.map((one) => one.split(" ≈")[0]));
    for (const whole of [...examples, "2 * (bs(100, 95) - bs(100, 105))", "1..9 step 2"]) {
      for (let length = 1; length < whole.length; length++) {
        const typed = whole.slice(0, length);
        if (analyse(typed, { withFields: false }).error) assert.ok(draft(typed), typed);
      }
    }
  });

  it("is a mistake once it is whole", () => {
    for (const source of ["cev(S=40)", "cev(S=-1, K=45)", "bs(1, 1).xyz", "bs(1, 1))", "qqq", "1 + qqq"])
      assert.equal(draft(source), undefined, source);
  });

  for (const [typed, expected] of [
    ["1 + bach", "1 + bachelier("],
    ["cev(S=40, sig", "cev(S=40, σ="],
    ["bs(1, 1, type=pu", "bs(1, 1, type=put"],
    ["bs(1, 1).gam", "bs(1, 1).gamma"],
    ["bs(1, 1, type=, T=2)", "bs(1, 1, type=call, T=2)"],
  ]) {
    it(`continues ${typed}`, () => assert.equal(continued(typed)[0], expected));
  }

  it("shows the signature and the input at the caret, and offers no list for a number", () => {
    const { signature, input, continuations } = draft("bs(S=100, K=");
    assert.equal(signature, "bs(S, K, T=1, r=5%, q=0, σ=20%, type=call, …)");
    assert.deepEqual([input.name, continuations], ["K", []]);
  });

  it("closes its brackets, innermost first", () => {
    assert.equal(draft("abs(bs(S=100, K=[90, 100, ").closed, "abs(bs(S=100, K=[90, 100]))");
  });
});
