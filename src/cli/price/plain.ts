// The rows that a batch can take: European options of which the evaluator would have nothing to say.
import { iv } from "../../catalog/implied-volatility";
import { bs, cev } from "../../catalog/models";
import { analyse } from "../../language/analyse";
import { usualSizes } from "../../language/spellings/sizes";
import { mayBeExponent } from "../../language/spellings/slips";
import { applyUnit } from "../../language/syntax/lexer";
import { answers, block, BLOCK_ROWS, runKernel } from "../../models/batch/block";
import type { Parameter } from "../../models/description";
import { Inputs } from "../../models/inputs";
import { defaultOf } from "../../models/parameters";
import { BARE_NUMBER } from "./cells";
import type { Layout } from "./columns";

/** NaN leaves the row to the evaluator. */
type Reader = (argument: string) => number;

/** The block's column for each parameter's key. */
const COLUMNS: Partial<Record<string, Float64Array>> = { ...block, type: block.sign, periods: block.T };
/** The words that a batch takes, as numbers. */
const WORDS: Partial<Record<string, number>> = { call: 1, put: -1, european: 0 };
const MAX_REMEMBERED = 10_000;

/** Units, dates and words repeat down a column, so the evaluator reads each once. */
function evaluated({ name, replaces }: Parameter, today: string): Reader {
  const known = new Map<string, number>();
  const read: Reader = (argument) => {
    const outcome = analyse(`cev(S=1, K=1, ${name}=${argument}, today=${today})`, { withFields: false });
    if (outcome.error || outcome.warnings.some(({ code }) => code !== "unused-argument")) return NaN;
    const value = outcome.call?.inputs.find((input) => input.name === (replaces?.[0] ?? name))?.value;
    return typeof value === "number" ? value : (WORDS[String(value)] ?? NaN);
  };
  return (argument) => {
    if (known.size > MAX_REMEMBERED) known.clear();
    if (!known.has(argument)) known.set(argument, read(argument));
    return known.get(argument) ?? NaN;
  };
}

function readerOf(parameter: Parameter, today: string): Reader {
  const otherwise = evaluated(parameter, today);
  if (parameter.kind !== "number" || parameter.replaces) return otherwise;
  const { measure } = parameter;
  if (measure === "price") return (argument) => (BARE_NUMBER.test(argument) ? Number(argument) : NaN);
  const isUsual = measure === "plain" ? (beta: number) => !mayBeExponent(beta) : usualSizes(parameter);
  return (argument) => {
    if (BARE_NUMBER.test(argument)) return isUsual(Number(argument)) ? Number(argument) : NaN;
    const isPercent = measure === "percent" && /^[1-9][\d.]*%$/.test(argument);
    return isPercent ? applyUnit(argument.slice(0, -1), "%") : otherwise(argument);
  };
}

/** Each row has an argument for each of the layout's columns. A row whose value is not finite needs the evaluator. */
export type PlainPricer = (rows: (string | undefined)[][]) => Float64Array;

export function plainPricer({ spec, columns, absent }: Layout, today: string): PlainPricer | undefined {
  const kernel = [bs, cev, iv].includes(spec) ? spec.kernel?.(new Inputs(() => undefined)) : undefined;
  const targets = columns.map(({ parameter }) => COLUMNS[parameter.key]);
  if (!kernel || targets.some((target, j) => target && targets.indexOf(target) < j)) return undefined;
  const readers = columns.map(({ parameter }) => readerOf(parameter, today));
  const defaults = absent.map((one) => ({
    target: COLUMNS[one.key],
    value: readerOf(one, today)(defaultOf(one) ?? "NaN"),
  }));

  function load(i: number, row: (string | undefined)[]): void {
    let isPlain = true;
    for (let j = 0; j < row.length; j++) {
      const [argument, target] = [row[j], targets[j]];
      if (target) target[i] = argument === undefined ? NaN : readers[j](argument);
      else if (argument !== undefined)
        isPlain &&= columns[j].parameter.key === "exercise" && readers[j](argument) === WORDS.european;
    }
    if (!isPlain) block.S[i] = NaN;
  }

  return (rows) => {
    for (const column of Object.values(block)) column.fill(NaN);
    for (const { target, value } of defaults) target?.fill(value);
    const values = new Float64Array(rows.length);
    for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, rows.length - from);
      for (let i = 0; i < count; i++) load(i, rows[from + i]);
      runKernel(kernel, count);
      values.set(answers.subarray(0, count), from);
    }
    return values;
  };
}
