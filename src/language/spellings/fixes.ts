// A fix is offered only if the expression then has a value.
import type { Fix, Problem } from "../problems";

/** The first error of an expression. Undefined if it has none, or if that cannot be known. */
type Check = (source: string) => Problem | undefined;

/** Each try compiles the expression again. */
const MAX_TRIES = 8;

const applied = (source: string, { start, end, text }: Fix): string =>
  source.slice(0, start) + text + source.slice(end);

/** `fix`, widened to mend the errors that it uncovers. Undefined if one of them has no plain remedy. */
function completed(source: string, fix: Fix, check: Check): Fix | undefined {
  let { start, end } = fix;
  let mended = applied(source, fix);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const error = check(mended);
    const growth = mended.length - source.length;
    if (!error) return { ...fix, start, end, text: mended.slice(start, end + growth) };
    if (!error.fix || error.fix.title) return undefined;
    [start, end] = [Math.min(start, error.fix.start), Math.max(end, error.fix.end - growth)];
    mended = applied(mended, error.fix);
  }
  return undefined;
}

export function withWorkingFixes<Code extends string>(
  source: string,
  { fix, otherFix, ...problem }: Problem<Code>,
  check: Check,
): Problem<Code> {
  const working = [fix, otherFix].flatMap((one) => (one && completed(source, one, check)) ?? []);
  const [first, second] = [working.at(0), working.at(1)];
  return { ...problem, ...(first && { fix: first }), ...(second && { otherFix: second }) };
}
