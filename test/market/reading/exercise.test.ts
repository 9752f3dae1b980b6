import assert from "node:assert/strict";
import { readChain } from "../../../src/market/reading";
import { refusal } from "./files";

function read({ root = "", title = "", name = "a.csv" }, corrections = {}) {
  const rows = [90, 100, 110].map((K) => `${root},2026-06-19,call,${K},${120 - K}`);
  const bytes = Buffer.from([title, "Ticker,Expiry,Type,Strike,Last", ...rows].join("\n"));
  return readChain({ name, bytes }, { "as-of": "2026-01-02", ...corrections });
}

describe("what a file suggests of early exercise", () => {
  const CASES = {
    european: [
      ...["SPX", "SPXW", "^NDX", "XEO", "BANKNIFTY", "BTC", "ETH_USDC"].map((root) => ({ root })),
      { root: "SYN", title: "Synthetic Index" },
      { name: "option-chain-NIFTY.csv" },
    ],
    american: [
      ...["SPY", "AAPL", "OEX", "SPXL", "ETHA", "VIXY"].map((root) => ({ root })),
      { root: "AAPL", name: "spx.csv" },
      { root: "ETH", title: "Some Ether Trust" },
      { title: "Some Index Fund" },
    ],
  };
  for (const [style, cases] of Object.entries(CASES))
    it(`is ${style} by the underlying's name`, () => {
      for (const one of cases) assert.equal(read(one).likelyExercise?.style, style, JSON.stringify(one));
    });

  it("is nothing without a name", () => assert.equal(read({}).likelyExercise, undefined));

  it("gives way to the user, who must name one of the two", () => {
    assert.equal(read({ root: "SPX" }, { exercise: "American" }).exercise, "american");
    assert.equal(refusal(() => read({}, { exercise: "bermudan" })).question.key, "exercise");
  });
});
