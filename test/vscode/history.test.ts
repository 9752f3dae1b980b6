import assert from "node:assert/strict";
import { History } from "../../src/vscode/editor/palette/history";
import firstFormat from "../fixtures/history-v1.json";

function historyOver(stored) {
  const store = new Map([["vollens.history", stored]]);
  return new History({
    get: (key) => store.get(key),
    update: async (key, value) => void store.set(key, value),
  });
}

describe("the palette's history", () => {
  it("keeps the newest fifty, each once", async () => {
    const history = historyOver(undefined);
    for (let i = 0; i < 60; i++) await history.add(String(i));
    await history.add("30");
    assert.deepEqual(history.expressions.slice(0, 2), ["30", "59"]);
    assert.equal(new Set(history.expressions).size, 50);
  });

  it("opens version 1 whole", () =>
    assert.deepEqual(historyOver(firstFormat).expressions, firstFormat.expressions));

  it("keeps what it can of a damaged store", () => {
    for (const stored of [null, 7, "text", { expressions: 3 }])
      assert.deepEqual(historyOver(stored).expressions, []);
    assert.deepEqual(historyOver({ version: 1, expressions: [null, "1+1"] }).expressions, ["1+1"]);
  });

  it("does not overwrite a later format", async () => {
    const history = historyOver({ version: 2, expressions: ["1+1"] });
    await history.add("2+2");
    assert.deepEqual(history.expressions, ["1+1"]);
  });
});
