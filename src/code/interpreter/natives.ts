// Functions that the interpreter provides. They are the only way out of it, and only a language's tables list them.
import { meter } from "../values/budget";
import { List } from "../values/collections";
import { loseParts } from "../values/objects";
import {
  doubtOf,
  lose,
  Obstacle,
  reserve,
  Thing,
  unfollowed,
  type Unknown,
  type Value,
} from "../values/value";
import { type Call, type Place, Routine } from "./context";

/** An argument that is left out is undefined. A method's first is its object. */
export type Implementation = (args: Value[], call: Call) => Value;

export interface NativeTraits {
  /**
   * Names with spaces between. `x?` may be left out, `*rest` takes any more, and `**` leaves other named
   * arguments in `call.named`. A call that does not fit has no value.
   */
  parameters?: string;
  /** It is called with unknown arguments too. Otherwise an unknown argument is the result. */
  isLenient?: boolean;
  /** It changes its first argument, which is lost if the call cannot be made. */
  mutates?: boolean;
  /** A short way for one double, taken where the result is finite. */
  onDouble?: (x: number) => number;
}

export class Native extends Routine {
  readonly name = "";
  readonly onDouble: NativeTraits["onDouble"];
  private readonly names: string[];
  private readonly required: number;
  private readonly most: number;
  private readonly takesAnyName: boolean;

  constructor(
    private readonly run: Implementation,
    private readonly traits: NativeTraits,
  ) {
    super();
    const words = (traits.parameters ?? "*args").split(" ").filter(Boolean);
    const plain = words.filter((word) => !word.startsWith("*"));
    this.names = plain.map((word) => word.replace("?", ""));
    this.required = plain.filter((word) => !word.endsWith("?")).length;
    this.most = words.some((word) => /^\*\w/.test(word)) ? Infinity : plain.length;
    this.takesAnyName = words.includes("**");
    this.onDouble = traits.onDouble;
  }

  invoke(call: Call): Value {
    const args = call.self === undefined ? call.args : [call.self, ...call.args];
    let doubt = this.traits.isLenient ? undefined : doubtAmong(args, call);
    if (!doubt) {
      try {
        if (call.unseen && !this.takesAnyName) unfollowed(call.unseen);
        return this.run(this.arranged(args, call), call);
      } catch (error) {
        if (!(error instanceof Obstacle)) throw error;
        doubt = call.scope.stopped(call.node, error);
      }
    }
    meter.doubts++;
    if (this.traits.mutates) for (const value of args) lose(value, doubt);
    for (const value of [...args, ...(call.named?.values() ?? [])]) {
      if (value instanceof Routine) lose(value, doubt);
      else loseParts(value, doubt);
    }
    return doubt;
  }

  private arranged(args: Value[], { named, scope }: Call): Value[] {
    if (args.length > this.most) unfollowed();
    if (!named?.size) return args.length < this.required ? unfollowed() : args;
    const { language } = scope.module;
    const arranged: Value[] = [];
    for (const [written, value] of named) {
      const position = this.names.indexOf(language.matchName?.(written, this.names) ?? written);
      if (position >= 0) arranged[position] = value;
      else if (!this.takesAnyName) unfollowed();
    }
    let next = 0;
    for (const value of args) {
      if (next in arranged && !language.matchName) unfollowed();
      while (next in arranged) next++;
      arranged[next++] = value;
    }
    for (let i = 0; i < this.required; i++) if (!(i in arranged)) unfollowed();
    return arranged;
  }
}

function doubtAmong(args: Value[], { named, unseen }: Call): Unknown | undefined {
  for (const value of named ? [...args, ...named.values()] : args) {
    const doubt = doubtOf(value);
    if (doubt) return doubt;
  }
  return unseen;
}

export function native(parameters: string, run: Implementation, traits?: NativeTraits): Native {
  return new Native(run, { parameters, ...traits });
}

/** A function that takes anything, known or not. */
export const lenient = (run: Implementation): Native => native("*args **", run, { isLenient: true });

/** A library from tables, each with the prefixes under which its entries stand. */
export function libraryOf(
  ...tables: [prefixes: string, entries: Record<string, Value>][]
): Map<string, Value> {
  return new Map(
    tables.flatMap(([prefixes, entries]) =>
      prefixes
        .split(" ")
        .flatMap((prefix) => Object.entries(entries).map(([name, value]) => [prefix + name, value] as const)),
    ),
  );
}

/** What a loop over a value yields. */
export function itemsOf(value: Value, place: Place): Iterable<Value> {
  if (doubtOf(value)) unfollowed(value);
  const items =
    place.scope.module.language.each?.(value, place) ?? (value instanceof Thing && value.each?.());
  return items || unfollowed();
}

/** The same as an array of its own, within the budget. */
export function arrayOf(value: Value, place: Place): Value[] {
  const items: Value[] = [];
  for (const item of itemsOf(value, place)) if (items.push(item) % 1024 === 0) reserve(1024, items.length);
  return items;
}

export function isTrue(value: Value, place: Place): boolean {
  if (typeof value === "boolean") return value;
  return doubtOf(value) ? unfollowed(value) : place.scope.module.language.isTrue(value, place);
}

export const NOT = native("value", ([value], call) => !isTrue(value, call));

export const listMaker = (traits?: List["traits"]): Native =>
  lenient((args, { unseen }) => (unseen ? unfollowed(unseen) : new List(args, traits)));

export const APPEND = lenient(([list, item]) => {
  const doubt = doubtOf(list);
  if (doubt) lose(item, doubt);
  else if (list instanceof List) list.push(item);
  return null;
});
