import { besselTerm } from "../../../src/models/american/bessel";
import { marcumStep } from "../../../src/numerics/marcum";
import { assertClose } from "../contracts";

describe("besselTerm", () => {
  it("agrees with the saddle circle on both sides of its own limits", () => {
    for (const mu of [0.05, 0.5, 1, 4.2, 30, 1000]) {
      for (const x of [5, 9.1, 12, 460, 1e6, 1e13]) {
        for (const gap of [-2, 0, 0.3, 5].map((z) => z * Math.sqrt(x))) {
          const expected = marcumStep(mu, x, x + gap, gap);
          assertClose(besselTerm(mu, x, x + gap, gap), expected, 1e-11 * expected);
        }
      }
    }
  });
});
