import type { VNode } from "preact";
import type { ImageFormat, TextFormat, View } from "../src/views/protocol";
import { post } from "./host";
import { snapshot } from "./charts/snapshot";

/** `isReady` is false while the picture is only a sketch. */
export function Actions({ view, isReady }: { view: View; isReady: boolean }): VNode {
  const { scene, expression = scene.source } = view;
  const exportText = (format: TextFormat): void => post({ kind: "export", scene, format });
  const exportImage = async (format: ImageFormat): Promise<void> => {
    const figure = document.querySelector(".figure");
    if (figure) post({ kind: "save", view: scene.view, format, bytes: await snapshot(figure, format) });
  };
  const button = (label: string, onClick: () => void, disabled = false): VNode => (
    <button class="link" aria-label={`Export ${label}`} title={`Export ${label}`} {...{ onClick, disabled }}>
      {label}
    </button>
  );
  return (
    <div class="actions">
      <button
        class="link"
        title="Copy the view as an expression"
        onClick={() => post({ kind: "copy", text: expression })}
      >
        Copy
      </button>
      Export
      {button("CSV", () => exportText("csv"))}
      {button("Markdown", () => exportText("md"))}
      {button("SVG", () => void exportImage("svg"), !isReady)}
      {button("PNG", () => void exportImage("png"), !isReady)}
    </div>
  );
}
