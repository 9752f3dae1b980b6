// Which input plays which role, and what the inputs that have none are given.
import type { OptionType } from "../../../models/contract";
import { type Form, walk } from "../../form";
import { Closure } from "../../interpreter/functions";
import { bareWord } from "../../known/pricers";
import { Namespace } from "../../values/objects";
import { Thing, Unknown, type Value } from "../../values/value";
import { neighbours, type Slot, typeOf } from "./recipes";
import { type Role, rolesOf, wordsOf } from "./roles";

export interface Cast {
  roles: Map<Slot, Role>;
  all: Set<Role>;
  /** Whether names alone gave every role, to parameters. Otherwise only agreement means anything. */
  isSure: boolean;
}

const NEEDED: Role[][] = [
  ["spot", "forward"],
  ["strike"],
  ["volatility", "variance", "price"],
  ["time"],
  ["rate", "discount"],
];
const GUESSED: Role[] = ["spot", "strike", "time", "rate", "volatility", "yield"];
const MAX_CASTS = { named: 6, guessed: 720 };

/** Settings of a solver, a bump or a report: whatever they are, they do not change what is computed. */
const SETTINGS: [RegExp, number | boolean][] = [
  [/\btol|eps|precision|accura|threshold|\berr/, 1e-8],
  [/iter|tries|attempts/, 100],
  [/\b(?:sims?|simulations?|paths?|trials|samples)\b/, 100],
  [/guess|initial|\bstart|\bseed\b|estimate/, 0.3],
  [/\b(?:low|lower|lo|min)\b/, 0.001],
  [/\b(?:high|upper|hi|max)\b/, 3],
  [/^(?:h|bump|ds|d s|dx)$/, 1e-3],
  [/verbose|debug|print|plot|show|\blog\b/, false],
  [/digits|decimals|round/, 12],
];
const STYLE = /americ|\bam\b|europ|\beu\b|\beuro\b|style|exercise(?! price)|early/;

const wordsIn = ({ name }: Slot): string => wordsOf(name).join(" ");
const typeName = ({ type }: Slot): string => type?.name.replace(/.*\./, "") ?? "";
const isReal = (slot: Slot): boolean =>
  /^(?:(?:long )?double|float\d*|f32|f64|Real|Float\d+|Double)$/.test(typeName(slot));
/** Whether the code that takes it compares it with one of some words. */
function isComparedWith({ name, home: { node, template } }: Slot, words: string): boolean {
  const quoted = String.raw`["'](?:${words})["']`;
  const variable = name.replace(/\W/g, ".");
  const pattern = new RegExp(
    String.raw`\b${variable}\b(?:\.\w+\(\)|\[0\]|\))*\s*(?:[=!]=|in\b|%in%|\.equals\w*|\.startswith)[ (\[=]*${quoted}|(?:switch|strcmpi?)\W+${variable}\W+(?:case\s+)?${quoted}`,
    "i",
  );
  return pattern.test(template.outer.source.text.slice(node.start, node.end));
}

const isKind = (slot: Slot): boolean => !slot.isForced && isComparedWith(slot, "c|p|call|put");
const isStyle = (slot: Slot): boolean =>
  STYLE.test(`${wordsIn(slot)} ${wordsOf(typeName(slot)).join(" ")}`) ||
  isComparedWith(slot, "amer\\w*|euro\\w*");
const isWord = (slot: Slot): boolean =>
  /^(?:bool|string|str|char|symbol)|type|kind|literal|right|flag/i.test(typeName(slot)) ||
  (slot.fallback?.kind === "constant" && /string|boolean/.test(typeof slot.fallback.value));

/** A value of the language's own for a whole number. */
export function whole(number: number, { template }: Closure): Value {
  const [one] = template.outer.module.language.read("(1);", 0);
  let isInteger = false;
  walk(one, (node) => void (isInteger ||= node.kind === "constant" && typeof node.value === "bigint"));
  return isInteger ? BigInt(number) : number;
}

