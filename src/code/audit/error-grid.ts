// An audited function as one that the playground can sweep.
import type { AuditedPricer } from "../../models/inputs";
import { formatCall } from "../../text/format";
import { DomainError } from "../../numerics/domain-error";
import type { Closure } from "../interpreter/functions";
import { decisive, judgementsOn, qualifiedName } from ".";
import { SCREEN } from "./conventions";
import { pointsOf } from "./fit";
import { QUANTITIES } from "./quantities";

/** A first grid takes about this many steps, which is a second or two. */
const GRID_STEPS = 15_000_000;

/** The function less its model, and an expression that maps it. Undefined if it has no model. */
export function errorGridOf(
  closure: Closure,
  label: string,
): { pricer: AuditedPricer; source: string } | undefined {
  const judgements = judgementsOn(closure)
    .find(([one]) => one === label)?.[1]
    .filter(({ fit }) => fit);
  const first = judgements?.length ? decisive(judgements) : undefined;
  if (!judgements || !first?.fit) return undefined;

  const compare: AuditedPricer["compare"] = ({ type, S, K, T, r, q, sigma, beta }) => {
    const { fit, output, steps } = judgements.find((one) => one.type === type) ?? first;
    if (!fit || (fit.type !== type && !QUANTITIES[fit.quantity].isEither))
      throw new DomainError(
        "out-of-domain",
        `This function is for a ${first.type}. Set type to ${first.type}.`,
        "type",
      );
    const { feed, perYear, isAnnual } = fit.reading;
    const quoted = (rate: number): number => (isAnnual ? Math.expm1(rate) : rate);
    const days = feed.inDays ? Math.max(Math.round(T * perYear), 1) : T * 365;
    const probe = { S, K, days, r: quoted(r), q: quoted(q), sigma, beta };
    // A new trial keeps no runs, and has the user's own N(x).
    const trial = Object.assign(output.trial.afresh(), { steps });
    const [point] = pointsOf({ ...output, trial }, fit, [probe]);
    if (point) return point;
    const { obstacle = "it gives no number" } = trial.run(probe, fit.reading, output.choice, type);
    throw new DomainError("no-solution", `Your function has no value here: ${obstacle}.`);
  };

  const { fit, output, steps } = first;
  const { all } = output.trial.cast;
  const cost = Object.assign(output.trial.afresh(), { steps }).run(
    SCREEN[0],
    fit.reading,
    output.choice,
    fit.type,
  ).steps;
  const side = Math.max(12, Math.min(80, Math.floor(Math.sqrt(GRID_STEPS / (cost + 200)))));
  const source = formatCall("audit_error", {
    S: "100",
    T: `0.05..2 count ${Math.ceil(side * 0.7)}`,
    K: `50..160 count ${Math.ceil(side * 1.4)}`,
    r: "5%",
    q: all.has("yield") || all.has("carry") ? "2%" : "0",
    σ: "30%",
    ...(fit.reading.cev && { β: "1" }),
    type: fit.type,
  });
  const name = qualifiedName(closure) + (label ? ` (${label})` : "");
  return {
    pricer: { title: `${name} less the exact ${first.title} ${fit.quantity.replace("_", " ")}`, compare },
    source,
  };
}
