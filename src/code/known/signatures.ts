import { analyse } from "../../language/analyse";
import { CONSTANTS } from "../../language/arithmetic";
import { isWordFor, slotsOf } from "./fill";
import { LIBRARIES, type LibraryFunction } from "./libraries";

export interface Signature extends LibraryFunction {
  path: string;
  /** Each with its default, if it has one. */
  parameters: Map<string, number | string | undefined>;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.]*`;
const SHAPE = new RegExp(String.raw`^(${NAME})\s*\((.*)\)$`, "u");
const PARAMETER = new RegExp(String.raw`^(${NAME})(?:\s*=\s*(["']?)([\w.+-]+)\2)?$`, "u");

/** The row with its signature taken apart, or what is wrong with that. */
function compile(row: LibraryFunction): Signature | string {
  const shape = SHAPE.exec(row.signature.trim().replaceAll("::", "."));
  if (!shape) return "It is not a name with parameters in brackets. Write it like my_call(s, k, t).";
  const parameters: Signature["parameters"] = new Map();
  for (const text of shape[2].trim() ? shape[2].split(",") : []) {
    const match = PARAMETER.exec(text.trim());
    if (!match) return `"${text.trim()}" is not a parameter. Write a name, or name=default.`;
    const [name, fallback] = [match[1], match.at(3)];
    if (parameters.has(name)) return `It has two parameters called ${name}. Rename one.`;
    parameters.set(name, Number.isNaN(Number(fallback)) ? fallback : Number(fallback));
  }
  return { ...row, path: shape[1], parameters };
}

/** Mistakes that no arguments could mend. */
function mistakeIn({ expression, parameters }: Signature): string | undefined {
  const scope = new Map([...parameters.keys()].map((name): [string, number | string] => [name, 1]));
  for (const { text, parameter } of slotsOf(expression) ?? []) {
    const isWord = parameter && parameter.kind !== "number";
    if (!parameters.has(text) && !CONSTANTS.has(text) && !(isWord && isWordFor(parameter, text)))
      return `${text} is not one of its parameters. Add it, or write a value in its place.`;
    if (parameters.has(text) && parameter?.kind === "choice")
      scope.set(text, Object.keys(parameter.choices)[0]);
  }
  const { error } = analyse(expression, { scope });
  return error && /^(?:syntax|limit|unknown-|missing-|conflicting-)/.test(error.code)
    ? error.message
    : undefined;
}

let libraries: Signature[] | undefined;

export function librarySignatures(): Signature[] {
  return (libraries ??= LIBRARIES.map(compile).filter((one) => typeof one !== "string"));
}

interface UserSignatures {
  signatures: Signature[];
  problems: string[];
}

let latest: { key: string; read: UserSignatures } | undefined;

/** The `vollens.signatures` setting, which can hold anything. An entry with a problem is left out. */
export function userSignatures(setting: unknown): UserSignatures {
  const key = JSON.stringify(setting ?? {});
  if (latest?.key === key) return latest.read;
  const read: UserSignatures = { signatures: [], problems: [] };
  const isTable = typeof (setting ?? {}) === "object" && !Array.isArray(setting);
  if (!isTable) read.problems.push("vollens.signatures must map each signature to an expression, in braces.");
  for (const [signature, expression] of Object.entries(isTable ? (setting ?? {}) : {}) as [
    string,
    unknown,
  ][]) {
    const label = `your ${signature.split("(")[0].trim()}`;
    const one =
      typeof expression === "string"
        ? compile({ signature, expression, label })
        : 'Give it an expression in quotes, such as "bs(S=s, K=k)".';
    const problem = typeof one === "string" ? one : mistakeIn(one);
    if (problem) read.problems.push(`vollens.signatures cannot use "${signature.slice(0, 100)}". ${problem}`);
    else if (typeof one !== "string") read.signatures.push(one);
  }
  latest = { key, read };
  return read;
}
