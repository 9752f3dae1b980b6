// Which of several functions of one name a call means. A typedef may come from any header, so this is found at the call.
import { Type } from "../../form";
import { invoke } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import type { Call } from "../../interpreter/context";
import { Closure, Overloads } from "../../interpreter/functions";
import { lenient } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { Cell, doubtOf, isNumeric, toText, type Unknown, type Value } from "../../values/value";
import { viewed } from "./dispatch";
import { repeated, seenBy } from "./fields";
import { BOOL, C_ARRAY, DOUBLE, Initialiser, INT, Pointer, Scalar, STRING } from "./kinds";
import { isCharacter, isFloat, tagOfValue, Wide } from "./numbers";
import { ENUM } from "./typing";

/** A declared type, with what its name leaves out. */
export interface Spelling extends Type {
  scalar?: Scalar;
  /** A pointer or an array. */
  isIndirect?: boolean;
  /** A parameter of a template. */
  isGeneric?: boolean;
}

/** How well an argument suits. A template is exact too, but gives way to a plain function. */
const RANK = { none: 0, made: 1, converted: 2, promoted: 3, generic: 3.9, exact: 4 };

function resolved({ name }: Spelling, { owner, template }: Closure): Value | undefined {
  const { module } = template.outer;
  const [first, ...rest] = name.replace(/<.*/, "").split(".");
  let found: Value | undefined;
  for (let around = owner; around && found === undefined; around = around.outer)
    found = around.find(first)?.value;
  const inner = (outer: Value | undefined, part: string): Value | undefined => {
    const path = doubtOf(outer)?.path;
    return outer instanceof Namespace ? outer.find(part)?.value : path && module.library(`${path}.${part}`);
  };
  return rest.reduce(inner, found ?? module.lookUp(first) ?? module.library(first));
}

function rankOfScalar(scalar: Scalar, value: Value): number {
  const isText = typeof value === "string";
  // A literal would rather be a bool than a std::string, and we do not tell a literal from a variable.
  if (scalar === STRING || (scalar === BOOL && isText && !isCharacter(value)))
    return isText ? RANK.exact : RANK.none;
  if (!isNumeric(value) && !isCharacter(value)) return RANK.none;
  const own = scalar.cast(0n);
  if (own instanceof Wide && value instanceof Wide && !value.width.tag)
    return own.width.bits === value.width.bits && own.width.isSigned === value.width.isSigned
      ? RANK.exact
      : RANK.converted;
  if (typeof own === typeof value && isFloat(own) === isFloat(value) && !tagOfValue(value)) return RANK.exact;
  const isPromoted =
    scalar === DOUBLE
      ? isFloat(value)
      : scalar === INT && (tagOfValue(value) !== undefined || /boolean|string/.test(typeof value));
  return isPromoted ? RANK.promoted : RANK.converted;
}

/** NaN if it is not known. */
function rankOf(type: Spelling, value: Value, option: Closure, self: Value | undefined): number {
  if (type.isGeneric) return RANK.generic;
  if (value instanceof Initialiser) return NaN;
  const meant = type.scalar ?? resolved(type, option);
  const [isPlain, isPointer] = [
    isNumeric(value) || typeof value === "string",
    value instanceof Cell || value instanceof Pointer || value === null,
  ];
  if (type.name === "string") return rankOfScalar(STRING, value);
  const object = type.isIndirect && value instanceof Cell ? value.value : value;
  if (object instanceof Instance) {
    const distance =
      meant instanceof Namespace
        ? (object.type?.lineage().findIndex(({ name }) => name === meant.name) ?? -1)
        : -1;
    if (Boolean(type.isIndirect) !== isPointer) return RANK.none;
    // The choice goes by the type through which it is seen, which may be a base's.
    if (distance >= 0) return RANK.exact - (viewed.has(object) || object === self ? 0 : distance / 20);
    if (type.isIndirect) return meant instanceof Namespace ? RANK.none : NaN;
  }
  if (type.isIndirect && value === 0n) return RANK.converted;
  if (type.isIndirect)
    return isPointer || (value instanceof List && value.traits.kind === C_ARRAY) ? RANK.exact : RANK.none;
  if (meant instanceof Scalar) return rankOfScalar(meant, value);
  if (meant instanceof Namespace && meant.bases.includes(ENUM))
    return tagOfValue(value) === meant.name ? RANK.exact : RANK.none;
  if (meant instanceof Namespace) return meant.find(CONSTRUCTOR) ? RANK.made : RANK.none;
  if (/\b(?:vector|array|pair|tuple|initializer_list)</.test(type.name)) {
    if (!(value instanceof List)) return RANK.none;
    const isNested = /<.*(?:vector|array)</.test(type.name);
    return !value.items.length || doubtOf(value.items[0]) || isNested === value.items[0] instanceof List
      ? RANK.exact
      : RANK.none;
  }
  return isPlain && /\b(?:function|map|complex)\b/.test(type.name) ? RANK.none : NaN;
}

/** Each argument's rank, or undefined if the function cannot be the one. */
function ranksOf(option: Closure, { args, frame }: Call): number[] | undefined {
  const { parameters } = option;
  const isVariadic = parameters.at(-1)?.collects !== undefined;
  if (parameters.slice(args.length).some((one) => !one.fallback && !one.collects)) return undefined;
  if (args.length > parameters.length && !isVariadic) return undefined;
  const ranks = args.map((value, i) => {
    const { type = { name: "", isGeneric: true } } = parameters.at(i) ?? {};
    return doubtOf(value) ? NaN : rankOf(type, value, option, frame.self);
  });
  return ranks.includes(RANK.none) ? undefined : [...ranks, isVariadic ? RANK.generic : RANK.exact];
}

