import type { Domain, NumberParameter } from "../models/description";
import { formatInput } from "../text/format";
import { isTimeUnit } from "./syntax/lexer";
import { type Problem, problemAt, refuse, type Span } from "./problems";
import type { Node } from "./syntax";

const REQUIREMENTS: Record<Extract<Domain, string>, string> = {
  real: "a finite number",
  positive: "above 0",
  "non-negative": "0 or more",
  count: "a whole number, 0 or more",
  probability: "between 0 and 1",
};

export const requirementOf = (domain: Domain): string =>
  typeof domain === "string" ? REQUIREMENTS[domain] : domain.text;

export function inDomain(value: number, domain: Domain): boolean {
  if (!Number.isFinite(value)) return false;
  switch (domain) {
    case "real":
      return true;
    case "positive":
      return value > 0;
    case "non-negative":
      return value >= 0;
    case "count":
      return value >= 0 && Number.isInteger(value);
    case "probability":
      return value > 0 && value < 1;
    default:
      return domain.holds(value);
  }
}

export function outOfDomain(span: Span, value: number, parameter: NumberParameter): Problem {
  const { name, meaning, domain, measure, example } = parameter;
  const cause = `${name} (${meaning}) must be ${requirementOf(domain)}, not ${formatInput(value, measure, 6)}.`;
  return problemAt(span, "out-of-domain", `${cause} Use a value such as ${name}=${example}.`);
}

/** The number that starts an argument, if it starts with one. */
export function leadingNumber(node: Node | undefined): Extract<Node, { kind: "number" }> | undefined {
  if (node?.kind === "negation") return leadingNumber(node.operand);
  if (node?.kind === "range") return leadingNumber(node.to);
  if (node?.kind === "list") return leadingNumber(node.items.at(-1));
  return node?.kind === "number" ? node : undefined;
}

/** `K=5m` is not five million, and a yield has no dates. */
export function refuseWrongUnit(node: Node, { name, measure }: NumberParameter): void {
  if (name === "q" && node.kind === "string" && node.text.includes("@"))
    refuse(node, "wrong-type", "q, or dividend, is a yield. Write cash dividends after dividends=.");
  const number = leadingNumber(node);
  if (number && isTimeUnit(number.unit) && measure !== "years") {
    refuse(
      number,
      "wrong-type",
      `${number.text} is a time, and ${name} is not. Write ${name} without the unit.`,
      name.endsWith("days") && number.unit.endsWith("d") ? number.digits : undefined,
    );
  }
}
