import assert from "node:assert/strict";
import { axisScale } from "../../webview/charts/scale";

const ticksOf = (axis, values) =>
  axisScale({ title: "", ...axis }, values, 4, 0).ticks.map(({ text }) => text);

describe("a chart's axis", () => {
  it("has round ticks, plain or in percent, and passes over gaps", () => {
    assert.deepEqual(ticksOf({}, [0.1, NaN, 0.5]), ["0.1", "0.2", "0.3", "0.4", "0.5"]);
    assert.deepEqual(ticksOf({ format: "percent", zero: true }, [0.15, 0.2]), [
      "0%",
      "5%",
      "10%",
      "15%",
      "20%",
    ]);
  });

  it("places powers of ten evenly on a log scale, and cannot place zero", () => {
    const { share } = axisScale({ title: "", log: true }, [0, 1e-6, 1e-2], 4, 0);
    assert.deepEqual([share(1e-4), Number.isFinite(share(0))], [0.5, false]);
    assert.deepEqual(ticksOf({ log: true }, [1e-6, 1e-2]), ["1e-6", "1e-5", "0.0001", "0.001", "0.01"]);
  });

  it("draws values that differ only by rounding as flat", () => {
    const { share } = axisScale({ title: "" }, [0.3, 0.1 + 0.2], 4, 0);
    assert.ok([0.3, 0.1 + 0.2].every((value) => Math.abs(share(value) - 0.5) < 1e-9));
  });
});
