// All that the rest of VolLens knows of a model. The catalog, the hover, the playground and the fits follow from it.
import type { Measure } from "../text/format";
import type { Kernel } from "./batch/block";
import type { Fitting } from "./fitting";
import type { Inputs } from "./inputs";

export type { Measure };

/** The values that a number may take: a usual set, or a test with its requirement in words. */
export type Domain =
  | "real"
  | "positive"
  | "non-negative"
  | "count"
  | "probability"
  | { holds: (value: number) => boolean; text: string };

/** In place of the catalog's own: a number, or an expression such as `"30d"`. */
export interface Defaults {
  T?: number | string;
  r?: number | string;
  q?: number | string;
  sigma?: number | string;
  beta?: number | string;
  type?: string;
}

interface ParameterBase {
  name: string;
  aliases?: readonly string[];
  /** A noun phrase: "the strike". */
  meaning: string;
  /** Used when the argument is left out, and reported as assumed. An expression, for a number. */
  default?: string;
  /** The user's setting that takes the place of `default`. */
  setting?: keyof Defaults;
  /** May be left out with nothing to report. */
  optional?: true;
  /** The only methods that read it. */
  methods?: readonly string[];
  /** The parameters that it stands in for. */
  replaces?: readonly string[];
}

export interface NumberParameter extends ParameterBase {
  kind: "number";
  /** Where its value goes in the inputs. */
  key: string;
  domain: Domain;
  measure: Measure;
  /** A typical value, for messages and controls. */
  example: string;
  /** The span of a slider, or of a first sweep. */
  range: readonly [number, number];
  /** Works out the values of the parameters that it replaces. */
  derive?: (inputs: Inputs) => void;
}

export interface ChoiceParameter extends ParameterBase {
  kind: "choice";
  key: "type" | "method" | "match" | "exercise";
  /** Each word, with what it means. */
  choices: Readonly<Record<string, string>>;
  synonyms?: Readonly<Record<string, string>>;
}

interface FlagParameter extends ParameterBase {
  kind: "flag";
  key: "asPrinted";
}

interface DateParameter extends ParameterBase {
  kind: "date";
  key: "date" | "from";
}

export interface DividendsParameter extends ParameterBase {
  kind: "dividends";
  key: "dividends";
  /** Without its quotes. */
  example: string;
}

export type Parameter =
  NumberParameter | ChoiceParameter | FlagParameter | DateParameter | DividendsParameter;

export interface Field<O = Inputs> {
  meaning: string;
  compute(this: void, inputs: O): number;
  measure?: Measure;
  /** A hover leaves out a value below this. */
  shownFrom?: number;
  /** Whether a result carries it unasked. Without this, it does wherever there is a value. */
  isListed?(this: void, inputs: O): boolean;
}

/** The hover's small plot: the value, or a field of it, against one parameter. */
export interface Plot<O = Inputs> {
  over: string;
  field?: string;
  label: string;
  /** Where the curve does something. Without it, the parameter's range. */
  span?(this: void, inputs: O): [low: number, high: number];
}

export interface Method<O = Inputs> {
  meaning: string;
  aliases?: readonly string[];
  price(this: void, inputs: O): number;
  /** It has no error by construction, so Compare starts without it. */
  isExact?: true;
}

/** One of the functions that a model gives. */
export interface Entry {
  summary: string;
  source?: string;
  /** Claims, each of which is tested. */
  examples: readonly string[];
}

export type GreekName = "delta" | "gamma" | "vega" | "theta" | "rho" | "vanna" | "volga" | "dual_delta";

/** `O` is `Inputs` with the keys of the model's own parameters. */
export interface Model<O extends Inputs = Inputs> extends Entry {
  /** Of its function. */
  name: string;
  title: string;
  /** In positional order. After them come `method`, if it has methods, and the `alternatives`. */
  parameters: readonly Parameter[];
  alternatives?: readonly Parameter[];
  /** Names that it must not be given, each with the reason and the parameter that is meant. */
  refuses?: Readonly<Record<string, { reason: string; meant: string }>>;
  /** What follows its title and the kind of option. A swept input is NaN here. */
  gloss?(this: void, inputs: O): string;
  price(this: void, inputs: O): number;
  /** The same `price`, or Greek, for a block of plain European options. */
  kernels?: Partial<Record<string, Kernel>>;
  /** With S held. Vega and rho are per 1.00, and theta per year. */
  greeks?: Partial<Record<GreekName, Field<O>["compute"]>>;
  /** A formula for a European option without cash dividends. Any other's charm is a difference of deltas. */
  charm?(this: void, inputs: O): number;
  /** Mends `then`, a copy of `now` with another spot and time, so that the process is still the same. */
  hold?(this: void, now: O, then: O): void;
  fields?: Readonly<Record<string, Field<O>>>;
  /** Approximations of the price. They give it `method=` and `NAME_error`. */
  methods?: Omit<Entry, "summary"> & { table: Readonly<Record<string, Method<O>>> };
  /** `NAME_iv`, which finds σ and so takes none of `without`. */
  implied?: Entry & {
    title: string;
    without: readonly Parameter[];
    measure?: Measure;
    solve: Field<O>["compute"];
    fields?: Model<O>["fields"];
  };
  /** `NAME_pdf`: the density of the price at expiry, at K. */
  density?: Entry & { at: Field<O>["compute"] };
  plot: Plot<O>;
  /** For the Model view: the parameters that may give a curve each, the fields to list, and the levels to mark. */
  curves?: {
    across?: readonly string[];
    facts?: Readonly<Record<string, string>>;
    marks?: readonly string[];
  };
  /** How it is fitted to an option chain. */
  fit?: Fitting;
}
