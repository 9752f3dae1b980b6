import assert from "node:assert/strict";
import { pageHtml } from "../../src/vscode/panels/page";
import { cellColours } from "../../webview/charts/colour";
import { INITIAL_STATE, reduce, shownSource, typedIn } from "../../webview/state";

describe("the playground's page", () => {
  it("allows one script, by a nonce that is new each time", () => {
    const addresses = { script: "page.js", styles: ["page.css"], origin: "'self'" };
    const nonces = [pageHtml(addresses), pageHtml(addresses)].map((html) => {
      assert.match(html, /default-src 'none'/);
      assert.doesNotMatch(html, /unsafe/);
      const [, nonce] = /script-src 'nonce-([^']{22,})';/.exec(html);
      assert.deepEqual(html.match(/<script[^>]*>/g), [`<script nonce="${nonce}" src="page.js">`]);
      return nonce;
    });
    assert.notEqual(nonces[0], nonces[1]);
  });

  it("writes on every colour with a contrast of 4.5 to 1", () => {
    const linear = (channel) => (channel <= 10 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4);
    for (const shade of ["light", "dark"]) {
      for (let i = -100; i <= 100; i++) {
        const scale = { kind: "diverging", low: -1, high: 1 };
        const { background, color } = cellColours((i * Math.abs(i)) / 1e4, scale, shade);
        const [red, green, blue] = background.match(/\d+/g).map(Number).map(linear);
        const level = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        assert.ok((color === "black" ? level / 0.05 : 1.05 / level) >= 4.5, `${color} on ${background}`);
      }
    }
  });

  describe("state", () => {
    const good = (id, source) => ({
      kind: "answer",
      id,
      answer: { view: { scene: { view: "grid", source } } },
    });
    const bad = (id) => ({ kind: "answer", id, answer: { fault: { message: "No." } } });
    const edit = (control, text) => ({ kind: "edit", control, text });
    const after = (...actions) =>
      [
        { kind: "open", current: "grid", scenes: [{ view: "grid", source: "first" }], presets: [] },
        good(1, "first"),
        ...actions,
      ].reduce(reduce, INITIAL_STATE);

    it("ignores an answer older than the one shown", () => {
      const state = after(edit("S", "1"), edit("S", "2"), good(3, "newer"), good(2, "older"));
      assert.equal(shownSource(state), "newer");
    });

    it("keeps each tab's scene, and lets no late answer of one into another", () => {
      const presets = [{ scene: { view: "model", source: "model" } }];
      const away = [
        { kind: "open", current: "grid", scenes: [], presets },
        { kind: "tab", view: "model" },
        good(2, "late"),
      ];
      assert.deepEqual([after(...away).view, shownSource(after(...away))], [undefined, "model"]);
      assert.equal(shownSource(after(...away, { kind: "tab", view: "grid" })), "first");
    });

    it("keeps the last good view, and the refused text until it is mended", () => {
      const state = after(edit("S", "-1"), bad(2), edit("K", "5"));
      assert.deepEqual(
        [state.view.scene.source, typedIn(state, "S"), typedIn(state, "K")],
        ["first", "-1", "5"],
      );
    });

    it("asks the host again for what it shows, once that is stale", () => {
      const own = { ...good(2, "second"), basis: { digits: 3 } };
      const { request, basis } = after(edit("S", "1"), own, { kind: "stale" });
      assert.deepEqual([request.id, request.edits, basis], [3, [{ control: "S", text: "1" }], undefined]);
    });

    it("sends an edit again only until the view shows it", () => {
      const controlsSent = (state) => state.request.edits.map(({ control }) => control);
      assert.deepEqual(controlsSent(after(edit("S", "1"), edit("K", "2"))), ["S", "K"]);
      assert.deepEqual(controlsSent(after(edit("S", "1"), good(2, "second"), edit("K", "2"))), ["K"]);
    });
  });
});
