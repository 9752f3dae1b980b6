// What a book's columns mean: which function, and which of its parameters.
import { findParameter } from "../../catalog";
import { iv } from "../../catalog/implied-volatility";
import { bs, cev } from "../../catalog/models";
import type { FunctionSpec } from "../../catalog/spec";
import { leftOut } from "../../language/bind";
import { resolveFunction } from "../../language/spellings/functions";
import { resolveParameter } from "../../language/spellings/parameters";
import type { Parameter } from "../../models/description";

/** A function, and where a book has its arguments. */
export interface Layout {
  spec: FunctionSpec;
  columns: { parameter: Parameter; index: number }[];
  /** The parameters that have no column. */
  absent: Parameter[];
}

export const namesFunction = (name: string): boolean => /^(model|function)$/i.test(name);

/** A name such as `american_put` says more than its function does, which would be lost. */
export const functionNamed = (name: string): FunctionSpec | undefined =>
  /call|put|american/i.test(name) ? undefined : resolveFunction(name);

export const noFunction = (name: string): string =>
  `There is no function ${name}. Use one such as bs, cev or iv, with columns for type and exercise.`;

export const namesParameter = (name: string, spec?: FunctionSpec): boolean =>
  (spec ? [spec] : [cev, iv]).some((one) => resolveParameter(one, name));

/** A price without a volatility is to be inverted, and an elasticity means CEV. */
export function functionMeantBy(names: string[]): FunctionSpec {
  const has = (spec: FunctionSpec, ...keys: string[]): boolean =>
    names.some((name) => keys.includes(resolveParameter(spec, name)?.key ?? ""));
  const isCev = has(cev, "beta", "exponent");
  if (has(iv, "price") && !has(bs, "sigma")) return (isCev && resolveFunction("cev_iv")) || iv;
  return isCev ? cev : bs;
}

/** A parameter's own name goes before another library's: beside `spot`, `underlying` is a ticker. */
export function layoutOf(spec: FunctionSpec, names: string[]): Layout {
  const hasMethod = names.some((name) => resolveParameter(spec, name)?.key === "method");
  const found = new Map<Parameter, number>();
  const isOwn = (name: string): boolean => findParameter(spec, name) !== undefined;
  names.forEach((name, index) => {
    // Folded, the Greek Δ would be CEV's δ.
    const parameter = name === "Δ" && spec === cev ? undefined : resolveParameter(spec, name);
    if (!parameter || (parameter.methods && !hasMethod)) return;
    const other = names[found.get(parameter) ?? -1] as string | undefined;
    if (other !== undefined && isOwn(other) === isOwn(name))
      throw new Error(`The columns ${other} and ${name} both mean ${parameter.name}. Rename one of the two.`);
    if (other === undefined || isOwn(name)) found.set(parameter, index);
  });
  const columns = [...found].map(([parameter, index]) => ({ parameter, index }));
  return { spec, columns, absent: leftOut(spec, found) };
}
