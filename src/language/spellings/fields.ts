import type { FunctionSpec } from "../../catalog/spec";
import { listOf } from "../../text/spelling";
import { refuseUnknown } from "../problems";
import type { Word } from "../syntax";
import { byAlias, squash } from "./aliases";

export const FIELDS = byAlias({
  delta: "δ",
  gamma: "γ",
  vega: "ν",
  theta: "θ",
  rho: "ρ",
  volga: "vomma",
  dual_delta: "dualdelta",
  iv: "impliedvol impliedvolatility",
  spot: "s s0 underlying",
  forward: "f fwd",
  rate: "r",
  yield: "q dividend dividendyield",
  vol: "σ sigma volatility iv",
  K: "k strike",
  T: "t τ tau",
});

/** Fields by which other libraries give the price itself. */
export const isPriceField = (name: string): boolean => /^(?:price|value|npv|pv)$/i.test(name);

/** Undefined for the price itself. */
export function fieldName({ name, fields, model }: FunctionSpec, field: Word): string | undefined {
  const meant = FIELDS.get(squash(field.text));
  // A market's iv is its vol.
  const key = [field.text.toLowerCase(), meant, meant && FIELDS.get(meant)].find(
    (one) => one && Object.hasOwn(fields, one),
  );
  if (key ?? (name === model?.name && isPriceField(field.text))) return key;
  const names = Object.keys(fields);
  const remedy = names.length ? `It has ${listOf(names, "and")}.` : `Remove .${field.text}.`;
  refuseUnknown(field, "unknown-field", `${name} has no field ${field.text}.`, names, remedy);
}

/** The inputs that have no effect on a field. */
export const ignoredBy = (spec: FunctionSpec, field: Word): readonly string[] | undefined =>
  spec.ignores?.[fieldName(spec, field) ?? ""];
