// How a file was read, and the ways to correct it.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import {
  ANSWER_LABELS,
  type Answers,
  type Finding,
  type Problem,
  type Role,
  type Source,
  type Subject,
} from "../../src/views/protocol/market";
import { Dropdown, TextField } from "../toolkit";
import { post } from "./host";
import { asChoices, Labelled } from "./parts";

type Key = keyof Answers;

/** An example of each answer, or all that it can be. */
const FORMS: Record<Key, string | string[]> = {
  sheet: "its name",
  spot: "a price",
  "as-of": "year-month-day",
  expiry: "year-month-day",
  rate: "such as 4%",
  yield: "such as 1.5%",
  exercise: ["american", "european"],
  side: ["call", "put"],
  "time-unit": ["days", "trading-days", "weeks", "months", "years"],
  column: "its heading",
  ticker: "its symbol",
  duplicates: ["first", "last"],
  tick: "0.01",
  "date-order": ["day first", "month first", "year first"],
  decimal: ["point", "comma"],
  columns: "role=heading, …",
};

const LAYOUT: Key[] = ["date-order", "decimal", "columns"];
const CHAIN: Key[] = [
  "spot",
  "as-of",
  "expiry",
  "rate",
  "yield",
  "exercise",
  "side",
  "time-unit",
  "ticker",
  ...LAYOUT,
];
const HISTORY: Record<Role, Key[]> = {
  main: ["column", "tick", "duplicates", ...LAYOUT],
  second: ["decimal"],
};
const UNSET = { value: "", label: "from the file", meaning: "" };

/** As in market.css. In a narrower page the reading stands above the result, so it is folded. */
const WIDE = matchMedia("(min-width: 900px)");

const onEnter =
  (act: () => void) =>
  ({ key, target }: KeyboardEvent): void => {
    if (key === "Enter" && (target as Element).localName === "vscode-text-field") act();
  };

interface ReadingProps {
  subject: Subject;
  role: Role;
  source: Source;
  findings?: Finding[];
}

export function Reading({ subject, role, source, findings = [] }: ReadingProps): VNode {
  const [typed, setTyped] = useState<Answers>({});
  const [isWide, setWide] = useState(WIDE.matches);
  useEffect(() => {
    const follow = (): void => setWide(WIDE.matches);
    WIDE.addEventListener("change", follow);
    return () => WIDE.removeEventListener("change", follow);
  }, []);
  const apply = (): void => {
    post({ kind: "correct", role, answers: typed });
    setTyped({});
  };
  const control = (key: Key): VNode => {
    const [label, form, value] = [ANSWER_LABELS[key], FORMS[key], typed[key] ?? source.answers[key] ?? ""];
    const onChange = (text: string): void => setTyped((old) => ({ ...old, [key]: text }));
    return (
      <Labelled label={label}>
        {typeof form === "string" ? (
          <TextField {...{ label, value, onChange }} placeholder={form} invalid={false} />
        ) : (
          <Dropdown
            {...{ label, value, onChange }}
            choices={[UNSET, ...asChoices(!value || form.includes(value) ? form : [...form, value])]}
          />
        )}
      </Labelled>
    );
  };
  return (
    <details class="reading" open={isWide && role === "main"}>
      <summary>How the {role === "second" && "second "}file was read</summary>
      <dl>
        {findings.map(({ label, value, basis, key }) => (
          <div>
            <dt>{label}</dt>
            <dd>
              {key === "columns" ? value.split(/, (?=[\w-]+ = )/).map((pair) => <p>{pair}</p>) : value}{" "}
              <span class="meaning">{basis}</span>
            </dd>
          </div>
        ))}
      </dl>
      <div
        class="corrections"
        role="group"
        aria-label={`Corrections to ${source.name}`}
        onKeyDown={onEnter(apply)}
      >
        <h2>Corrections</h2>
        {findings.some(({ key }) => key === "sheet") || source.answers.sheet ? control("sheet") : null}
        {(subject.analysis === "chain" ? CHAIN : HISTORY[role]).map(control)}
        <button class="button secondary" onClick={apply}>
          Apply
        </button>
      </div>
    </details>
  );
}

function Answer({ role, question }: Pick<Required<Problem>, "role" | "question">): VNode {
  const { key, choices, suggestion } = question;
  const [value, onChange] = useState(suggestion ?? choices?.[0] ?? "");
  const label = ANSWER_LABELS[key];
  const send = (): void => post({ kind: "correct", role, answers: { [key]: value } });
  return (
    <div class="toolbar" onKeyDown={onEnter(send)}>
      <Labelled label={label}>
        {choices?.length ? (
          <Dropdown {...{ label, value, onChange }} choices={asChoices(choices)} />
        ) : (
          <TextField {...{ label, value, onChange }} placeholder={String(FORMS[key])} invalid={false} />
        )}
      </Labelled>
      <button class="button" onClick={send}>
        Continue
      </button>
    </div>
  );
}

/** Why there is no result, and the next step. */
export function Trouble({ subject, problem }: { subject: Subject; problem: Problem }): VNode {
  const { role, code, message, question, suitsOther } = problem;
  const ref = useRef<HTMLDivElement>(null);
  // The control that led to it may be far down the page.
  useEffect(() => ref.current?.scrollIntoView({ block: "center" }), []);
  const button = (kind: "remove-file" | "switch" | "retry", text: string): VNode => (
    <button class="button" onClick={() => post({ kind })}>
      {text}
    </button>
  );
  const nextStep = (): VNode => {
    if (question) return <Answer {...{ role, question }} />;
    if (role === "second") return button("remove-file", "Remove this file");
    if (!suitsOther) return button("retry", "Try again");
    return button(
      "switch",
      `Analyse as ${subject.analysis === "chain" ? "a price history" : "an option chain"}`,
    );
  };
  return (
    <div ref={ref} class={question || code === "cancelled" ? "trouble" : "trouble failed"}>
      <p role="alert">{role === "second" ? `${subject.second?.name}: ${message}` : message}</p>
      {nextStep()}
    </div>
  );
}
