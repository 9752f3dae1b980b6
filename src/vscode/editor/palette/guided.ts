import * as vscode from "vscode";
import { analyse } from "../../../language/analyse";
import { modelFunctions } from "../../../catalog/models";
import { defaultOf } from "../../../models/parameters";
import { iv } from "../../../catalog/implied-volatility";
import type { FunctionSpec } from "../../../catalog/spec";
import type { ChoiceParameter, NumberParameter } from "../../../models/description";
import { inDomain, outOfDomain } from "../../../language/domains";
import { formatCall } from "../../../text/format";
import { withoutLinks } from "../../../text/markdown";
import { readSettings } from "../../settings";

// Commands that ask for each input. Each resolves to an expression, or to undefined if the user leaves.

function complaint(text: string, parameter: NumberParameter): string | undefined {
  const { name, example } = parameter;
  if (!text.trim()) return `${name} needs a value, such as ${example}.`;
  const outcome = analyse(text);
  if (outcome.error) return withoutLinks(`${name}: ${outcome.error.message}`);
  const { value } = outcome;
  if (typeof value !== "number" || inDomain(value, parameter.domain)) return undefined;
  return outOfDomain({ start: 0, end: text.length }, value, parameter).message;
}

function askNumber(title: string, parameter: NumberParameter, value?: string): Thenable<string | undefined> {
  const units = { years: " (also 30d, 2w, 7m)", percent: " (5% or 0.05)", price: "", plain: "" };
  return vscode.window.showInputBox({
    title,
    value,
    prompt: `${parameter.name}: ${parameter.meaning}${units[parameter.measure]}`,
    placeHolder: `for example ${parameter.example}`,
    ignoreFocusOut: true,
    validateInput: (text) => complaint(text, parameter),
  });
}

async function askChoice(
  title: string,
  parameter: ChoiceParameter,
  first?: string,
): Promise<string | undefined> {
  const items = Object.entries(parameter.choices)
    .map(([label, description]) => ({ label, description }))
    .sort((a, b) => Number(b.label === first) - Number(a.label === first));
  const placeHolder = `${parameter.name}: ${parameter.meaning}`;
  return (await vscode.window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }))?.label;
}

async function askArguments(spec: FunctionSpec, heading: string): Promise<string | undefined> {
  const { defaults } = readSettings(vscode.window.activeTextEditor?.document);
  const asked = spec.parameters.filter(({ optional }) => !optional);
  const args: Record<string, string> = {};
  for (const [i, parameter] of asked.entries()) {
    const title = `${heading} (${i + 1}/${asked.length})`;
    const usual = defaultOf(parameter, defaults);
    let answer: string | undefined;
    if (parameter.kind === "number") answer = await askNumber(title, parameter, usual);
    if (parameter.kind === "choice") answer = await askChoice(title, parameter, usual);
    if (answer === undefined) return undefined;
    args[parameter.name] = answer.trim();
  }
  return formatCall(spec.name, args);
}

export async function askForPrice(): Promise<string | undefined> {
  const title = "VolLens: Price an Option";
  const models = modelFunctions.map(({ price: spec }) => ({
    label: spec.model?.title ?? spec.name,
    spec,
    detail: spec.summary,
  }));
  const model = await vscode.window.showQuickPick(models, { title, placeHolder: "The model" });
  return model && askArguments(model.spec, title);
}

export function askForImpliedVolatility(): Promise<string | undefined> {
  return askArguments(iv, "VolLens: Find an Implied Volatility");
}
