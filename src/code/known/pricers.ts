// Functions that are known by what they compute: libraries' pricers, and those that the user has given a signature.
import { analyse } from "../../language/analyse";
import type { Defaults, Evaluation } from "../../language/evaluation";
import { invoke } from "../interpreter/calls";
import { type Call, Routine } from "../interpreter/context";
import type { Translation } from "../reading/found";
import { meter } from "../values/budget";
import { List } from "../values/collections";
import { Tensor } from "../values/tensor";
import { doubtOf, isNumeric, Thing, toNumber, Unknown, type Value } from "../values/value";
import { fill, slotsOf } from "./fill";
import { LIBRARY_CONSTANTS } from "./libraries";
import { librarySignatures, type Signature } from "./signatures";

/** One call of the evaluator takes about as long as this many steps. */
const EVALUATION_STEPS = 100;

/** A call as an expression of ours, with what it could not know. */
export interface Translated {
  translation: Translation;
  doubts: Unknown[];
}

/** Evaluates our expressions for the code around them. */
export class Evaluator {
  /** A result is held as a plain number, so its fields are found by its value. Null if two results share one. */
  private readonly results = new Map<number, Translation | null>();

  constructor(private readonly defaults?: Defaults) {}

  valueOf({ translation, doubts }: Translated, { node, scope }: Call): Value {
    meter.steps += EVALUATION_STEPS;
    if (doubts.length) return doubts[0];
    // A sweep is not one value, and could take a long time.
    const outcome = /\[|\.\./.test(translation.source) ? undefined : this.analysed(translation, false);
    if (typeof outcome?.value !== "number") return scope.unknown(node, "has no one value");
    const earlier = this.results.get(outcome.value);
    const isSame = earlier === undefined || earlier?.standalone === translation.standalone;
    this.results.set(outcome.value, isSame ? translation : null);
    return outcome.value;
  }

  evaluationOf(value: number): Evaluation | undefined {
    const translation = this.results.get(value);
    return translation ? this.analysed(translation, true) : undefined;
  }

  private analysed({ source, scope }: Translation, withFields: boolean): Evaluation | undefined {
    const outcome = analyse(source, { scope, defaults: this.defaults, withFields });
    return outcome.error ? undefined : outcome;
  }
}

const elementsOf = (value: Value): Value[] | undefined =>
  value instanceof List ? value.items : value instanceof Tensor ? value.values() : undefined;

/** A symbol or a character is held as its text, with its colon or its quotes. */
export const bareWord = (text: string): string => text.replace(/^:(?=\w+$)|^'(?=.'$)|(?<=^'.)'$/g, "");

/** A number or a word, perhaps in an array of one. */
export function scalarOf(value: Value | undefined): number | string | undefined {
  if (typeof value === "string") return bareWord(value);
  if (isNumeric(value)) return toNumber(value);
  const elements =
    value instanceof Tensor && value.size !== 1 ? undefined : value && !value.doubt && elementsOf(value);
  return elements && elements.length === 1 && !(elements[0] instanceof List)
    ? scalarOf(elements[0])
    : undefined;
}

/** Each parameter's argument, by the language's rules, or undefined if the call does not fit. */
function bind(
  { parameters }: Signature,
  { args, named, unseen, scope }: Call,
): Map<string, Value> | undefined {
  const { language } = scope.module;
  const names = [...parameters.keys()];
  const required = names.filter((name) => parameters.get(name) === undefined);
  const hasPairs = language.name === "matlab" || language.name === "prose";
  const match = (written: string): string | undefined => {
    if (!hasPairs) return language.matchName?.(written, names) ?? names.find((name) => name === written);
    const starts = names.filter((name) => name.toLowerCase().startsWith(written.toLowerCase()));
    return (
      starts.find(({ length }) => length === written.length) ?? (starts.length === 1 ? starts[0] : undefined)
    );
  };
  // MATLAB's `'Yield', 0.02`.
  const first = args.findIndex(
    (one, i) =>
      hasPairs && i >= required.length && i + 1 < args.length && typeof one === "string" && match(one),
  );
  const pairs =
    first < 0
      ? []
      : args
          .slice(first)
          .flatMap((one, i, all) => (i % 2 ? [] : [[String(scalarOf(one)), all[i + 1]] as const]));
  const bound = new Map<string, Value>();
  for (const [written, value] of [...(named ?? []), ...pairs]) {
    const name = match(written);
    if (!name || bound.has(name)) return undefined;
    bound.set(name, value);
  }
  const free = language.matchName ? names.filter((name) => !bound.has(name)) : names;
  for (const [i, value] of (first < 0 ? args : args.slice(0, first)).entries()) {
    if (i >= free.length || bound.has(free[i])) return undefined;
    bound.set(free[i], value);
  }
  return unseen || required.every((name) => bound.has(name)) ? bound : undefined;
}

const namesByExpression = new Map<string, string[]>();

function namesIn({ expression, when = {} }: Signature): string[] {
  const names = namesByExpression.get(expression) ?? (slotsOf(expression) ?? []).map(({ text }) => text);
  namesByExpression.set(expression, names);
  return [...names, ...Object.keys(when)];
}

function translate(rows: Signature[], bound: Map<string, Value>, call: Call): Translated | undefined {
  const { parameters, words } = rows[0];
  const { name: language } = call.scope.module.language;
  const used = new Set(rows.flatMap(namesIn).filter((name) => parameters.has(name)));
  const values = new Map<string, number | string>();
  const doubts = call.unseen ? [call.unseen] : [];
  for (const name of used) {
    const given = bound.get(name);
    const isEmpty =
      language !== "python" &&
      given instanceof Thing &&
      (given instanceof Tensor ? !given.size : elementsOf(given)?.length === 0);
    let value =
      given === undefined || isEmpty ? (call.unseen ? undefined : parameters.get(name)) : scalarOf(given);
    if (value === undefined && given !== undefined)
      doubts.push(doubtOf(given) ?? new Unknown(name, "is not one number"));
    const choices = words?.[name];
    if (choices && value !== undefined) {
      const key = language === "matlab" ? String(value).toLowerCase() : value;
      if (!Object.hasOwn(choices, key))
        doubts.push(new Unknown(JSON.stringify(value), `is not a value that ${name} takes`));
      value = Object.hasOwn(choices, key) ? choices[key] : undefined;
    }
    if (typeof value === "number" && !Number.isFinite(value))
      doubts.push(new Unknown(name, "is not a finite number"));
    else if (value !== undefined) values.set(name, value);
  }
  const numberOf = (expression: string): number => {
    const outcome = analyse(expression, { scope: values });
    return outcome.error ? NaN : Number(outcome.value);
  };
  const row = rows.find(
    ({ when = {}, whereZero }) =>
      Object.entries(when).every(([name, value]) => (values.get(name) ?? value) === value) &&
      (!whereZero || numberOf(whereZero) === 0),
  );
  if (!row) return undefined;
  if (row.needs && !doubts.length && numberOf(row.needs.positive) <= 0)
    doubts.push(new Unknown(row.needs.name, row.needs.reason));
  const missing = new Set([...used].filter((name) => !values.has(name)));
  const filled = (unknown: Set<string>): string =>
    fill(row.expression, values, unknown, true).replace(/ \/ 1$/, "");
  const source = filled(new Set());
  const standalone = missing.size ? filled(missing) : source;
  return {
    translation: {
      source,
      standalone,
      verbatim: false,
      scope: new Map(),
      library: row.label,
      note: row.note,
    },
    doubts,
  };
}

/** A call that does not fit its signature goes to `otherwise`. */
export class KnownPricer extends Routine {
  /** What its latest call was taken to be. */
  latest: Translated | undefined;

