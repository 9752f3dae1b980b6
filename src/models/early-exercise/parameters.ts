import type { ChoiceParameter, DividendsParameter } from "../description";
import { plain } from "../parameters";

export const exercise: ChoiceParameter = {
  kind: "choice",
  name: "exercise",
  key: "exercise",
  meaning: "when the option may be exercised",
  optional: true,
  choices: { european: "only at expiry (if left out)", american: "at any time up to expiry" },
};

export const dividends: DividendsParameter = {
  kind: "dividends",
  name: "dividends",
  key: "dividends",
  meaning: "the cash dividends, each as amount@time",
  example: "1.2@45d 1.2@136d",
  optional: true,
};

export const steps = plain({
  name: "steps",
  key: "steps",
  meaning: "the steps of the tree (100 if left out)",
  domain: "count",
  example: "100",
  range: [5, 200],
  optional: true,
  methods: ["crr", "leisen-reimer"],
});
