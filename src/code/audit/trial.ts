// Runs a function on probes, and collects the numbers that it gives.
import { bs, cev } from "../../models/all";
import type { OptionType } from "../../models/contract";
import type { Model } from "../../models/description";
import { normalCdf, normalPdf } from "../../numerics/normal";
import { type Form, walk } from "../form";
import type { Call, Routine } from "../interpreter/context";
import { Closure } from "../interpreter/functions";
import { erf, erfc } from "../libraries/mathematics";
import { undone } from "../reading/program";
import { numberIn, resultsIn } from "../reading/user-call";
import { BUDGET, meter, OVER_BUDGET } from "../values/budget";
import { doubtOf, isNumeric, Raised, Single, toNumber, type Value } from "../values/value";
import { type Cast, settingFor, whole } from "./inputs/casting";
import { FEEDS, given, marketOf, type Probe, type Reading } from "./conventions";
import { modelNamed } from "./inputs/meaning";
import { exact, type Market } from "./quantities";
import type { Recipe, Slot } from "./inputs/recipes";

/** The numbers of one run by their labels, which is "" for a lone result; or why there are none. */
export interface Run {
  numbers: Map<string, number>;
  obstacle?: string;
  steps: number;
}

/** What all the trials of one function may spend. */
export interface Purse {
  /** The meter's reading at which nothing more is run. */
  limit: number;
  perRun: number;
}

/** A function of one number, of the user's, that stands for one of the normal distribution's. */
export interface StandIn {
  closure: Closure;
  name: string;
  exact: (x: number) => number;
  worst: { x: number; error: number };
}

const SPECIAL: [name: string, exact: (x: number) => number, spelling: RegExp][] = [
  ["N(x)", normalCdf, /cdf|cum|^cnd|^n$|normsdist/i],
  ["the normal density", normalPdf, /pdf|dens/i],
  ["erf", erf, /^erf$/i],
  ["erfc", erfc, /^erfc$/i],
];
/** The logistic curves that pass for N(x) are within this of it. */
export const CRUDE = 0.02;
/** Setting a run up and undoing it costs about as much as this many steps. */
const STEPS_PER_RUN = 300;
const POINTS = [-3, -2, -1.3, -0.7, -0.2, 0.1, 0.5, 0.9, 1.6, 2.5];

/** The names in a function's last `return a, b`, which label its results. */
function returnedNames({ node }: Closure): (string | undefined)[] {
  let last: Form | undefined =
    node.givesLast && node.body?.kind === "block" ? node.body.body.at(-1) : undefined;
  walk(node, (part) => {
    if (part.kind === "jump" && part.value?.kind === "call") last = part.value;
    return part === node || part.kind !== "function";
  });
  const nameOf = (part: Form | undefined): string | undefined =>
    part?.kind === "name" || part?.kind === "member"
      ? part.name
      : part?.kind === "call" && /^(?:round|float|max)$|^$/.test(nameOf(part.callee) ?? "")
        ? nameOf(part.args.at(0)?.value)
        : part?.kind === "call"
          ? nameOf(part.callee)
          : undefined;
  return last?.kind === "call" ? last.args.map(({ value }) => nameOf(value)) : [];
}

/** One way to call one function. */
export class Trial {
  /** For the parameter that counts a tree's steps. Undefined leaves its default. */
  steps: number | undefined = 100;
  /** Whether the user's N(x) and its kin are replaced by exact ones. */
  isIdeal = false;
  standIns: StandIn[] = [];
  /** Whether it calls a pricer more than once, as a difference quotient does. */
  bumps = false;
  isSingle = false;
  readonly isSure: boolean;
  readonly model: Model;
  private readonly settings: Map<Slot, Value | undefined>;
  private readonly runs = new WeakMap<Probe, Map<string, Run>>();
  private readonly takesModelValue: boolean;
  private readonly choices: (Value | undefined)[] = [];
  private isStudied = false;
  private readonly labels: (string | undefined)[];
  private readonly integer: (number: number) => Value;

