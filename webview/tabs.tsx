import type { VNode } from "preact";
import { VIEW_KINDS, type ViewKind } from "../src/views/protocol";

interface TabsProps {
  current: ViewKind;
  onChange: (view: ViewKind) => void;
}

export function Tabs({ current, onChange }: TabsProps): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = VIEW_KINDS.indexOf(current);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const view = VIEW_KINDS[(wanted + VIEW_KINDS.length) % VIEW_KINDS.length];
    document.getElementById(`tab-${view}`)?.focus();
    onChange(view);
  };
  return (
    <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {VIEW_KINDS.map((view) => (
        <button
          role="tab"
          id={`tab-${view}`}
          aria-selected={view === current}
          tabIndex={view === current ? 0 : -1}
          onClick={() => view !== current && onChange(view)}
        >
          {view[0].toUpperCase() + view.slice(1)}
        </button>
      ))}
    </div>
  );
}
