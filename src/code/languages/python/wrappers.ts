// The user's functions with a step before each call. They are still closures, so their calls have hovers.
import type { Call } from "../../interpreter/context";
import { Closure } from "../../interpreter/functions";
import { native } from "../../interpreter/natives";
import { Dict } from "../../values/collections";
import { Instance, type Namespace } from "../../values/objects";
import { doubtOf, type Value } from "../../values/value";
import { EnumMember } from "./values";

/** What the decorators of a class's functions said of each, by its name. */
export type Roles = Map<string, Closure["role"] | "static">;

/** A plain function that a class holds, such as a decorator's wrapper. The object is its first argument. */
class Method extends Closure {
  constructor(
    private readonly inner: Closure,
    private readonly given: Closure["role"],
  ) {
    super(inner.template, inner.frame);
  }

  override get role(): Closure["role"] {
    return this.given;
  }

  override get isMethod(): boolean {
    return true;
  }

  override invoke({ self, ...call }: Call): Value {
    return this.inner.invoke({ ...call, args: self === undefined ? call.args : [self, ...call.args] });
  }
}

export const rolesIn = new WeakMap<Namespace, Roles>();

export function makeMethods(type: Namespace): void {
  for (const [name, cell] of type.cells) {
    const [{ value }, role] = [cell, rolesIn.get(type)?.get(name)];
    if (value instanceof Closure && !value.isMethod && role !== "static") cell.set(new Method(value, role));
  }
}

/** A recursive tree is only affordable with its cache, and a cached result may be stale. Nothing is evicted. */
class Cached extends Closure {
  private readonly results = new Dict();
  private readonly objects: Value[] = [];

  constructor(private readonly inner: Closure) {
    super(inner.template, inner.frame);
  }

  override invoke(call: Call): Value {
    const parts = [call.self ?? null, ...call.args, ...[...(call.named ?? [])].flat()].map((one) =>
      this.keyOf(one),
    );
    const key = parts.includes(undefined) || call.unseen || this.results.doubt ? undefined : parts.join();
    const known = key === undefined ? undefined : this.results.get(key);
    if (known !== undefined && !doubtOf(known)) return known;
    const result = this.inner.invoke(call);
    if (key !== undefined && !doubtOf(result)) this.results.set(key, result);
    return result;
  }

  private keyOf(value: Value): string | undefined {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || !value) return String(value);
    if (!(value instanceof Instance || value instanceof EnumMember) || value.doubt) return undefined;
    if (!this.objects.includes(value)) this.objects.push(value);
    return `#${this.objects.indexOf(value)}`;
  }
}

/** `lru_cache`, with or without its options. */
export const CACHE: Value = native(
  "*args **",
  ([routine]) =>
    routine instanceof Closure
      ? new Cached(routine)
      : typeof routine === "object" && routine
        ? routine
        : CACHE,
  { isLenient: true },
);