const literalsByForm = new WeakMap<Form, Value[]>();

export function literalsIn(node: Form): Value[] {
  const literals = literalsByForm.get(node) ?? [];
  if (!literalsByForm.has(node))
    walk(
      node,
      (part) =>
        void (part.kind === "constant" && !(part.value instanceof Thing) && literals.push(part.value)),
    );
  literalsByForm.set(node, literals);
  return literals;
}

/** The words that a slot may be compared with, each with its value: enumerators, then strings, nearest first. */
function wordsFor(slot: Slot, subject: Closure): [word: string, value: Value][] {
  const membersOf = (type: Value | undefined): [string, Value][] =>
    type instanceof Namespace
      ? [...type.cells].flatMap(([name, { value }]) =>
          value === undefined || value instanceof Namespace || value instanceof Closure
            ? []
            : [[name, value] as [string, Value]],
        )
      : [];
  const declared = membersOf(typeOf(slot, slot.home)).filter(
    ([, value]) => !(value instanceof Thing && "invoke" in value),
  );
  if (declared.length) return declared;
  const strings = [subject.node, slot.home.node, ...neighbours(subject)]
    .flatMap(literalsIn)
    .filter((one) => typeof one === "string");
  const { module } = subject.template.outer;
  const enums = [...module.cells.values()].flatMap(({ value }) =>
    /type|kind|right|side|style|exercise/i.test(value instanceof Namespace ? value.name : "")
      ? membersOf(value)
      : [],
  );
  const words = [...new Set(strings)].map((word): [string, Value] => [bareWord(word), word]);
  return slot.type && isWord(slot) && /^(?:str|char)/i.test(typeName(slot))
    ? words
    : [...words, ...enums, ...membersOf(subject.owner), ...membersOf(module)];
}

/** Two values of the parameter that chooses between a call and a put, and which each means if its name says. */
export type Pair = [value: Value, type: OptionType | undefined][];

const TYPE_WORD =
  /^(?:(?:eu\w*|vanilla|option)[ _-]?)?(?:(c|call|calls|ce)|(p|put|puts|pe))(?:[ _-]?option)?$/i;
const OPPOSITES = [
  ["call", "put"],
  ["Call", "Put"],
  ["CALL", "PUT"],
  ["c", "p"],
  ["C", "P"],
  ["CE", "PE"],
];

export function pairsFor(slot: Slot, subject: Closure): Pair[] {
  const words = wordsFor(slot, subject);
  const [calls, puts] = [1, 2].map((group) => words.filter(([word]) => TYPE_WORD.exec(word)?.[group]));
  const kindOf = (word: string, value: Value): string =>
    typeof value === "string" && bareWord(value) === word
      ? `${value.replace(word, "")} ${word.length > 2} ${/[a-z]/.test(word)} ${/[A-Z]/.test(word)}`
      : "member";
  const written = calls.flatMap(([word, call]) =>
    puts
      .flatMap(([other, put]) => (kindOf(word, call) === kindOf(other, put) ? [[call, put]] : []))
      .slice(0, 1),
  );
  // Code that names one of a pair takes anything else for the other, which is written in the same way.
  const mentioned = OPPOSITES.flatMap((pair) => {
    const [word = "", value] =
      words.find(([one, its]) => typeof its === "string" && pair.includes(one)) ?? [];
    return typeof value === "string" ? [pair.map((one) => value.replace(word, one))] : [];
  });
  const usual =
    /^(?:bool|int|double|float)/i.test(typeName(slot)) || typeOf(slot, slot.home)
      ? []
      : [...mentioned, ...OPPOSITES];
  const labelled = [...written, ...usual].map(([call, put]): Pair => [
    [call, "call"],
    [put, "put"],
  ]);
  const said = /^(?:is )?(call|put)(?: flag| option)?$/.exec(wordsIn(slot).replace(/^is(?=\w)/, "is "))?.[1];
  const truth: Pair = [
    [true, said as OptionType | undefined],
    [false, said && (said === "call" ? "put" : "call")] as Pair[number],
  ];
  const numbers = [
    [1, -1],
    [1, 0],
    [1, 2],
  ].map((pair): Pair => pair.map((one) => [whole(one, subject), undefined]));
  if (
    /^bool/i.test(typeName(slot)) ||
    (typeof (slot.fallback?.kind === "constant" && slot.fallback.value) === "boolean" &&
      slot.fallback?.kind === "constant")
  )
    return [truth];
  if (/^(?:str|char)/i.test(typeName(slot))) return labelled;
  return said ? [truth, ...labelled] : [...labelled, ...numbers, truth];
}

