import { offered } from "../src/catalog";
import type { FunctionSpec } from "../src/catalog/spec";
import type { Parameter } from "../src/models/description";

const code = (text: string): string => `\`${text}\``;
const codes = (words: readonly string[]): string => words.map(code).join(", ");

function table(heading: string[], rows: string[][]): string {
  const lines = [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return rows.length ? lines.join("\n") : "";
}

function parameterRow(parameter: Parameter): string[] {
  const { name, aliases = [], meaning, methods, optional } = parameter;
  const replaces = parameter.kind === "number" ? parameter.replaces : undefined;
  const notes = [meaning, replaces && `in place of ${codes(replaces)}`, methods && `for ${codes(methods)}`];
  const whenLeftOut = parameter.default ? code(parameter.default) : optional ? "optional" : "required";
  return [codes([name, ...aliases]), notes.filter(Boolean).join("; "), whenLeftOut];
}

/** A table of choices is given once; later functions that share it point back. */
function choiceTables({ name, parameters }: FunctionSpec, seen: Map<string, string>): string[] {
  return parameters.flatMap((parameter) => {
    if (parameter.kind !== "choice" || parameter.key === "type") return [];
    const choices = Object.entries(parameter.choices);
    const earlier = choices.map((choice) => seen.get(choice.join())).find(Boolean);
    const shared = choices.filter((choice) => seen.has(choice.join())).map(([word]) => word);
    const fresh = choices.filter(([word]) => !shared.includes(word));
    for (const choice of fresh) seen.set(choice.join(), name);
    const pointer = earlier
      ? `${code(parameter.name)} takes ${codes(shared)}, as in [${earlier}](#${earlier}).`
      : "";
    return [
      pointer,
      table(
        [code(parameter.name), "Is"],
        fresh.map(([word, is]) => [code(word), is]),
      ),
    ];
  });
}

/** docs/functions.md, before formatting. */
export function functionReference(): string {
  const seen = new Map<string, string>();
  const sections = offered.flatMap((spec) => [
    `## ${spec.name}`,
    spec.source ? `${spec.summary} After ${spec.source}.` : spec.summary,
    ["```vol", ...spec.examples, "```"].join("\n"),
    table(["Parameter", "Is", "Default"], spec.parameters.map(parameterRow)),
    ...choiceTables(spec, seen),
    table(
      ["Field", "Is"],
      Object.entries(spec.fields).map(([name, { meaning }]) => [code(name), meaning]),
    ),
  ]);
  return [
    "# Function reference",
    "<!-- Written by `npm run docs` from src/catalog. -->",
    "Parameters are in positional order. `type` is `call` or `put` (`c`, `p`), and `method` is `exact` if left out. " +
      "[The language](language.md) gives the syntax. Every claim is tested.",
    offered.map(({ name }) => `[${name}](#${name})`).join(" · "),
    ...sections,
  ]
    .filter(Boolean)
    .join("\n\n");
}
