// What becomes of any model's option as time passes.
import { DomainError } from "../numerics/domain-error";
import type { Field, Model } from "./description";
import { Inputs } from "./inputs";

/** The inputs once `passed` years have gone, with the spot at `S`. The dividends come nearer too. */
export function later(model: Model, o: Inputs, passed: number, S = o.S): Inputs {
  const dividends = o.dividends
    .map(({ amount, time }) => ({ amount, time: time - passed }))
    .filter(({ time }) => time > 0);
  const then = Object.assign(new Inputs(o.warn), o, { S, T: o.T - passed, dividends });
  model.hold?.(o, then);
  return then;
}

/** As a share of the time to the next event. The error goes as its fourth power. */
const STEP = 1e-3;
/** A smooth delta moves far less than this in four steps. */
const JUMP = 0.25;

/** The change in delta per year that passes, by a central difference of fourth order. */
export function charmOf(model: Model, delta: Field["compute"], o: Inputs): number {
  if (o.T === 0)
    throw new DomainError("out-of-domain", "At expiry no time is left to pass. Give T above 0.", "T");
  const step = STEP * Math.min(o.T, 50 * (o.dividends.at(0)?.time ?? o.T));
  const change = (by: number): number => delta(later(model, o, by)) - delta(later(model, o, -by));
  const [near, far] = [change(step), change(2 * step)];
  if (Math.abs(far) < JUMP * Math.max(1, Math.exp(-o.q * o.T))) return (8 * near - far) / (12 * step);
  throw new DomainError("out-of-range", "Delta jumps here, so it has no charm. Use a larger volatility.");
}
