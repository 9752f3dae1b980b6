import assert from "node:assert/strict";
import { blackScholes } from "../../src/models/black-scholes/price";
import { ivMethods } from "../../src/models/implied-volatility/methods";
import { paper } from "../tables";
import { assertClose } from "./contracts";

const market = { type: "call", r: 0.05, q: 0 };

/** What each table was made with. Every cell is 0.41 less the estimate from the call priced at σ = 0.41. */
const tables = {
  // Each expiry has its own spot, whose forward is 100, and its own at-the-money call at σ = 0.35.
  1: (T) => {
    const S = 100 * Math.exp(-0.05 * T);
    return { S, atm: blackScholes({ ...market, S, K: 100, T, sigma: 0.35 }) };
  },
  // The one-year start serves every expiry.
  2: () => ({ S: 95.12, sigma0: (Math.sqrt(2 * Math.PI) * 13.21) / 95.12 }),
  3: () => ({ S: 95.12 }),
  4: () => ({ S: 95.12 }),
};

describe("Chambers and Nawalkha (2001)", () => {
  for (const [table, inputs] of Object.entries(tables)) {
    for (const column of ["as_printed", "corrected"]) {
      it(`reproduces Table ${table}, ${column.replace("_", " ")}`, () => {
        const rows = paper("chambers-nawalkha-2001").filter((row) => row.table === Number(table));
        assert.equal(rows.length, 52);
        for (const { method, K, T, [column]: expected } of rows) {
          const { S, ...start } = inputs(T);
          const contract = { ...market, S, K, T };
          const price = blackScholes({ ...contract, sigma: 0.41 });
          const estimate = ivMethods[method](
            { ...contract, price },
            { ...start, asPrinted: column === "as_printed" },
          );
          assertClose(0.41 - estimate, expected, 1e-7);
        }
      });
    }
  }
});
