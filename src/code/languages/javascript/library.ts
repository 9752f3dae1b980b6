import { forgetAll } from "../../interpreter/names";
import { lenient, libraryOf, Native, native } from "../../interpreter/natives";
import { raise, type Value } from "../../values/value";
import { ARRAY_FUNCTIONS } from "./arrays";
import { CONSTRUCTORS } from "./builtins";
import { REQUIRE } from "./modules";
import { OBJECT_FUNCTIONS } from "./objects";
import { REACT } from "./react";
import { STATISTICS } from "./statistics";
import { TEST_FUNCTIONS } from "./testing";
import { asNumber, fromHost, isTrue, toHost } from "./values";

type Pure = (...args: unknown[]) => unknown;

/** Functions of our own runtime that take primitives and do nothing but answer, so that they are the user's too. */
function borrowed(holder: object, names: string, isMethod = false): Record<string, Native> {
  const borrow = (pure: Pure): Native =>
    native("*args", (args) => {
      const given = args.map(toHost);
      try {
        return fromHost(isMethod ? pure.apply(given[0], given.slice(1)) : pure(...given));
      } catch (error) {
        if (error instanceof Error) raise(error.name);
        throw error;
      }
    });
  return Object.fromEntries(
    names.split(" ").map((name) => [name, borrow(Reflect.get(holder, name) as Pure)]),
  );
}

const OF_ONE =
  "abs sqrt cbrt exp expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh floor ceil round trunc sign fround";

const mathematics = Object.fromEntries(
  OF_ONE.split(" ").map((name) => {
    const f = Reflect.get(Math, name) as (x: number) => number;
    return [name, native("*args", ([x]) => f(asNumber(x)), { onDouble: f })];
  }),
);

const folding = (f: (a: number, b: number) => number, first: number): Native =>
  native("*args", (args) => args.reduce<number>((total, x) => f(total, asNumber(x)), first));

const constants = (holder: object, names: string): Record<string, number> =>
  Object.fromEntries(names.split(" ").map((name) => [name, Reflect.get(holder, name) as number]));

export const STRING_METHODS = new Map(
  Object.entries(
    borrowed(
      String.prototype,
      "toUpperCase toLowerCase trim trimStart trimEnd startsWith endsWith includes indexOf lastIndexOf charAt charCodeAt at slice substring substr split concat replace toString valueOf",
      true,
    ),
  ),
);

export const NUMBER_METHODS = new Map(
  Object.entries(borrowed(Number.prototype, "toFixed toPrecision toExponential toString valueOf", true)),
);

const { parseFloat, parseInt, ...conversions } = borrowed(
  globalThis,
  "parseFloat parseInt String isNaN isFinite",
);
const asks = (test: (value: unknown) => boolean): Native => native("*args", ([value]) => test(value));
const setsAnything = (cause: string): Native => lenient((_, call) => forgetAll(call, cause));

export const library = libraryOf(
  [
    "",
    {
      ...ARRAY_FUNCTIONS,
      ...conversions,
      NaN,
      Infinity,
      // So that a module's wrapper takes Node's way.
      define: null,
      require: REQUIRE,
      eval: setsAnything("eval"),
      Function: setsAnything("Function"),
      Number: native("*args", ([x = 0]) => asNumber(x)),
      Boolean: native("*args", ([x = null]) => isTrue(x)),
      ...CONSTRUCTORS,
    },
  ],
  [" Number.", { parseFloat, parseInt }],
  [
    "Number.",
    {
      ...constants(
        Number,
        "EPSILON MAX_VALUE MIN_VALUE MAX_SAFE_INTEGER MIN_SAFE_INTEGER POSITIVE_INFINITY NEGATIVE_INFINITY NaN",
      ),
      isNaN: asks(Number.isNaN),
      isFinite: asks(Number.isFinite),
      isInteger: asks(Number.isInteger),
    },
  ],
  [
    "Math.",
    {
      ...mathematics,
      ...borrowed(Math, "atan2 hypot imul"),
      ...constants(Math, "PI E LN2 LN10 LOG2E LOG10E SQRT2 SQRT1_2"),
      pow: native("*args", ([a, b]) => asNumber(a) ** asNumber(b)),
      max: folding(Math.max, -Infinity),
      min: folding(Math.min, Infinity),
    },
  ],
  ["Object.", OBJECT_FUNCTIONS],
  [" vitest. mocha. test. @jest.globals. bun:test.", TEST_FUNCTIONS],
  ["react. React. preact.hooks.", REACT],
  ...STATISTICS,
);

const paths = new Map<Value, string>(
  [...library]
    .flatMap(([path, value]) => (value instanceof Native ? [[value, path] as const] : []))
    .reverse(),
);

/** The name of a library's function, which may have members of its own, as `Number` has. */
export const pathOf = (value: Value): string | undefined => paths.get(value);
