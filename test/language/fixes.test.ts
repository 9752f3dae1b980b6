import assert from "node:assert/strict";
import fc from "fast-check";
import { analyse } from "../../src/language/analyse";
import { evaluateWorksheet } from "../../src/language/worksheet/evaluate";

const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const mostly = (usual: string, odd: string) =>
  fc.oneof({ weight: 3, arbitrary: oneOf(usual) }, { weight: 1, arbitrary: oneOf(odd) });

const argument = fc.oneof(
  fc
    .tuple(
      mostly("T= r= q= σ= dividend= days=", "beta= bta= volatilty= type= F= price= today="),
      mostly("0.5 14 20 30d/365 5%", '0,2 1,000 $5 3k "3m" 3/4/2127 3/19/47 110% -1 cal [1,30] 2x'),
    )
    .map((parts) => parts.join("")),
  oneOf("put putt 0.2"),
);

const expression = fc
  .tuple(
    mostly("bs( cev( put(", "cve( bss( delta( black76( iv(price=9, ncx2_pfd( sabr("),
    mostly("S=100,K=100 100,100", "S=100 S=100,K=110% S=100+10%,K=90 S=$100,K=$90 spto=100,K=1"),
    fc.array(fc.tuple(fc.constantFrom(", ", ", ", ", ", "; ", " "), argument), { maxLength: 3 }),
    mostly(") ).delta", ")) ).detla )=2 )$vega )≈1 ,"),
  )
  .map((parts) => parts.flat(2).join(""));

const applied = (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end);

describe("an offered fix", () => {
  it("leads to an expression that evaluates", () => {
    let offered = 0;
    fc.assert(
      fc.property(expression, (source) => {
        const outcome: any = analyse(source, { withFields: false });
        const problems = outcome.error ? [outcome.error] : [...outcome.warnings, outcome.claim?.problem];
        for (const fix of problems.flatMap((one) => [one?.fix, one?.otherFix]).filter(Boolean)) {
          offered++;
          assert.equal(analyse(applied(source, fix), { withFields: false }).error, undefined);
        }
      }),
      { seed: 1, numRuns: 4000 },
    );
    assert.ok(offered > 1000, `only ${offered} fixes were offered`);
  });

  it("is left out where another error would follow, and the message still guesses", () => {
    const { fix, message } = analyse("cve(S=40)").error;
    assert.equal(fix, undefined);
    assert.match(message, /Did you mean cev\?/);
  });

  it("may read a worksheet's names", () => {
    for (const line of ["bs(S=spot, K=100", "bs(S=spto, K=100)", "bs(S=spot, K=100, typ=put)"]) {
      const lastOf = (text): any => [...evaluateWorksheet(`spot = 100\n${text}`)].at(-1).result;
      assert.equal(lastOf(applied(line, lastOf(line).error.fix)).error, undefined);
    }
  });
});
