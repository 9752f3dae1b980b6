import type { Model } from "../description";
import { impliedVolatility } from "../implied-volatility/exact";
import { smileField } from "../implied-volatility/smile";
import type { Inputs } from "../inputs";
import { F, K, level, q, r, S, T, type } from "../parameters";
import { type JumpInputs, jumpPrice, jumpProbability } from "./price";

function impliedByJump(o: JumpInputs): number {
  const { type, S, K, T, r, q, up, down } = o;
  // A strike outside the two outcomes has no time value, and rounding must not invent one.
  const price = jumpPrice(o);
  return K <= down || K >= up ? 0 : impliedVolatility({ type, S, K, T, r, q, price });
}

const up = level({ name: "up", key: "up", meaning: "the higher outcome", example: "120", range: [100, 200] });
const down = level({
  name: "down",
  key: "down",
  meaning: "the lower outcome",
  domain: "non-negative",
  example: "80",
  range: [0, 100],
});

export const jump: Model<Inputs & JumpInputs> = {
  name: "jump",
  title: "One-jump",
  summary: "The price of an option when only two prices are possible at expiry.",
  parameters: [S, K, up, down, T, r, q, type, F],
  price: jumpPrice,
  fields: {
    iv: smileField(impliedByJump),
    probability: {
      meaning: "the risk-neutral chance of the higher outcome",
      compute: jumpProbability,
      measure: "percent",
    },
  },
  plot: { over: "K", field: "iv", label: "implied volatility", span: (o) => [o.down, o.up] },
  curves: { facts: { probability: "chance of up" }, marks: ["down", "up"] },
  examples: ["jump(S=50, K=50, up=58, down=42, T=1m, r=12%).iv ≈ 69.147%"],
};
