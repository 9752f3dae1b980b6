import { file, type Market, market, POINT } from "../../catalog/market";
import type { Parameter } from "../../models/description";
import { listOf } from "../../text/spelling";
import type { Context } from "../context";
import type { InputSummary } from "../evaluation";
import { ExpressionError, problemAt, refuse } from "../problems";
import type { CallNode } from "../syntax";
import { asWritten } from "../words";
import type { Question, Refusal } from "./look-up";

const MAX_CHOICES = 6;

/** These arguments come first, since a date in any other counts from the chain's own. */
export const isAboutFile = (parameter: Parameter): boolean =>
  market.parameters.includes(parameter) && !POINT.includes(parameter);

function remedyFor(name: string, { choices = [], suggestion }: Question, isGiven: boolean): string {
  if (suggestion) return `Perhaps ${isGiven ? "write" : "add"} ${name}=${asWritten(suggestion)}.`;
  const listed = choices.map((choice, i) => (i < MAX_CHOICES ? asWritten(choice) : "another"));
  const among = listOf(listed.slice(0, MAX_CHOICES + 1));
  if (!isGiven) return `Add ${name}= to the call${among && `, with ${among}`}.`;
  // In every other function, expiry is T.
  return `Change ${name}${among && ` to ${among}`}.${name === "expiry" ? " For any other time, use T." : ""}`;
}

/** The reader's question is asked as the argument that answers it. */
function refuseChain({ code, message, question }: Refusal, node: CallNode, inputs: InputSummary[]): never {
  const spanOf = (name: string): InputSummary["span"] => inputs.find((one) => one.name === name)?.span;
  if (!question) refuse(spanOf(file.name) ?? node, code, message);
  const name = question.key.replaceAll("-", "_");
  const given = spanOf(name);
  const asked = `${message} ${remedyFor(name, question, given !== undefined)}`;
  const problem = problemAt(given ?? node, given ? "out-of-domain" : "missing-argument", asked);
  if (!question.suggestion) throw new ExpressionError(problem);
  const text = asWritten(question.suggestion);
  const { end } = node.args[node.args.length - 1];
  const fix = given ? { ...given, text } : { start: end, end, text: `, ${name}=${text}` };
  throw new ExpressionError({ ...problem, fix: { ...fix, title: `Write ${name}=${text}` } });
}

/** The chain that a call names. `inputs` are its file and its corrections. */
export function openMarket(node: CallNode, inputs: InputSummary[], context: Context): Market {
  const { markets } = context.options;
  if (!markets) {
    const message = "market reads files only in a worksheet, the palette, the playground and the command.";
    refuse(node.callee, "unreadable-file", message);
  }
  const texts = inputs.map(({ name, value, span = node }) =>
    value === undefined
      ? refuse(span, "wrong-type", `${name} corrects the file, and cannot be swept. Give it one value.`)
      : [name.replaceAll("_", "-"), String(value)],
  );
  const { file: path, ...corrections } = Object.fromEntries(texts.sort()) as Record<string, string>;
  const found = markets({ file: path, corrections });
  if ("code" in found) refuseChain(found, node, inputs);
  // A named market that is asked again has shown its warnings on its own line.
  const [written] = node.args;
  const span = inputs.find(({ name }) => name === file.name)?.span ?? node;
  if (!("isImplied" in written.value))
    context.warnings.push(...found.warnings.map((message) => problemAt(span, "market-data", message)));
  return found;
}
