import assert from "node:assert/strict";
import fc from "fast-check";
import { bs, bsBatch, cev, cevBatch, DomainError, iv, ivBatch } from "../../src/library";
import { answers, loadRow, runKernel } from "../../src/models/batch/block";
import { blackScholesKernel } from "../../src/models/batch/black-scholes";
import { cevKernel } from "../../src/models/batch/cev";
import { impliedVolatilityKernel } from "../../src/models/batch/implied-volatility";
import { anySizeOrZero, assertClose, between, contracts, extremeContracts } from "../models/contracts";
import { floors, reference } from "../tables";

const FUNCTIONS = [
  { name: "bs", scalar: bs, batch: bsBatch, kernel: blackScholesKernel, result: "price", limit: 2 },
  { name: "cev", scalar: cev, batch: cevBatch, kernel: cevKernel, result: "price", limit: 16 },
  { name: "iv", scalar: iv, batch: ivBatch, kernel: impliedVolatilityKernel, result: "iv", limit: 2 },
];
const CODES = [undefined, "out-of-domain", "no-solution", "no-convergence", "out-of-range"];

const columnsOf = (rows) =>
  Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]));
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });

function outcomeOf(scalar, row) {
  try {
    return scalar(row);
  } catch (error) {
    assert.ok(error instanceof DomainError);
    return error;
  }
}

function assertAsScalar({ scalar, batch }, rows, toleranceOf) {
  const { values, status, errorAt } = batch(columnsOf(rows));
  rows.forEach((row, i) => {
    const expected = outcomeOf(scalar, row);
    const error = expected instanceof DomainError ? expected : undefined;
    assert.deepEqual([CODES[status[i]], errorAt(i)], [error?.code, error], JSON.stringify(row));
    if (error) assert.ok(Number.isNaN(values[i]));
    else assertClose(values[i], expected, toleranceOf(expected, row));
  });
}

for (const one of FUNCTIONS) {
  const { name, batch, kernel, result, limit } = one;

  describe(`${name}Batch`, () => {
    it(`is within ${limit} floors on every reference row`, () => {
      const rows = reference(name);
      const { values } = batch(columnsOf(rows));
      rows.forEach((row, i) => {
        const error = floors(values[i], row[result], row.floor);
        assert.ok(error <= limit, `${error} floors at ${JSON.stringify(row)}`);
      });
    });

    it("leaves few market-like rows to the scalar code", () => {
      const rows = reference(name)
        .filter(({ regime }) => regime === "market")
        .slice(0, 100);
      rows.forEach((row, i) => loadRow(i, row));
      runKernel(kernel, rows.length);
      assert.ok(answers.subarray(0, rows.length).filter((answer) => answer > 0).length >= 90);
    });

    it("gives the scalar function's value or error, from minutes to decades and at any size", () => {
      const usual = fc.tuple(contracts, between(-6, 6), between(0, 2)).map(([o, beta, share]) => {
        return { ...o, beta, price: bs(o) * (share < 1 ? 1 : 2 * share - 2) };
      });
      const extreme = fc
        .tuple(extremeContracts, between(-6, 6), anySizeOrZero)
        .map(([o, beta, price]) => ({ ...o, beta, price }));
      // Deep in the money a price holds few digits of σ.
      const tolerance = (value) => (name === "iv" ? 1e-6 : 1e-10) * value;
      assertAsScalar(one, sample(fc.oneof(usual, extreme), 6000), tolerance);
    });

    it("names each bad input, and prices the rows around it", () => {
      const good = {
        type: "put",
        exercise: "european",
        S: 100,
        K: 95,
        T: 0.5,
        r: 0.03,
        q: 0.01,
        sigma: 0.3,
        beta: 1,
        price: 6,
      };
      const rows = Object.keys(good).flatMap((key) =>
        [NaN, Infinity, -Infinity, -2, 0, "100", null, undefined].flatMap((bad) => [
          good,
          { ...good, [key]: bad },
        ]),
      );
      assertAsScalar(one, [...rows, { ...good, S: -100, K: -95 }], (value) => 1e-13 * value);
    });

    it("takes exercise by row, and dividends for all rows", () => {
      const option = { type: "put", S: 100, K: 110, T: 1, r: 0.05, sigma: 0.3, beta: 1, price: 16 };
      for (const dividends of [undefined, [{ amount: 2, time: 0.5 }]]) {
        const exercise = ["american", "european"];
        const { values } = batch({ ...option, exercise, dividends });
        exercise.forEach((style, i) =>
          assertClose(values[i], one.scalar({ ...option, exercise: style, dividends }), 1e-13),
        );
      }
    });
  });
}

describe("a batch", () => {
  it("says what it takes, if it is given rows or nothing", () => {
    for (const input of [[{ S: 40, K: 45 }], undefined])
      assert.throws(() => bsBatch(input), /one object with an array for each input/);
  });

  const option = { S: 100, K: 100, T: 1, r: 0.05, sigma: 0.2 };

  it("takes typed arrays, one value for all rows, and signs for the type", () => {
    const { values } = bsBatch({
      ...option,
      S: Float64Array.of(100, 100),
      K: Int32Array.of(100, 100),
      type: Int8Array.of(1, -1),
    });
    assertClose(values[0], 10.4505835722, 1e-9);
    assertClose(values[1], 10.4505835722 - 100 + 100 * Math.exp(-0.05), 1e-9);
  });

  it("has one row without arrays, and none with empty ones", () => {
    assert.deepEqual([bsBatch(option).values.length, bsBatch({ ...option, K: [] }).values.length], [1, 0]);
  });

  it("refuses arrays of different lengths", () => {
    assert.throws(() => bsBatch({ ...option, S: [1, 2], K: [1, 2, 3] }), {
      parameter: "K",
      message: /^K has 3 rows, and S has 2\./,
    });
  });

  it("keeps a row's cause after the caller has reused its arrays", () => {
    const price = Float64Array.of(10, 200);
    const { errorAt } = ivBatch({ ...option, price });
    price.fill(10);
    assert.match(errorAt(1).message, /^No volatility gives 200/);
  });
});
