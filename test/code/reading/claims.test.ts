import assert from "node:assert/strict";
import { callsIn } from "../reading";

const BS = "from py_vollib.black_scholes import black_scholes\n";

describe("claims in a file", () => {
  const claimed = async (language, text) =>
    (await callsIn(language, text)).flatMap(({ claim }) => (claim ? text.slice(claim.start, claim.end) : []));

  it("count in comments, docstrings and text", async () => {
    assert.deepEqual(
      await claimed("python", `${BS}# black_scholes('c', 1, 1, 1, 0, .2) ≈ 0.08\n"""bs(S=1, K=1) ~= 0.1."""`),
      ["0.08", "0.1"],
    );
    assert.deepEqual(await claimed("markdown", "- `bs(S=1, K=1)` ≈ 0.1\n```vol\nbs(1, 1) ≈ 0.2\n```"), [
      "0.1",
      "0.2",
    ]);
  });

  it("do not count in code, or where the call is only a part", async () => {
    assert.deepEqual(await claimed("matlab", "if blsprice(1, 1, 0, 1, 0.2) ~= 3, end"), []);
    assert.deepEqual(await claimed("lua", "if bs(S=1, K=1) ~= 3 then end -- bs(S=1, K=1) ~= 0.1"), ["0.1"]);
    assert.deepEqual(await claimed("julia", "@test bs(S=1, K=1) ≈ 3"), []);
    assert.deepEqual(await claimed("markdown", "2 * bs(S=1, K=1) ≈ 3, bs(S=1, K=1) ≈ 1/10"), []);
  });
});