const isBetter = (ranks: number[], others: number[]): boolean =>
  ranks.some((rank, i) => rank > others[i]) &&
  ranks.every((rank, i) => rank >= others[i] || Object.is(rank, others[i]));

/** The same for two declarations of one function. */
function keyOf(option: Closure): string {
  const keys = option.node.parameters.map(
    ({ type = { name: "" }, isReference }: { type?: Spelling; isReference?: boolean }) => {
      const meant = type.isGeneric ? undefined : (type.scalar ?? resolved(type, option));
      const zero = meant instanceof Scalar && meant !== STRING ? meant.cast(0n) : undefined;
      const scalar = zero instanceof Wide ? JSON.stringify(zero.width) : zero !== undefined && typeof zero;
      const name = type.isGeneric ? "template" : scalar || type.name.replace(/^[\w.]*\./, "");
      return `${name}${type.isIndirect ? "*" : ""}${isReference ? "&" : ""}`;
    },
  );
  return keys.join();
}

/** A function is not seen before it is declared, unless it is a member. */
function isSeen(option: Closure, { scope, node }: Call): boolean {
  const { template, owner } = option.declaration ?? option;
  return owner !== undefined || template.outer.source !== scope.source || template.node.start <= node.start;
}

class Candidates extends Overloads {
  private all: Closure[] | undefined;
  private standard: Value | undefined;

  /** A definition takes the place of its prototype. */
  override with(added: Closure): Overloads {
    const twin = this.options.find((one) => keyOf(one) === keyOf(added));
    if (twin?.node.body && !added.node.body) return this;
    added.declaration = twin?.node.body ? twin.declaration : twin;
    return new Candidates(this.name, [...this.options.filter((one) => one !== twin), added]);
  }

  override invoke(call: Call): Value {
    const standard = this.standardFor(call);
    if (standard !== undefined) return invoke(standard, call);
    const self = call.self ?? call.frame.self;
    const chosen = self instanceof Instance && repeated.has(self) ? this.choose(call) : undefined;
    const isShown = self instanceof Instance && chosen instanceof Closure && chosen.isMethod;
    return isShown ? seenBy(self, chosen.owner, () => super.invoke(call)) : super.invoke(call);
  }

  override choose(call: Call): Closure | Unknown {
    const options = (this.all ??= this.withInherited());
    if (options.length === 1 && this.standardFor(call) === undefined) return options[0];
    const seen = options.filter((one) => isSeen(one, call));
    const viable = (seen.length && call.args.every(isNumeric) ? seen : options).flatMap((option) => {
      const ranks = ranksOf(option, call);
      return ranks ? { option, ranks } : [];
    });

    const best = viable.filter(({ ranks }) => !viable.some((other) => isBetter(other.ranks, ranks)));
    if (best.length === 1 && this.standardFor(call) === undefined) return best[0].option;
    return call.args.map(doubtOf).find(Boolean) ?? call.scope.unknown(call.node, "matches no one definition");
  }

  /** A virtual method's other overloads can be reached through its base. */
  private withInherited(): Closure[] {
    const bases =
      this.name === CONSTRUCTOR || this.name === "operator="
        ? []
        : (this.options.at(0)?.owner?.lineage().slice(1) ?? []);
    const inherited = bases.flatMap(({ cells }) => {
      const found = cells.get(this.name)?.value;
      return found instanceof Overloads ? found.options : [];
    });
    const all = [...this.options, ...inherited];
    return all.filter(
      (one, i) => i < this.options.length || all.findIndex((other) => keyOf(other) === keyOf(one)) === i,
    );
  }

  /** `exp` for the user's own numbers does not hide the one for doubles. */
  private standardFor(call: Call): Value | undefined {
    const standard = (this.standard ??= call.scope.module.language.library.get(`std.${this.name}`) ?? null);
    if (standard === null || this.isMethod || !call.args.every((one) => isNumeric(one) || doubtOf(one)))
      return undefined;
    const takesNumbers = (option: Closure): boolean =>
      ranksOf(option, { ...call, args: call.args.map((one) => (doubtOf(one) ? 0 : one)) })?.includes(
        RANK.made,
      ) === false;
    return this.options.some(takesNumbers) ? undefined : standard;
  }
}

/** Comes before a function's declaration, so that C++'s rules choose among those of its name. */
export const PREPARE = lenient(([name, owner], { frame, scope }) => {
  const home = owner ?? frame.owner ?? scope.module;
  const cell = home instanceof Namespace ? home.cell(toText(name)) : undefined;
  if (cell && !(cell.value instanceof Overloads)) cell.value = new Candidates(cell.name, []);
  return null;
});

/** Gives definitions the defaults that their prototypes have, and adds the prototypes that they do not define. */
export function withPrototypes({ name, options }: Overloads, declared: Overloads): Overloads {
  const prototypes = declared.options.filter(({ node }) => !node.body);
  return options.reduce<Overloads>((all, one) => all.with(one), new Candidates(name, prototypes));
}