/** What a slot with no role is given, and whether that is beyond doubt. Undefined leaves it to its default. */
export function settingFor(slot: Slot, subject: Closure): { value: Value | undefined; isHarmless: boolean } {
  const words = wordsIn(slot);
  if (slot.isForced) return { value: undefined, isHarmless: true };
  if (isStyle(slot) && !isReal(slot)) {
    const isFlag =
      /^bool/i.test(typeName(slot)) ||
      (slot.fallback?.kind === "constant"
        ? typeof slot.fallback.value === "boolean"
        : !slot.type && /^(?:is )?(?:americ|europ|early)\w*(?: exercise)?$/.test(words));
    const named = wordsFor(slot, subject);
    const european = named.find(([word]) => /^(?:e|eu|eur|euro|european)$/i.test(word))?.[1];
    const american = named
      .map(([, one]) => one)
      .filter((one) => typeof one === "string")
      .find((one) => /^american$/i.test(bareWord(one)));
    const value = isFlag
      ? /eu/.test(words)
      : (european ??
        american
          ?.replace(/american/, "european")
          .replace(/American/, "European")
          .replace(/AMERICAN/, "EUROPEAN"));
    if (value !== undefined) return { value, isHarmless: true };
  }
  const setting =
    SETTINGS.find(([pattern]) => pattern.test(words))?.[1] ??
    (rolesOf(slot.name)[0] === "volatility" ? 0.3 : undefined);
  if (slot.fallback)
    return {
      value: undefined,
      isHarmless: setting !== undefined || (slot.fallback.kind === "constant" && !slot.fallback.value),
    };
  if (setting !== undefined)
    return {
      value: Number.isInteger(setting) && !isReal(slot) ? whole(Number(setting), subject) : setting,
      isHarmless: true,
    };
  // If it is used, the result names it. A reference may be where a result goes.
  return {
    value:
      slot.isReference && isReal(slot) ? 0 : new Unknown(slot.name, "is an input whose meaning is not known"),
    isHarmless: true,
  };
}

function rolesFor(slot: Slot, mayBeCev: boolean): Role[] {
  if (isKind(slot)) return ["type"];
  if (!slot.isForced && isComparedWith(slot, "amer\\w*|euro\\w*")) return [];
  const named = rolesOf(slot.name).filter((role) => role !== "elasticity" || mayBeCev);
  const words = `${wordsIn(slot)} ${wordsOf(typeName(slot)).join(" ")}`;
  if (isWord(slot) || typeOf(slot, slot.home))
    return !STYLE.test(words) && (named.includes("type") || /option ?type|call|put/.test(words))
      ? ["type"]
      : [];
  if (slot.isReference && isReal(slot) && named.includes("price")) return [];
  return named.filter((role) => role !== "type" || !isReal(slot) || named.length === 1);
}

/** Its name says nothing, or is a letter that may mean anything. */
const isGuessed = (slot: Slot, mayBeCev: boolean): boolean =>
  (!rolesFor(slot, mayBeCev).length || /^[a-fi-jl-mo-pu-z]$/.test(slot.name)) &&
  !slot.fallback &&
  !slot.isForced &&
  !isWord(slot) &&
  !SETTINGS.some(([pattern]) => pattern.test(wordsIn(slot)));

