import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Control, ControlGroup } from "../src/views/protocol";

interface GroupProps extends ControlGroup {
  row: (control: Control) => VNode;
  /** The controls that the user has changed. One that is emptied must not vanish under the caret. */
  touched: ReadonlySet<string>;
}

/** The controls that the expression uses, with the rest behind "more". */
export function Group({ title, controls, row, touched }: GroupProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const spare = controls.filter(({ id, isSpare }) => isSpare && !touched.has(id));
  return (
    <section>
      <h2>{title}</h2>
      {controls.filter((control) => isOpen || !spare.includes(control)).map(row)}
      {spare.length > 0 && (
        <button class="link more" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "fewer" : "more"} {!isOpen && <span>{spare.map(({ label }) => label).join(", ")}</span>}
        </button>
      )}
    </section>
  );
}
