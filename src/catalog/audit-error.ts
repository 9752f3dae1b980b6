import { DomainError } from "../numerics/domain-error";
import { errorOf } from "./approximations";
import { beta } from "../models/cev/parameters";
import type { Inputs } from "../models/inputs";
import { K, q, r, S, sigma, T, type } from "../models/parameters";
import type { FunctionSpec } from "./spec";

function compared(o: Inputs): { got: number; expected: number } {
  if (o.pricer) return o.pricer.compare(o);
  const message =
    "This measures one of your functions, which cannot be found. Open its error grid from its hover.";
  throw new DomainError("no-solution", message);
}

const { fields } = errorOf(
  (o) => compared(o).got,
  (o) => compared(o).expected,
);

export const auditError: FunctionSpec = {
  name: "audit_error",
  summary: "Your function less the exact model, in your function's units.",
  parameters: [S, K, T, r, q, sigma, { ...beta, default: undefined, optional: true }, type],
  title: (o) => o.pricer?.title ?? "Your function less the exact model",
  value: (o) => {
    const { got, expected } = compared(o);
    return got - expected;
  },
  fields: {
    ...fields,
    estimate: { ...fields.estimate, meaning: "your function's value" },
    relative: { ...fields.relative, compute: (o) => -fields.relative.compute(o) },
  },
  examples: [],
};
