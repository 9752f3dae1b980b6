import assert from "node:assert/strict";
import { assertClose, errorOf, valueOf } from "../language/expressions";
import { reference } from "../tables";

describe("strike", () => {
  it("finds the strike that is quoted by delta", () =>
    assertClose(valueOf("strike(delta=0.25, S=100, T=3m, σ=20%)"), 108.86615163487));

  it("gives back the delta, on a spot or a forward", () => {
    for (const market of ["S=80, q=4%, T=2, σ=60%", "F=1.1, T=1w", "S=5, q=-3%, r=-1%"])
      for (const delta of [1e-12, 0.1, 0.9, -1e-12, -0.25, -0.9]) {
        const value = valueOf(`strike(delta=${delta}, ${market})`);
        assertClose(
          valueOf(`bs(K=${value}, ${market}, type=${delta < 0 ? "put" : "call"}).delta`),
          delta,
          1e-11,
        );
      }
  });

  it("takes a put's delta with either sign", () =>
    assert.equal(valueOf("strike(delta=25%, S=100, type=put)"), valueOf("strike(delta=-0.25, S=100)")));

  it("says why no strike has a delta", () => {
    assert.match(errorOf("strike(delta=25, S=100)").message, /25%/);
    assert.match(errorOf("strike(delta=0.99, S=100, q=5%)").message, /below 0.951229/);
    assert.match(errorOf("strike(delta=-0.25, S=100, type=call)").message, /type=put/);
    assert.equal(errorOf("strike(delta=0.25, S=100, T=0)").at, "0");
  });
});

describe("the noncentral χ² quantile", () => {
  it("finds the median", () => {
    for (const name of ["ncx2_quantile", "ncx2_ppf"])
      assertClose(valueOf(`${name}(p=0.5, df=4, nc=100)`), 103.00495541526);
  });

  it("agrees with the Poisson mixture at 40 digits, far into both tails", () => {
    for (const [call, expected] of [
      ["quantile(1e-300, 4, 10)", 3.445729636551035e-149],
      ["quantile(1e-30, 3, 100)", 7.242967187426852e-6],
      ["quantile(1e-8, 0.5, 2)", 7.370420364930237e-31],
      ["quantile(0.3, 0.02, 1)", 3.025189808647952e-31],
      ["quantile(1 - 2^-40, 4, 20)", 137.34956852794224],
      ["quantile(0.7, 0, 3)", 3.877708502166176],
      ["isf(1e-200, 2, 5)", 1055.3371608952316],
      ["isf(1e-12, 0.1, 0.5)", 57.46482253242491],
      ["isf(1e-5, 0, 1)", 25.572087240392346],
    ])
      assertClose(valueOf(`ncx2_${call}`), expected, 1e-13, call);
  });

  it("inverts the smaller tail of every row of the table", () => {
    for (const { x, df, nc, cdf, sf } of reference("ncx2")) {
      const call = cdf < sf ? `ncx2_quantile(${cdf}, ${df}, ${nc})` : `ncx2_isf(${sf}, ${df}, ${nc})`;
      if (Math.min(cdf, sf) > 1e-300) assertClose(valueOf(call), x, 1e-13, call);
    }
  });

  it("is 0 inside the atom at df = 0", () => {
    for (const call of ["quantile(0.2, 0, 3)", "isf(0.9, 0, 3)", "quantile(0.9, 0, 0)"])
      assert.equal(valueOf(`ncx2_${call}`), 0);
  });
});
