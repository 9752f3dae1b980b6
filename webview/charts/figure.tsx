import type { VNode } from "preact";
import type { View } from "../../src/views/protocol";
import { draw } from "../views";

interface FigureProps {
  view: View;
  note?: string;
  /** Says why the picture is not what the inputs ask for. */
  notice?: string;
}

export function Figure({ view, note, notice }: FigureProps): VNode {
  return (
    <section class="figure">
      <h1>{view.title}</h1>
      <p class="caption">
        <span>{view.caption}</span>
        {notice && <span class="warning">{notice}</span>}
      </p>
      {draw(view.picture)}
      {view.warnings.map((warning) => (
        <p class="warning">{warning}</p>
      ))}
      {note && <p class="note">{note}</p>}
    </section>
  );
}