  constructor(
    readonly closure: Closure,
    readonly recipe: Recipe,
    readonly cast: Cast,
    private readonly purse: Purse,
  ) {
    const settings = recipe.slots
      .filter((slot) => !cast.roles.has(slot))
      .map((slot) => [slot, settingFor(slot, closure)] as const);
    this.settings = new Map(settings.map(([slot, { value }]) => [slot, value]));
    this.isSure = cast.isSure && settings.every(([, { isHarmless }]) => isHarmless);
    this.takesModelValue = (["price", "discount", "d1", "d2"] as const).some((role) => cast.all.has(role));
    this.model = cast.all.has("elasticity") ? cev : (modelNamed([closure.name, ...recipe.names]) ?? bs);
    this.labels = returnedNames(closure);
    const hasIntegers = typeof whole(1, closure) === "bigint";
    this.integer = (number) => (hasIntegers && Number.isInteger(number) ? BigInt(number) : number);
  }

  /** The same with no runs kept, and the user's own N(x). */
  afresh(): Trial {
    return Object.assign(Object.create(this) as Trial, {
      runs: new WeakMap(),
      isIdeal: false,
      purse: { limit: Infinity, perRun: BUDGET.steps },
    });
  }

  slotOf(role: string): Slot | undefined {
    return [...this.cast.roles].find(([, one]) => one === role)?.[0];
  }

  market(probe: Probe, reading: Reading, type: OptionType): Market {
    return marketOf(probe, reading, this.cast.all, type, this.model);
  }

  /** `choice` is what the parameter for the kind of option is given, and `type` what that is taken to mean. */
  run(probe: Probe, reading: Reading, choice: Value | undefined, type: OptionType): Run {
    if (!this.choices.includes(choice)) this.choices.push(choice);
    const { feed, cev: elasticity } = reading;
    // Most readings give a function the same inputs.
    const market = this.takesModelValue ? Object.values(this.market(probe, reading, type)).join() : "";
    const key = `${this.isIdeal}${this.steps} ${this.choices.indexOf(choice)}${FEEDS.indexOf(feed)}${elasticity?.name}${elasticity?.isScale}${market}`;
    const runs = this.runs.get(probe) ?? new Map<string, Run>();
    let run = runs.get(key);
    if (!run) this.runs.set(probe, runs.set(key, (run = this.runAnew(probe, reading, choice, type))));
    return run;
  }

  private runAnew(probe: Probe, reading: Reading, choice: Value | undefined, type: OptionType): Run {
    const market = this.market(probe, reading, type);
    const values = new Map(this.settings);
    for (const [slot, role] of this.cast.roles) {
      if (role === "type") values.set(slot, choice);
      else if (role === "steps")
        values.set(slot, this.steps === undefined ? undefined : this.integer(this.steps));
      else {
        const number = given(role, probe, reading, this.cast.all, market, () => exact("price", market));
        // A parameter that is an integer would cut the probe short.
        const isInteger =
          slot.type?.convert && /^(?:unsigned|int|long|short|size_t|[iu]\d\d)/.test(slot.type.name);
        if (isInteger && !Number.isInteger(number))
          return { numbers: new Map(), obstacle: `${slot.name} is an integer`, steps: 0 };
        values.set(
          slot,
          reading.feed.inDays && /^(?:time|now|delivery)$/.test(role) ? this.integer(number) : number,
        );
      }
    }
    const { purse } = this;
    if ((meter.steps += STEPS_PER_RUN) > purse.limit)
      return { numbers: new Map(), obstacle: `it ${OVER_BUDGET.steps}`, steps: 0 };
    const run = this.perform(values);
    // A solver that fails to converge once will do so again.
    if (run.steps > purse.perRun) purse.perRun = Math.max(purse.perRun / 5, BUDGET.steps / 25);
    return run;
  }

