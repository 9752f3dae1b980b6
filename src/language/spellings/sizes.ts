// Values that are valid, but were probably meant in other units.
import type { NumberParameter } from "../../models/description";
import { formatInput, formatNumber } from "../../text/format";
import { leadingNumber } from "../domains";
import { problemAt, type Warning } from "../problems";
import type { Node } from "../syntax";

/** Sizes from which a bare number more likely means percent, or days. */
const SUSPICIOUS = { volatility: 3, rate: 1, years: 20 };

/** Smaller sizes, which are doubtful as an option's one value but not as the end of a sweep. */
const DOUBTFUL: Partial<Record<string, (size: number) => boolean>> = {
  T: (size) => Number.isInteger(size) && (size === 7 || size > 10),
  r: (size) => size >= 0.25,
  q: (size) => size >= 0.2,
};

const kindOf = ({ measure, key }: NumberParameter): keyof typeof SUSPICIOUS =>
  measure === "years" ? measure : /sigma|vol/i.test(key) ? "volatility" : "rate";

/** Tells the bare numbers that pass unquestioned as an option's rate, time or volatility. */
export function usualSizes(parameter: NumberParameter): (value: number) => boolean {
  const [limit, isDoubtful] = [SUSPICIOUS[kindOf(parameter)], DOUBTFUL[parameter.key]];
  return (value) => Math.abs(value) < limit && !isDoubtful?.(Math.abs(value));
}

/** `value` is undefined for a sweep. */
export function slipOfSize(
  node: Node,
  value: number | undefined,
  parameter: NumberParameter,
  isOfOption = false,
): Warning | undefined {
  const { name, measure, key } = parameter;
  if (measure === "price" || measure === "plain" || node.kind === "call") return undefined;
  const number = leadingNumber(node);
  const kind = kindOf(parameter);
  const size = value ?? number?.value ?? 0;
  if (number?.unit || Math.abs(size) > 1e6) return undefined;
  // A sum may hold a unit, which shows that the size is meant.
  const isDoubtful =
    isOfOption && node.kind !== "chain" && value !== undefined && DOUBTFUL[key]?.(Math.abs(size));
  if (Math.abs(size) < SUSPICIOUS[kind] && !isDoubtful) return undefined;
  const written = formatNumber(size);
  const [read, meant] =
    kind === "years" ? [`${written} years`, `${written}d`] : [formatInput(size, measure, 6), `${written}%`];
  const scaled = node.kind === "name" ? `${node.text}/${kind === "years" ? 365 : 100}` : undefined;
  const fix = value === undefined ? undefined : number ? meant : scaled;
  return problemAt(node, "likely-slip", `${name}=${written} means ${read}. Did you mean ${meant}?`, fix);
}
