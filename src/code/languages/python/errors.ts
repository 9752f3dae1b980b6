// Exceptions. A built-in one stands for its own objects too, since no price depends on a message.
import { lenient, native } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, raise, type Value } from "../../values/value";
import { Type } from "./values";

const HEIRS = {
  BaseException: "Exception SystemExit KeyboardInterrupt",
  Exception:
    "ArithmeticError AssertionError AttributeError ImportError LookupError NameError OSError RuntimeError StopIteration TypeError ValueError Warning",
  ArithmeticError: "FloatingPointError OverflowError ZeroDivisionError",
  LookupError: "IndexError KeyError",
  RuntimeError: "NotImplementedError RecursionError",
};
const PARENTS = new Map(
  Object.entries(HEIRS).flatMap(([parent, heirs]) => heirs.split(" ").map((heir) => [heir, parent])),
);

/** A library's own exception is taken to be a plain `Exception`. */
const descends = (kind: string, from: string): boolean =>
  kind === from || (kind !== "BaseException" && descends(PARENTS.get(kind) ?? "Exception", from));

export class Failure extends Type {
  constructor(kind: string) {
    super(
      kind,
      (value) => kindsOf(value).some((one) => descends(one, kind)),
      () => this,
      { parameters: "*args **", isLenient: true },
    );
  }
}

function kindsOf(value: Value): string[] {
  const types = value instanceof Instance ? value.type?.lineage().flatMap(({ bases }) => bases) : [value];
  return (types ?? []).flatMap((one) => (one instanceof Failure ? one.path : []));
}

export const FAILURES = Object.fromEntries(
  ["BaseException", ...PARENTS.keys()].map((kind) => [kind, new Failure(kind)]),
);

/** The kind that a handler was last asked about. The interpreter's own exceptions have a kind and no object. */
let latest = "Exception";

export function catches(wanted: Value, kind: string, value: Value): boolean {
  latest = kind;
  if (wanted instanceof List) return wanted.items.some((one) => catches(one, kind, value));
  if (wanted instanceof Namespace)
    return value instanceof Instance && Boolean(value.type?.lineage().includes(wanted));
  if (!(wanted instanceof Failure)) return doubtOf(wanted)?.subject === kind;
  return (value instanceof Instance && wanted.has(value)) || descends(kind, wanted.path);
}

export const CAUGHT = native("error", ([error]) => error ?? new Failure(latest));

export const RAISE = lenient(([given]) => {
  const error = given instanceof Namespace ? new Instance(given) : given;
  const kind =
    error instanceof Instance ? error.type?.name : error instanceof Failure ? error.path : undefined;
  return raise(kind ?? doubtOf(error)?.subject ?? "an exception", error);
});
