// Other libraries' names for our functions. Only the language knows them: in a source file they are its own.
import { findFunction } from "../../catalog";
import { market } from "../../catalog/market";
import type { FunctionSpec } from "../../catalog/spec";
import { MATH_FUNCTIONS, type MathFunction } from "../arithmetic";
import { refuse } from "../problems";
import type { CallNode } from "../syntax";
import { byAlias, squash } from "./aliases";

const FUNCTIONS = byAlias({
  bs: "black black76 blackscholes blackscholesmerton blackscholesprice bsm bsprice bsmprice optionprice european american",
  cev: "cevprice",
  bachelier: "bachelierprice",
  iv: "impliedvol impliedvolatility impvol ivol bsiv bsimpliedvol blackscholesiv",
  cev_iv: "ceviv cevimpliedvol",
  normcdf: "normcdf normalcdf pnorm cnd ndtr normsdist",
  normpdf: "normpdf normalpdf dnorm",
  norminv: "norminv normppf normquantile qnorm ndtri normsinv probit",
  ncx2_isf: "ncx2isf",
  ncx2_cdf: "ncx2cdf pchisq",
  ncx2_sf: "ncx2sf",
  ncx2_pdf: "ncx2pdf dchisq",
  ncx2_quantile: "ncx2quantile ncx2ppf ncx2inv qchisq",
});

/** The textbooks' symbols, whose case tells the distribution from the density. */
const SYMBOLS = new Map(Object.entries({ N: "normcdf", Φ: "normcdf", n: "normpdf", φ: "normpdf" }));

const MODULE = /^(?:(?:np|numpy|math|scipy|stats|special)\.)+/i;
/** `put`, `bs_call`, `american_put_price`. */
const KIND = /^(bs|bsm|blackscholes|cev|bachelier)?(european|american)?(call|put)(?:option)?(?:price)?$/;
const GREEK = /^(?:bs)?(call|put)?(delta|gamma|vega|theta|rho|vanna|volga|charm)$/;

export function resolveFunction(name: string): FunctionSpec | undefined {
  const ours = name.toLowerCase() === market.name ? market : findFunction(name);
  if (ours) return ours;
  const key = squash(name.replace(MODULE, ""));
  const kind = KIND.exec(key);
  const meant = SYMBOLS.get(name) ?? FUNCTIONS.get(key);
  return kind ? resolveFunction(kind.at(1) ?? "bs") : findFunction(meant ?? "");
}

export const resolveMath = (name: string): MathFunction | undefined =>
  MATH_FUNCTIONS.get(name.replace(MODULE, "").toLowerCase());

/** Black (1976) prices on a forward, so its first argument must not be taken for a spot. */
export const isOnForward = (name: string): boolean => /^black_?(?:76)?$/i.test(name);

/** The choices that a function's name makes: american and put, for `american_put`. */
export const wordsInName = (name: string): string[] =>
  name.toLowerCase().match(/european|american|call|put/g) ?? [];

/** Other libraries have a function for each Greek, where we have a field. */
export function refuseGreekAsFunction(node: CallNode, written: string): void {
  const greek = GREEK.exec(squash(node.callee.text));
  if (!greek) return;
  const [callee, field] = [greek.at(1) ?? "bs", greek[2]];
  const meant = `${callee}${written.slice(node.callee.text.length)}.${field}`;
  refuse(node, "unknown-function", `${field} is a field of a price. Write ${callee}(…).${field}.`, meant);
}
