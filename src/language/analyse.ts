import { checkClaim } from "./claim";
import { compile } from "./compile";
import { Context, type Term } from "./context";
import { leadingNumber } from "./domains";
import { type Evaluation, type EvaluationOptions, functionKey, type Outcome } from "./evaluation";
import type { Node } from "./syntax";
import { parse } from "./syntax/parser";
import { ExpressionError, type Problem, refuse, type Span } from "./problems";
import { warnOfArithmetic } from "./spellings/arithmetic-slips";
import { withWorkingFixes } from "./spellings/fixes";
import { runSweep } from "./sweep";

function refuseClaim(claim: Span): never {
  refuse(claim, "wrong-type", "A claim is about one number, and this is a sweep. Remove one or the other.");
}

/** `iv(…, r=5)` has no solution because of its slip, so the error offers the slip's fix. */
function compileOrBlameSlip(expression: Node, context: Context): Term {
  try {
    return compile(expression, context);
  } catch (error) {
    const slip = context.warnings.find(({ code, fix }) => code === "likely-slip" && fix);
    if (!slip || !(error instanceof ExpressionError) || error.problem.code !== "no-solution") throw error;
    const { problem } = error;
    throw new ExpressionError({ ...problem, message: `${problem.message} ${slip.message}`, fix: slip.fix });
  }
}

function run(source: string, options: EvaluationOptions): Evaluation {
  const { expression, claim } = options.statement ?? parse(source);
  const context = new Context(source, options);
  const term = compileOrBlameSlip(expression, context);
  warnOfArithmetic(expression, context);
  const { assumed, warnings } = context;
  if (term.swept) {
    if (claim) refuseClaim(claim);
    return { value: runSweep(term, context), fields: {}, assumed, warnings, call: term.call };
  }
  // Adding zero turns -0 into 0.
  const value = term.read() + 0;
  const verdict = claim && { problem: checkClaim(value, claim) };
  const fields = options.withFields === false ? {} : (term.fields?.() ?? {});
  return {
    value,
    fields,
    assumed,
    warnings,
    call: term.call,
    claim: verdict,
    unit: leadingNumber(expression)?.unit,
  };
}

function attempt<Result>(work: () => Result): Result | { error: Problem } {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.problem };
    throw error;
  }
}

/** A sweep's cells cannot fail the whole, so they are not run. */
function errorIn(source: string, options: EvaluationOptions): Problem | undefined {
  return attempt(() => {
    const { expression, claim } = parse(source);
    if (compile(expression, new Context(source, options)).swept && claim) refuseClaim(claim);
    return { error: undefined };
  }).error;
}

/** The one evaluator: an expression's value with all that a view needs to explain it, or its error. */
export function analyse(source: string, options: EvaluationOptions = {}): Outcome {
  const outcome = attempt(() => run(source, options));
  const check = (mended: string): Problem | undefined => errorIn(mended, options);
  if (!outcome.error) {
    outcome.warnings = outcome.warnings.map((one) => (one.fix ? withWorkingFixes(source, one, check) : one));
    return outcome;
  }
  // A scope holds only the names that the text was seen to read, so it cannot judge a fix that brings others.
  const { error } = outcome;
  if (options.scope && error.code === "unknown-name") return outcome;
  if (error.fix && options.scope?.has(functionKey(error.fix.text))) return outcome;
  const lacksNames = options.scope && !options.statement && error.code === "syntax";
  const checkSyntax = (mended: string): Problem | undefined => {
    const next = check(mended);
    return next?.code === "unknown-name" || next?.code === "unknown-function" ? undefined : next;
  };
  return { error: withWorkingFixes(source, error, lacksNames ? checkSyntax : check) };
}
