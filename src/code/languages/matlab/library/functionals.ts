// Functions that call the user's functions.
import { apply } from "../../../interpreter/calls";
import { type Call, Routine } from "../../../interpreter/context";
import { lenient, Native, native } from "../../../interpreter/natives";
import { elementsOf, holdsAnything, integral, numbersOf } from "../../../libraries/arrays";
import { brentRoot, type Objective } from "../../../libraries/solvers";
import { Instance } from "../../../values/objects";
import {
  doubtOf,
  isNumeric,
  raise,
  reserve,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../../values/value";
import { cells, firstOutput, matrix, outputs, shapeOf } from "../matrices";

function routineOf(handle: Value, { scope }: Call): Routine {
  const routine = typeof handle === "string" ? scope.module.lookUp(handle) : handle;
  return routine instanceof Routine ? routine : unfollowed(routine);
}

/** For its first output. */
function callHandle(handle: Value, args: Value[], call: Call): Value {
  const node = call.node.kind === "call" ? { ...call.node, outputs: undefined } : call.node;
  return firstOutput(apply(routineOf(handle, call), args, { ...call, node }));
}

/** Names and values in turn, by names in lower case. Any name that is not `known` could change the result. */
function pairsIn(args: Value[], known: RegExp): [string, Value][] {
  return args.flatMap((one, i): [string, Value][] => {
    if (i % 2) return [];
    const name = toText(one).toLowerCase();
    return known.test(name) && i + 1 < args.length ? [[name, args[i + 1]]] : unfollowed();
  });
}

/** From one point, MATLAB looks on both sides in steps that grow by √2. */
function bracket(f: Objective, x: number): number[] {
  const isAbove = f(x) > 0;
  for (let step = (x || 1) / 50, b = x; ;) {
    step *= Math.SQRT2;
    if (f(x - step) > 0 !== isAbove) return [x - step, b];
    if (f((b = x + step)) > 0 !== isAbove) return [x - step, b];
  }
}

const fzero = native("fun x0 options? *extra", ([handle, start, options = null, ...extra], call) => {
  const f: Objective = (x) => {
    reserve(4);
    const y = toNumber(callHandle(handle, [x, ...extra], call));
    return Number.isFinite(x + y) ? y : unfollowed();
  };
  // With a looser tolerance, where it stops depends on the library's own steps.
  if (options instanceof Instance && toNumber(options.get("tolx") ?? 0) > 1e-10) unfollowed();
  const given = numbersOf(start);
  if (given.length === 1 && f(given[0]) === 0) return outputs([given[0], 0, 1]);
  const [a, b] = given.length === 1 ? bracket(f, given[0]) : given.length === 2 ? given : unfollowed();
  const root = brentRoot(f, a, b, {
    tolerance: (x) => 2 * Number.EPSILON * Math.max(Math.abs(x), 1),
    iterations: 500,
  });
  if (typeof root !== "number") return root === "same-signs" ? raise("an error") : unfollowed();
  // A change of sign may be a pole.
  return outputs([root, f(root), ...(Math.abs(f(root)) < 1e-9 ? [1] : [])]);
});

const quadrature = native("fun a b *options", ([handle, a, b, ...rest], call) => {
  const options = new Map(pairsIn(rest, /^(?:abs|rel)tol$/));
  const [relative, absolute] = [options.get("reltol") ?? 1e-6, options.get("abstol") ?? 1e-10].map(toNumber);
  const f = (xs: number[]): number[] => numbersOf(callHandle(handle, [matrix(xs)], call));
  return integral(f, toNumber(a), toNumber(b), { relative, absolute, pieces: 10 });
});

const mapping = (itemsOf: (array: Value) => Value[]): Value =>
  native("f *arrays", ([f, ...args], call) => {
    const count = args.findIndex((one) => typeof one === "string");
    const [arrays, options] = count < 0 ? [args, []] : [args.slice(0, count), args.slice(count)];
    const isUniform = pairsIn(options, /^un/).every(([, value]) => toNumber(value));
    const columns = arrays.map(itemsOf);
    if (!columns.length || columns.some(({ length }) => length !== columns[0].length)) unfollowed();
    const results = columns[0].map((_, i) =>
      callHandle(
        f,
        columns.map((column) => column[i]),
        call,
      ),
    );
    if (!isUniform) return cells(results, shapeOf(arrays[0]));
    return results.every((one) => isNumeric(one) || doubtOf(one))
      ? matrix(results, shapeOf(arrays[0]))
      : unfollowed();
  });

export const FUNCTIONALS: Record<string, Value> = {
  ...{ fzero, integral: quadrature, quadgk: quadrature },
  optimset: native(
    "*pairs",
    (args) => new Instance(undefined, pairsIn(args, /^(?:display|tolx|tolfun|maxiter|maxfunevals)$/)),
  ),
  feval: lenient(([f, ...args], call) => apply(routineOf(f, call), args, call)),
  bsxfun: native("f a b", ([f, a, b], call) => {
    const routine = routineOf(f, call);
    // The library's own functions expand their operands anyway.
    return routine instanceof Native ? callHandle(routine, [a, b], call) : unfollowed();
  }),
  arrayfun: mapping(elementsOf),
  cellfun: mapping((array) => (holdsAnything(array) ? array.items : unfollowed())),
};
