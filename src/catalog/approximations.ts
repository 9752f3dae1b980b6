import { DomainError } from "../numerics/domain-error";
import { methodTitle } from "../text/method-title";
import type { Inputs } from "../models/inputs";
import type { FunctionSpec } from "./spec";
import type { ChoiceParameter, Field } from "../models/description";

type Compute = (inputs: Inputs) => number;

type Words = ChoiceParameter["choices"];

export function requiredMethod(choices: Words, synonyms?: Words): ChoiceParameter {
  return { kind: "choice", name: "method", key: "method", meaning: "the formula", choices, synonyms };
}

/** A method that is `exact` when left out. */
export function method(choices: Words, synonyms?: Words): ChoiceParameter {
  return { ...requiredMethod(choices, synonyms), optional: true };
}

/** "CEV call", or "CEV call, by Sankaran's formula". */
export function withMethod(title: string, { method }: Inputs): string {
  return method === "exact" ? title : `${title}, by ${methodTitle(method)}`;
}

/** What a result carries beside its value when a named method made it. */
export function approximationFields(estimate: Compute, exact: Compute): Record<string, Field> {
  return {
    exact: { meaning: "the exact value", compute: exact, shownFrom: Infinity },
    error: {
      shownFrom: Infinity,
      meaning: "the exact value less the method's",
      compute: (o) => exact(o) - estimate(o),
    },
  };
}

/** The value and the fields that every `…_error` function shares. */
export function errorOf(estimate: Compute, exact: Compute): Pick<FunctionSpec, "value" | "fields"> {
  const relative: Compute = (o) => {
    const truth = exact(o);
    if (truth === 0)
      throw new DomainError("no-solution", "The exact value is 0, so no error is relative to it.");
    return (truth - estimate(o)) / truth;
  };
  return {
    // The estimate goes first: if it refuses, a slow exact price is spared.
    value: (o) => -estimate(o) + exact(o),
    fields: {
      estimate: { meaning: "the method's value", compute: estimate },
      exact: { meaning: "the true value", compute: exact },
      relative: { meaning: "the error as a share of the true value", compute: relative, measure: "percent" },
    },
  };
}
