// What the sections of both pages are built from.
import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { Dropdown } from "../toolkit";
import { PageContext, post, type Selection } from "./host";

interface Parent {
  children?: ComponentChildren;
}

export function Section({ title, about, children }: Parent & { title: string; about?: string }): VNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {about && <p class="note">{about}</p>}
      {children}
    </section>
  );
}

export function Labelled({ label, children }: Parent & { label: string }): VNode {
  return (
    <div class="labelled">
      <span>{label}</span>
      {children}
    </div>
  );
}

export const asChoices = (values: readonly string[]): { value: string; label: string; meaning: string }[] =>
  values.map((value) => ({ value, label: value, meaning: "" }));

export function Select({ of: { name, values, value } }: { of: Selection }): VNode {
  const { choose } = useContext(PageContext);
  return (
    <Labelled label={name}>
      <Dropdown
        label={name}
        value={value}
        choices={asChoices(values)}
        onChange={(chosen) => choose({ [name]: chosen })}
      />
    </Labelled>
  );
}

/** Each is a name, a figure and perhaps a remark. */
export function Figures({ of }: { of: [string, string, string?][] }): VNode {
  return (
    <dl class="figures">
      {of.map(([name, text, remark]) => (
        <div>
          <dt>{name}</dt>
          <dd>{text}</dd>
          {remark && <dd class="meaning">{remark}</dd>}
        </div>
      ))}
    </dl>
  );
}

interface TableProps {
  label: string;
  head: string[];
  rows: ComponentChildren[][];
  /** How many columns, from the left, hold words. */
  words?: number;
}

export function Table({ label, head, rows, words = 1 }: TableProps): VNode {
  const look = (column: number): string | undefined => (column < words ? "words" : undefined);
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      <table class="ruled" aria-label={label}>
        <thead>
          <tr>
            {head.map((text, column) => (
              <th scope="col" class={look(column)}>
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, column) => (
                <td class={look(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Expression({ text, action }: { text: string; action: string }): VNode {
  return (
    <p class="expression">
      <code>{text}</code>
      <button class="button" onClick={() => post({ kind: "price", expression: text })}>
        {action}
      </button>
    </p>
  );
}

/** Adds the second file, or names it. */
export function SecondFile({ action }: { action: string }): VNode {
  const second = useContext(PageContext).subject?.second;
  return (
    <p class="second">
      {second && <span>{second.name}</span>}
      <button class="link" onClick={() => post({ kind: second ? "remove-file" : "add-file" })}>
        {second ? "Remove" : action}
      </button>
    </p>
  );
}