  constructor(
    private readonly rows: Signature[],
    private readonly evaluator: Evaluator,
    private readonly otherwise: (call: Call) => Value,
    /** The call that made a frozen distribution, which holds every argument but the first. */
    private readonly frozen?: Call,
  ) {
    super();
  }

  get name(): string {
    return this.rows[0].path;
  }

  invoke(call: Call): Value {
    const { rows, frozen, evaluator } = this;
    const named = new Map([...(call.named ?? []), ...(frozen?.named ?? [])]);
    const whole = frozen
      ? { ...call, args: [...call.args, ...frozen.args], named, unseen: call.unseen ?? frozen.unseen }
      : call;
    const isVector = (value: Value): boolean => value instanceof List && value.items.length > 1;
    const isForLibrary =
      call.scope.module.language.library.has(this.name) && [...whole.args, ...named.values()].some(isVector);
    const bound = isForLibrary || (frozen && call.args.length > 1) ? undefined : bind(rows[0], whole);
    const translated = (this.latest = bound && translate(rows, bound, whole));
    if (!translated) return invoke(this.otherwise(call), call);
    const value = evaluator.valueOf(translated, call);
    const { outputs } = rows[0];
    const fields = outputs && typeof value === "number" && analyse(translated.translation.source);
    return fields && !fields.error
      ? new List(
          outputs.map((name) => fields.fields[name]),
          { kind: "outputs", names: outputs },
        )
      : value;
  }
}

/** SciPy's `ncx2`: its methods take every parameter, or it is called first to fix all but one. */
class Distribution extends Routine {
  constructor(
    readonly name: string,
    private readonly method: (name: string, frozen?: Call) => Value | undefined,
    private readonly frozen?: Call,
  ) {
    super();
  }

  override member(name: string): Value | undefined {
    return this.method(name, this.frozen);
  }

  invoke(call: Call): Value {
    return new Distribution(this.name, this.method, call);
  }
}

/** The known pricers that a language can call, by dotted name. */
export function knownPricers(language: string, evaluator: Evaluator): Map<string, Value> {
  const rows = librarySignatures().filter(({ families }) => families?.some((family) => family === language));
  const pricer = (path: string, frozen?: Call): Value | undefined => {
    const own = rows.filter((row) => row.path === path);
    const otherwise = ({ node, scope }: Call): Value =>
      scope.module.language.library.get(path) ?? scope.unknown(node, "is not a call that VolLens knows");
    return own.length ? new KnownPricer(own, evaluator, otherwise, frozen) : undefined;
  };
  const table = new Map<string, Value>(LIBRARY_CONSTANTS);
  for (const { path, freezes } of rows) {
    table.set(path, pricer(path) ?? null);
    const maker = path.slice(0, path.lastIndexOf("."));
    if (freezes)
      table.set(maker, new Distribution(maker, (name, frozen) => pricer(`${maker}.${name}`, frozen)));
  }
  return table;
}