  private perform(values: Map<Slot, Value | undefined>): Run {
    const { machine } = this.closure.template.outer.module;
    const isFirst = !this.isStudied;
    const seen: [Routine, Call][] = [];
    machine.overrule = (routine, call) => {
      if (isFirst && seen.length < 200) seen.push([routine, call]);
      const standIn = this.isIdeal ? this.standIns.find(({ closure }) => closure === routine) : undefined;
      return standIn && call.args.length === 1 && isNumeric(call.args[0])
        ? standIn.exact(toNumber(call.args[0]))
        : undefined;
    };
    const run: Run = { numbers: new Map(), steps: 0 };
    const { steps } = meter;
    undone(this.purse.perRun, () => {
      try {
        const { result, left } = this.recipe.run((slot) => values.get(slot));
        this.collect("", result, run, this.labels);
        if (!run.numbers.size && !run.obstacle)
          for (const [name, value] of left) this.collect(name, value, run);
        machine.overrule = undefined;
        run.steps = meter.steps - steps;
        if (isFirst && run.numbers.size) this.study(seen);
      } catch (error) {
        const { node, template } = this.closure;
        run.steps = meter.steps - steps;
        const doubt = error instanceof Raised ? undefined : template.outer.stopped(node, error);
        run.obstacle = doubt ? `${doubt.subject} ${doubt.reason}` : `it raises ${(error as Raised).kind}`;
      } finally {
        machine.overrule = undefined;
      }
    });
    return run;
  }

  private collect(
    label: string,
    value: Value,
    run: Run,
    labels: (string | undefined)[] = [],
    depth = 0,
  ): void {
    const doubt = doubtOf(value);
    // JavaScript's toFixed gives text.
    const number = typeof value === "string" && /^-?\d+\.\d+$/.test(value) ? Number(value) : numberIn(value);
    this.isSingle ||= value instanceof Single;
    if (doubt) run.obstacle ??= doubt.dependence.replace(/^depends on (.*?), which/, "$1");
    else if (number !== undefined && Number.isFinite(number)) run.numbers.set(label, number);
    else if (number !== undefined) run.obstacle ??= "it gives no finite number";
    const results = doubt || number !== undefined || depth > 1 ? [] : (resultsIn(value) ?? []);
    for (const [i, [name, part]] of results.entries()) {
      const own =
        name ??
        (labels.length === results.length && labels.indexOf(labels[i]) === labels.lastIndexOf(labels[i])
          ? labels[i]
          : undefined);
      this.collect([label, own ?? `[${i}]`].filter(Boolean).join("."), part, run, [], depth + 1);
    }
  }

  /** Looks at the functions that the first run called. */
  private study(seen: [Routine, Call][]): void {
    this.isStudied = true;
    const repeated = seen.filter(([routine], i) => seen.findIndex(([other]) => other === routine) < i);
    this.bumps = repeated.some(
      ([{ name }, { args }]) =>
        !/^_?(?:get_?|calc\w*)?d_?[12]/i.test(name) &&
        (args.length >= 4 || /price|value|call|put|constructor/i.test(name)),
    );
    const ofOneNumber = new Map(
      seen.filter(([, { args }]) => args.length === 1 && isNumeric(args[0]) && typeof args[0] !== "bigint"),
    );
    this.standIns = [...ofOneNumber].flatMap(
      ([closure, call]) =>
        (closure instanceof Closure && closure !== this.closure && standInFor(closure, call)) || [],
    );
  }
}

function standInFor(closure: Closure, call: Call): StandIn | undefined {
  const at = (x: number): number => {
    try {
      return numberIn(closure.invoke({ ...call, args: [x] })) ?? NaN;
    } catch (error) {
      if (error instanceof Raised) return NaN;
      throw error;
    }
  };
  const values = POINTS.map(at);
  const measured = SPECIAL.map(([name, exact, spelling]) => {
    const errors = POINTS.map((x, i) => ({ x, error: Math.abs(values[i] - exact(x)) }));
    const worst = errors.reduce((a, b) => (b.error > a.error ? b : a));
    return {
      closure,
      name,
      exact,
      worst,
      isNamed: spelling.test(closure.name) && !values.some(Number.isNaN),
    };
  });
  const found =
    measured.find(({ worst }) => worst.error <= CRUDE && !values.some(Number.isNaN)) ??
    measured.find(({ isNamed }) => isNamed);
  return found && found.worst.error > 1e-13 ? found : undefined;
}
