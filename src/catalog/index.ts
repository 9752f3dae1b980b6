import { fold } from "../text/spelling";
import { auditError } from "./audit-error";
import { cirBondSpec, cirOptionSpec } from "./cir";
import { iv } from "./implied-volatility";
import { ivError } from "./iv-error";
import { market } from "./market";
import { blsimpv, blsprice } from "./matlab";
import { modelFunctions } from "./models";
import { noncentralFunctions } from "./noncentral-chi-square";
import { normalFunctions } from "./normal";
import { ivThreeStrikes, ivTwoStrikes } from "./several-strikes";
import type { FunctionSpec } from "./spec";
import { strike } from "./strike";
import type { Parameter } from "../models/description";
import { years } from "./years";

/** Every function that needs only its arguments. The hover, the palette, the playground and the manual are views of it. */
export const catalog: readonly FunctionSpec[] = [
  ...modelFunctions.map(({ price }) => price),
  iv,
  ivTwoStrikes,
  ivThreeStrikes,
  ivError,
  strike,
  ...modelFunctions.flatMap(({ implied, density, error }) =>
    [implied, density, error].filter((one) => one !== undefined),
  ),
  ...noncentralFunctions,
  ...normalFunctions,
  cirBondSpec,
  cirOptionSpec,
  blsprice,
  blsimpv,
  years,
];

/** Every function of the language. In a source file `market` is the file's own, so `findFunction` passes it over. */
export const offered: readonly FunctionSpec[] = [...catalog, market];

export function spellingsOf({ name, aliases = [] }: Parameter): string[] {
  return [name, ...aliases];
}

/** `audit_error` means nothing without a function of the user's, so nothing offers it. */
const callable = [...catalog, auditError];

const functions = new Map(callable.map((spec) => [spec.name, spec]));

const parameters = new Map(
  [...callable, market].map((spec) => [
    spec,
    new Map(spec.parameters.flatMap((one) => spellingsOf(one).map((spelling) => [fold(spelling), one]))),
  ]),
);

export function findFunction(name: string): FunctionSpec | undefined {
  return functions.get(name.toLowerCase());
}

export function findParameter(spec: FunctionSpec, name: string): Parameter | undefined {
  return parameters.get(spec)?.get(fold(name));
}
