import assert from "node:assert/strict";
import { exportData, toCsv, toMarkdown } from "../../src/views/export";
import { VIEWS } from "../../src/views";

const exported = (scene, format) => new TextDecoder().decode(exportData({ scene, format }));

describe("the playground's exports", () => {
  it("writes a grid as a table at full precision, with gaps empty", () => {
    const scene = { view: "grid", source: "[1, 2] / [-3, 0]", options: {} };
    assert.equal(exported(scene, "csv"), `value \\ value,-3,0\r\n1,${-1 / 3},\r\n2,${-2 / 3},\r\n`);
    assert.match(exported(scene, "md"), /^\| 2 \| -0\.666667 \| {2}\|$/m);
  });

  it("writes a table with even rows for every view", () => {
    for (const [view, { presets }] of Object.entries(VIEWS)) {
      const lines = exported(presets.at(-1).scene, "md").match(/^\|.*/gm);
      assert.ok(lines.length > 3, view);
      assert.equal(new Set(lines.map((line) => line.split(/(?<!\\)\|/).length)).size, 1, view);
    }
  });

  it("keeps text as text", () => {
    assert.equal(toCsv([["=1+1", "@a", 'say "b", c', -1]]), `\ufeff'=1+1,'@a,"say ""b"", c",-1\r\n`);
    assert.equal(
      toMarkdown({ title: "<b>", expression: "1 # ```\n<i>", rows: [["[a](b)|\nc"]] }),
      "# \\<b\\>\n\n    1 # ```\n    <i>\n\n| \\[a\\](b)\\| c |\n| --: |\n",
    );
  });
});