/** The likeliest casts first. With `guesses`, inputs whose names say nothing are tried in each role that is left. */
export function castsOf(
  slots: Slot[],
  { inverts, mayBeCev, guesses }: { inverts: boolean; mayBeCev: boolean; guesses: boolean },
): Cast[] {
  const casts: (Cast & { cost: number })[] = [];
  const chosen = new Map<Slot, Role>();
  const ordered = [...slots.filter(({ isForced }) => !isForced), ...slots.filter(({ isForced }) => isForced)];
  const clashes = (a: Role, b: Role): boolean =>
    a === b || NEEDED.some((group) => group.includes(a) && group.includes(b) && group[0] !== "rate");
  const unnamed = slots.filter((slot) => isGuessed(slot, mayBeCev));
  // A solver that was given the answer would prove nothing.
  const options = ordered.map((slot) =>
    rolesFor(slot, mayBeCev).filter((role) => !inverts || !/^v/.test(role)),
  );
  if (guesses && unnamed.length > GUESSED.length) return [];
  const most = guesses ? MAX_CASTS.guessed : MAX_CASTS.named;
  /** The cost of the last cast that would be kept. */
  let [visits, dearest] = [0, Infinity];

  function visit(i: number, cost: number, isSure: boolean): void {
    const slot = ordered.at(i);
    if (++visits > 20_000 || cost > dearest) return;
    if (!slot) {
      const all = new Set(chosen.values());
      const lacks = NEEDED.map((group) => !group.some((role) => all.has(role)));
      const isWhole =
        all.has("d1") ||
        (!lacks.slice(0, 3).includes(true) &&
          (all.has("time") || !all.has("now")) &&
          (!lacks[3] || all.has("forward")));
      if (isWhole && all.has("price") === inverts)
        casts.push({
          roles: new Map(chosen),
          all,
          cost,
          isSure: isSure && !lacks.includes(true) && !all.has("d1"),
        });
      if (casts.length >= most && casts.length % most === 0)
        dearest = casts.sort((a, b) => a.cost - b.cost)[most - 1].cost;
      return;
    }
    const named = options[i];
    const isGuess = guesses && unnamed.includes(slot);
    const taken = [...chosen]
      .filter(([other]) => other.list === slot.list || slot.isForced)
      .map(([, role]) => role);
    const free = (isGuess ? GUESSED : named).filter(
      (role) =>
        !taken.some((other) => clashes(role, other)) &&
        (!slot.isForced || (role !== "now" && !/^d\d|steps/.test(role))),
    );
    for (const [rank, role] of (slot.isForced ? free.slice(0, 1) : free).entries()) {
      chosen.set(slot, role);
      // The one input that is left over has the one role that is left, unless it may be a real-world drift.
      const isDeduced =
        isGuess &&
        unnamed.length === 1 &&
        role !== "yield" &&
        !/^(?:mu|μ)$|drift|growth|return/.test(wordsIn(slot));
      visit(i + 1, cost + (isGuess ? 3 : rank), isSure && (!isGuess || isDeduced) && !slot.isForced);
      chosen.delete(slot);
    }
    if (!slot.isForced || !free.length || !NEEDED.flat().includes(free[0]))
      visit(
        i + 1,
        cost + ((free.length || named.length) && !slot.isForced ? 4 : 0),
        isSure && !(guesses && named.length && !isGuess && !slot.isForced),
      );
  }
  const isOffered = (group: Role[]): boolean =>
    options.some((roles) => roles.some((role) => group.includes(role)));
  if (
    guesses ||
    isOffered(["d1"]) ||
    (NEEDED.slice(0, 3).every(isOffered) && (!inverts || isOffered(["price"])))
  )
    visit(0, 0, true);
  const forcedIn = ({ roles }: Cast): number => [...roles.keys()].filter(({ isForced }) => isForced).length;
  return casts.sort((a, b) => a.cost - b.cost || forcedIn(a) - forcedIn(b)).slice(0, most);
}
