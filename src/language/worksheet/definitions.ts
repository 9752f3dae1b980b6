// What later lines need of a line's text: a function to call, or a position's legs.
import { compile } from "../compile";
import { Context, type Term } from "../context";
import { type Definition, type Evaluation, functionKey, isDefinition, type Scope } from "../evaluation";
import { ExpressionError, type Problem, refuse, type Warning } from "../problems";
import { warnOfArithmetic } from "../spellings/arithmetic-slips";
import { childrenOf, type Node } from "../syntax";
import { parse } from "../syntax/parser";
import { type Head, isBuiltIn, isName, type LineTask, mentionsIn } from "./lines";

/** Levels of brackets and signs through every line that one reads: well within the stack. */
const MAX_DEPTH = 400;
/** Characters, with every function written out. It stops one that doubles at each line. */
const MAX_SIZE = 20_000;

const heightOf = (node: Node): number => 1 + Math.max(0, ...childrenOf(node).map(heightOf));

/** Undefined for what has no call behind it. */
function depthOf(bound: ReturnType<Scope["get"]>): number | undefined {
  if (typeof bound !== "object") return undefined;
  if (isDefinition(bound)) return bound.depth;
  return bound.recipe === "too-deep" ? 0 : bound.recipe?.depth;
}

const depthsIn = (scope: Scope): number[] => [...scope.values()].flatMap((bound) => depthOf(bound) ?? []);

/** The length of a text with its functions written out. Throws if that is too long. */
export function sizeOf(source: string, scope: Scope): number {
  let size = source.length;
  if (![...scope.values()].some(isDefinition)) return size;
  for (const [name] of source.matchAll(/[\p{L}\p{N}_]+/gu)) {
    const bound = scope.get(functionKey(name));
    if (isDefinition(bound)) size += bound.size;
  }
  if (size <= MAX_SIZE || size === source.length) return size;
  const message =
    "With its functions written out, a line is limited to 20,000 characters. Name a part of it.";
  refuse({ start: 0, end: source.length }, "limit", message);
}

export function recipeOf({ source, statement, scope }: LineTask): Evaluation["recipe"] {
  const depths = depthsIn(scope);
  if (!statement || !(depths.length || source.includes("("))) return undefined;
  const { expression } = statement;
  const depth = heightOf(expression) + Math.max(0, ...depths);
  return depth > MAX_DEPTH ? "too-deep" : { source, expression, scope, depth };
}

function checkHead({ name, parameters }: Head, body: Node): void {
  if (isBuiltIn(name)) refuse(body, "syntax", `${name} is built in. Give your function another name.`);
  parameters.forEach((parameter, i) => {
    if (!isName(parameter))
      refuse(body, "syntax", `A function's parameters are plain names, as in ${name}(k, t) = …`);
    if (parameters.indexOf(parameter) < i)
      refuse(body, "conflicting-arguments", `${name} has two parameters called ${parameter}. Rename one.`);
  });
  const own = mentionsIn(body).find(({ text }) => text === functionKey(name));
  if (own) {
    const message = `${name} calls itself, and the language has no condition that could end that. Write it without ${name}.`;
    refuse(own, "syntax", message);
  }
}

/** Problems that no argument can mend, even where they lie over a parameter. */
const OF_THE_CALL = ["missing-argument", "conflicting-arguments"];

const UNDECIDED = new Error("Only a call can say whether an argument is a price.");

const ANY_ARGUMENT: Term = {
  swept: true,
  read: () => NaN,
  position: () => {
    throw UNDECIDED;
  },
};

/** Compiles the body with its parameters as sweeps, which are never read. Throws what every call would. */
function tryOut(
  { parameters, source, expression, scope }: Definition,
  { defaults, markets }: LineTask,
): Warning[] {
  const terms = new Map(parameters.map((name) => [name, ANY_ARGUMENT]));
  const context = new Context(source, { scope, defaults, markets, arguments: terms });
  const hangsOnArgument = ({ code, start, end }: Problem): boolean =>
    !OF_THE_CALL.includes(code) &&
    mentionsIn(expression).some(
      (mention) =>
        (terms.has(mention.text) && mention.start < end && start < mention.end) ||
        (isDefinition(scope.get(mention.text)) && mention.start === start),
    );
  try {
    warnOfArithmetic(expression, context);
    compile(expression, context);
  } catch (error) {
    if (error === UNDECIDED) return [];
    if (!(error instanceof ExpressionError)) throw error;
    const { problem } = error;
    if (problem.code === "unknown-function" && !problem.fix) {
      const name = context.textOf(problem);
      refuse(
        problem,
        problem.code,
        `There is no function ${name} above. A function can call only earlier ones.`,
      );
    }
    if (!hangsOnArgument(problem)) throw error;
  }
  return context.warnings;
}

export function define(head: Head, task: LineTask): Definition {
  const { source, scope } = task;
  const { expression, claim } = task.statement ?? parse(source);
  if (claim)
    refuse(claim, "wrong-type", "A claim is about one number. Put it after a call of this function.");
  checkHead(head, expression);
  const depth = heightOf(expression) + Math.max(0, ...depthsIn(scope));
  if (depth > MAX_DEPTH)
    refuse(
      expression,
      "limit",
      `A function is limited to ${MAX_DEPTH} levels, with those of the lines it reads.`,
    );
  const size = sizeOf(source, scope);
  const definition = { parameters: head.parameters, source, expression, scope, depth, size, warnings: [] };
  return { ...definition, warnings: tryOut(definition, task) };
}
