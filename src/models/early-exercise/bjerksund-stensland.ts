// The value of exercising when the spot first reaches a flat trigger, and so a lower bound on the price.
import { normalCdf } from "../../numerics/normal";
import type { BlackScholesInputs } from "../contract";
import { bivariateNormal } from "./bivariate-normal";
import { refuse } from "./refusal";

/** The share of the option's life that the first of two triggers covers. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const jointly = bivariateNormal(Math.sqrt(GOLDEN));

/** The value of being paid S^γ if the spot ends below `cap`, and has not reached a trigger. */
type Claim = (gamma: number, cap: number) => number;

/** In units of the strike. A put is the call with S and K, and r and q, exchanged. */
class Call {
  readonly unit: number;
  readonly S: number;
  readonly carry: number;
  /** The power of S in the perpetual call. */
  readonly beta: number;
  private readonly r: number;
  private readonly sigma: number;
  /** The boundary at expiry, and how much higher the perpetual one is. */
  readonly nearest: number;
  readonly room: number;

  constructor({ type, S, K, r, q, sigma }: BlackScholesInputs) {
    const [spot, strike, rate, payout] = type === "call" ? [S, K, r, q] : [K, S, q, r];
    [this.unit, this.S, this.r, this.carry, this.sigma] = [strike, spot / strike, rate, rate - payout, sigma];
    const tilt = 0.5 - this.carry / sigma ** 2;
    this.beta = tilt + Math.sqrt(tilt ** 2 + (2 * rate) / sigma ** 2);
    this.nearest = rate > payout ? rate / payout : 1;
    this.room = this.beta / (this.beta - 1) - this.nearest;
    if (!(this.room > 0 && this.room < 1e12))
      refuse(
        "Bjerksund and Stensland's trigger needs a perpetual option that is exercised, and this is not.",
      );
  }

  /** Between the two boundaries. The papers differ in the `scale`. */
  trigger(time: number, scale: number): number {
    const reach = this.carry * time + 2 * this.sigma * Math.sqrt(time);
    if (reach < 0)
      refuse("Bjerksund and Stensland's trigger is out of the money where |r - q|·√T exceeds 2σ.");
    return this.nearest - this.room * Math.expm1((-reach * scale) / this.room);
  }

  /** Under the measure of S^γ: the drift of ln S, the power of a reflection, and ln of the claim's value. */
  private measure(gamma: number, time: number): [drift: number, kappa: number, log: number] {
    const { S, r, carry, sigma } = this;
    const drift = carry + (gamma - 0.5) * sigma ** 2;
    const growth = gamma * carry + 0.5 * gamma * (gamma - 1) * sigma ** 2 - r;
    return [drift, (2 * drift) / sigma ** 2, growth * time + gamma * Math.log(S)];
  }

  /** The papers' φ, over `base`^γ. */
  phi(time: number, trigger: number, base = 1): Claim {
    const [width, up] = [this.sigma * Math.sqrt(time), Math.log(trigger / this.S)];
    return (gamma, cap) => {
      const [drift, kappa, log] = this.measure(gamma, time);
      const level = log - gamma * Math.log(base);
      const d = (Math.log(cap / this.S) - drift * time) / width;
      return scaled(level, normalCdf(d)) - scaled(level + kappa * up, normalCdf(d - (2 * up) / width));
    };
  }

  /** The 2002 paper's Ψ, over `base`^γ: the trigger is `first`, and then `second`. */
  psi(T: number, first: number, second: number, base = 1): Claim {
    const [up, near] = [Math.log(first / this.S), Math.log(second / this.S)];
    const [early, whole] = [GOLDEN * T, T].map((time) => this.sigma * Math.sqrt(time));
    return (gamma, cap) => {
      const [drift, kappa, log] = this.measure(gamma, T);
      const level = log - gamma * Math.log(base);
      const end = Math.log(cap / this.S) - drift * T;
      // Paths from the spot's mirror image at `start`, in ln S. A sign of -1 mirrors them in the second trigger.
      const image = (start: number, middle: number, sign: number): number => {
        const chance = jointly((middle - sign * drift * GOLDEN * T) / early, (end - start) / whole, sign);
        return scaled(level + (kappa * start) / 2, chance);
      };
      const kept = image(0, near, 1) - image(2 * up, near - 2 * up, 1);
      return kept - image(2 * near, near, -1) + image(2 * (near - up), near - 2 * up, -1);
    };
  }
}

/** e^log·chance, where the first factor alone may overflow. */
const scaled = (log: number, chance: number): number => (chance > 0 ? Math.exp(log + Math.log(chance)) : 0);

/** The call's payoff where the spot ends between `low` and `high`. */
const payoffBetween = (claim: Claim, low: number, high: number): number =>
  claim(1, high) - claim(1, low) - claim(0, high) + claim(0, low);

/** The value of the payoff at the trigger, if the spot reaches it within the time. */
const rebate = (call: Call, time: number, trigger: number): number =>
  (trigger - 1) * ((call.S / trigger) ** call.beta - call.phi(time, trigger, trigger)(call.beta, trigger));

/** Bjerksund and Stensland (1993): one trigger. */
export function bjerksundStensland1993(o: BlackScholesInputs): number {
  const call = new Call(o);
  const trigger = call.trigger(o.T, call.nearest);
  if (call.S >= trigger) return Math.abs(o.S - o.K);
  return call.unit * (rebate(call, o.T, trigger) + payoffBetween(call.phi(o.T, trigger), 1, trigger));
}

/** Bjerksund and Stensland (2002): two triggers in turn, with the second set as in Haug (2007). */
export function bjerksundStensland2002(o: BlackScholesInputs): number {
  const call = new Call(o);
  const { T } = o;
  const change = GOLDEN * T;
  const first = call.trigger(T, 1 / call.nearest);
  const second = Math.min(call.trigger(change, 1 / call.nearest), first);
  if (call.S >= first) return Math.abs(o.S - o.K);
  const reached =
    call.phi(change, first, second)(call.beta, second) -
    call.psi(T, first, second, second)(call.beta, second);
  const early = rebate(call, change, first) + payoffBetween(call.phi(change, first), second, first);
  const late = (second - 1) * reached + payoffBetween(call.psi(T, first, second), 1, second);
  return call.unit * (early + late);
}
