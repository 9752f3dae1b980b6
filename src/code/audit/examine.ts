// Tries the ways to call one function, and keeps the kindest verdict on each of its outputs.
import type { Closure } from "../interpreter/functions";
import { BUDGET, meter } from "../values/budget";
import { type Cast, castsOf, type Pair, pairsFor } from "./inputs/casting";
import { FEEDS, readingsOf, SCREEN } from "./conventions";
import type { Output } from "./fit";
import { judge, recognise } from "./judge";
import { type Claim, type Judgement, unrecognised } from "./judgement";
import { AMERICAN, EXOTIC, meaningOf, OTHER_CONTRACT, OTHER_QUANTITY } from "./inputs/meaning";
import { type Recipe, recipesOf } from "./inputs/recipes";
import { readAsPricer, rolesOf } from "./inputs/roles";
import { type Purse, type Run, Trial } from "./trial";

/** For all the probes of one function. Past it no other way is tried, and nothing is accused. */
const STEPS = 12_000_000;
/** Of those, for trying inputs whose names say nothing in every role. */
const GUESSING_STEPS = 1_500_000;
/** A tree that is too slow with the usual steps is tried with these, as one that recurses must be. */
const FEWER_STEPS = [40, 12];

const KINDNESS = ["agrees", "approximates", "differs", "unrecognised"];
const isRight = ({ verdict }: Judgement): boolean => verdict === "agrees" || verdict === "approximates";

/** A function that has no name of its own takes that of the variable that it is given to. */
export function nameOf({ node, template, owner }: Closure): string {
  const before = template.outer.source.text.slice(Math.max(0, node.start - 120), node.start);
  const isUnnamed = /^(?:lambda|anonymous|)$/.test(node.name);
  if (/^(?:constructor|__init__)$/.test(node.name) && owner) return owner.name;
  return (
    (isUnnamed && /([\p{L}_$][\p{L}\p{N}_.$]*)\s*(?::[^=\n]*)?(?:=|<-|:)\s*$/u.exec(before)?.[1]) || node.name
  );
}

const spaced = (names: string[]): string => names.join(" ").replace(/([a-z])([A-Z])|_/g, "$1 $2");

function claimOf({ trial, label }: Output, said: Pair[number][1]): Claim {
  const { closure, recipe } = trial;
  const { path, text } = closure.template.outer.source;
  const [own, named] = [meaningOf(label), meaningOf(nameOf(closure))];
  const classes = recipe.names.map(meaningOf);
  const inverts = trial.cast.all.has("price");
  // A labelled output is what its label says; "call" among the results of `delta()` is a delta.
  const inherits = !label || own.type !== undefined;
  const greekOfClass = classes.map(({ quantity }) => quantity).find((one) => one !== "price" && one !== "iv");
  const stated =
    own.quantity ??
    (inherits
      ? named.quantity === "price"
        ? (greekOfClass ?? "price")
        : (named.quantity ?? greekOfClass)
      : undefined);
  const isOption =
    inherits &&
    !/\bgreeks?\b/.test(`${named.text} ${classes.map(({ text }) => text).join(" ")}`) &&
    (own.isOption ||
      named.isOption ||
      (!named.quantity && named.isPlain && classes.some((one) => one.isOption)));
  const quantity = stated ?? (isOption ? "price" : undefined);
  const types = new Set(
    [
      said ?? own.type ?? named.type,
      ...((said ?? own.type ?? named.type) ? [] : classes.map(({ type }) => type)),
    ].filter(Boolean),
  );
  const exotic = EXOTIC.exec(spaced([label, nameOf(closure), ...recipe.names]));
  const names = spaced([label, nameOf(closure)]);
  // A method of an American option may give the European price, if it says so.
  const isAmerican = AMERICAN.test(
    /europ|scholes|\bbsm?\b/i.test(names) ? names : spaced([names, ...recipe.names]),
  );
  const context = `${path.split("/").slice(-2).join(" ").replaceAll("_", " ")} ${text.slice(Math.max(0, closure.node.start - 200), closure.node.end)}`;
  const around =
    EXOTIC.exec(context) ?? (isAmerican ? null : AMERICAN.exec(`${context} ${recipe.names.join()}`));
  let doubt: Claim["doubt"];
  if (exotic)
    doubt = { weight: "much", reason: `its name suggests another contract or method ("${exotic[0]}")` };
  else if (!own.isPlain || !named.isPlain || (quantity === "iv") !== inverts)
    doubt = { weight: "much", reason: "it matches no formula, and its name may mean something else" };
  else if (around)
    doubt = {
      weight: "some",
      reason: `it matches no formula, and the code speaks of something else ("${around[0]}")`,
    };
  else if (classes.some(({ isPlain }) => !isPlain))
    doubt = { weight: "some", reason: "it matches no formula, and its class may mean something else" };
  return {
    quantity: inverts && quantity ? "iv" : quantity,
    isExplicit:
      stated !== undefined && (stated !== "price" || /price|premium/.test(`${own.text} ${named.text}`)),
    type: types.size === 1 ? [...types][0] : undefined,
    isAmerican,
    doubt,
  };
}

/** The first feed on which it gives numbers, with as many steps as it can bear. */
function firstRun(trial: Trial, choice: Pair[number][0] | undefined): Run {
  const run = (feed: (typeof FEEDS)[number]): Run =>
    trial.run(SCREEN[0], readingsOf(feed, trial.cast.all, [])[0], choice, "call");
  let first = run(FEEDS[0]);
  for (const steps of trial.cast.all.has("steps") ? FEWER_STEPS : []) {
    if (first.steps < 150_000 && !/budget|finite/.test(first.obstacle ?? "")) break;
    trial.steps = steps;
    first = run(FEEDS[0]);
  }
  const mayBeUnits = !first.numbers.size && /raises|integer|finite|^$/.test(first.obstacle ?? "");
  return (
    (mayBeUnits &&
      FEEDS.slice(1, 4)
        .map(run)
        .find(({ numbers }) => numbers.size)) ||
    first
  );
}

/** The pairs of values for the kind of option that are worth trying: those that it tells apart, each outcome once. */
function usablePairs(trial: Trial): (Pair | [[undefined, undefined]])[] {
  const slot = trial.slotOf("type");
  if (!slot) return [[[undefined, undefined]]];
  const byOutcome = new Map<string, Pair>();
  const pairs = pairsFor(slot, trial.closure);
  let same: Pair | undefined;
  for (const pair of pairs) {
    const runs = pair.map(([value]) => firstRun(trial, value));
    if (/budget|random/.test(runs[0].obstacle ?? "")) return [pair];
    if (runs.some(({ numbers }) => !numbers.size)) continue;
    const [first, second] = runs.map(({ numbers }) => [...numbers].join());
    if (first === second) same ??= [[pair[0][0], undefined]];
    else if (!byOutcome.has(`${first} ${second}`)) byOutcome.set(`${first} ${second}`, pair);
  }
  return byOutcome.size ? [...byOutcome.values()].slice(0, 4) : same ? [same] : pairs.slice(0, 1);
}

/** By label, a judgement for each kind of option. */
type Findings = Map<string, Judgement[]>;

const rankOf = (judgements: Judgement[]): number =>
  judgements.reduce((sum, { verdict }) => sum + KINDNESS.indexOf(verdict), 0) / judgements.length;

function findingsOf(
  trial: Trial,
  pair: ReturnType<typeof usablePairs>[number],
  mayAccuse: boolean,
  isQuick: boolean,
): Findings {
  const findings: Findings = new Map();
  for (const [choice, said] of pair) {
    const { numbers, obstacle } = firstRun(trial, choice);
    if (!numbers.size) return new Map(obstacle ? [["", [unrecognised({ trial, label: "" }, obstacle)]]] : []);
    trial.isIdeal = true;
    let feeds = isQuick ? FEEDS.slice(0, 1) : FEEDS;
    const outputs = [...numbers.keys()]
      .map((label) => ({ trial, label, choice }))
      .map((output) => ({ output, claim: claimOf(output, said) }));
    // Once one output has shown how the inputs are read, the others are read so too.
    for (const { output, claim } of outputs.sort(
      (a, b) => Number(!a.claim.quantity) - Number(!b.claim.quantity),
    )) {
      const [role] = rolesOf(output.label.replace(/.*\./, ""));
      if (OTHER_QUANTITY.test(meaningOf(output.label).text)) continue;
      // A constructor keeps its inputs.
      if (
        role &&
        role !== "price" &&
        (claim.quantity ?? "price") === "price" &&
        !trial.cast.all.has("price") &&
        role !== "type"
      )
        continue;
      const fit = recognise(output, claim, feeds);
      if (fit) feeds = [fit.reading.feed];
      if (!fit && output.label && !claim.quantity) continue;
      const doubt = mayAccuse ? claim.doubt : { weight: "much" as const, reason: "it matches no formula" };
      findings.set(output.label, [
        ...(findings.get(output.label) ?? []),
        judge(output, { ...claim, doubt }, fit),
      ]);
    }
  }
  return findings;
}

const forcedIn = ({ roles }: Cast): number => [...roles.keys()].filter(({ isForced }) => isForced).length;
const allOf = (findings: Findings): Judgement[] => [...findings.values()].flat();

/** Keeps the kinder of each output's judgements. A way that leaves out an input must not excuse one that misuses it. */
function merge(best: Findings, found: Findings, cast: Cast): void {
  for (const [label, judgements] of found) {
    const earlier = best.get(label);
    const ignoresMore = (["yield", "steps", "type"] as const).some(
      (role) =>
        !cast.all.has(role) &&
        earlier?.some(
          ({ verdict, output }) =>
            output.trial.cast.all.has(role) &&
            (role === "yield" ? verdict === "differs" : gaveNumbers(output)),
        ),
    );
    if (!earlier || (rankOf(judgements) < rankOf(earlier) && !ignoresMore)) best.set(label, judgements);
  }
}

const gaveNumbers = ({ trial, choice }: Output): boolean => firstRun(trial, choice).numbers.size > 0;

/** An object may carry a yield for other functions than this one, which then has none. */
function leavesYieldAlone(trial: Trial, choice: Output["choice"]): boolean {
  if ((trial.slotOf("yield")?.list ?? trial.closure) === trial.closure) return false;
  const [reading] = readingsOf(FEEDS[0], trial.cast.all, []);
  const [paying, dry] = [SCREEN[0], { ...SCREEN[0], q: 0 }].map((probe) =>
    [...trial.run(probe, reading, choice, "call").numbers].join(),
  );
  return paying !== "" && paying === dry;
}

/** Only the likeliest cast that gives numbers may accuse. Casts that are guessed are tried in the plainest units alone. */
function tryCasts(
  closure: Closure,
  recipe: Recipe,
  casts: Cast[],
  purse: Purse,
  areGuessed: boolean,
): Findings {
  const best: Findings = new Map();
  const behaviours = new Set<string>();
  let working: Cast | undefined;
  for (const [i, cast] of casts.entries()) {
    if (working && forcedIn(cast) > forcedIn(working) && working.isSure) continue;
    const trial = new Trial(closure, recipe, cast, purse);
    for (const [j, pair] of usablePairs(trial).entries()) {
      const results = pair.flatMap(([choice]) => [...firstRun(trial, choice).numbers]);
      if (leavesYieldAlone(trial, pair[0][0])) break;
      const behaviour = [[...cast.all].sort(), results, pair.map(([, said]) => said), trial.isSure].join();
      if (results.length && behaviours.has(behaviour)) continue;
      behaviours.add(behaviour);
      const found = findingsOf(
        trial,
        pair,
        !working && j === 0 && (!areGuessed || cast.isSure),
        areGuessed && !cast.isSure,
      );
      if (results.length) working ??= cast;
      const isCutShort = meter.steps > purse.limit;
      // Some convention may not have been tried.
      const excused = (one: Judgement): Judgement =>
        isCutShort && one.verdict === "differs"
          ? unrecognised(one.output, "it is too slow to try in every way")
          : one;
      merge(best, new Map([...found].map(([label, some]) => [label, some.map(excused)])), cast);
      if (isCutShort || (best.size && allOf(best).every(isRight))) return best;
    }
    if (
      allOf(best).some(({ reason = "" }) => /random|budget|reads /.test(reason)) ||
      (areGuessed && !working && i > 10)
    )
      break;
  }
  return best;
}

function examineRecipe(closure: Closure, recipe: Recipe, purse: Purse): Findings {
  const name = nameOf(closure);
  const { quantity, isOption, text } = meaningOf(
    /^(?:__call__|operator ?\(\))$/.test(name) ? (recipe.names.at(0) ?? name) : name,
  );
  const body = closure.template.outer.source.text.slice(closure.node.start, closure.node.end);
  const mayBeCev = /cev|elasticity|ncx2|chisq|chi_squared/i.test([name, ...recipe.names, body].join(" "));
  const own = recipe.slots.filter(({ isForced }) => !isForced);
  const suggestsOption = isOption || quantity !== undefined;
  const slots = suggestsOption || readAsPricer(own.map(({ name }) => name)) ? recipe.slots : own;
  const casts = (quantity === "iv" ? [true, false] : [false, true]).flatMap((inverts) =>
    castsOf(slots, { inverts, mayBeCev, guesses: false }),
  );
  // An exotic's class often has a plain price to compare itself with.
  const contract = OTHER_CONTRACT.exec(
    /scholes|\bbsm?\b|vanilla|europ/.test(text) ? text : spaced([name, ...recipe.names]),
  );
  if (contract && casts.length) {
    const output = { trial: new Trial(closure, recipe, casts[0], purse), label: "" };
    return new Map([
      ["", [unrecognised(output, `its name suggests another contract or model ("${contract[0]}")`)]],
    ]);
  }
  const named = tryCasts(
    closure,
    recipe,
    suggestsOption || !closure.isMethod ? casts : casts.slice(0, 2),
    purse,
    false,
  );
  const mayGuess =
    !allOf(named).some(({ output }) => gaveNumbers(output)) &&
    own.length >= 5 &&
    own.length <= 10 &&
    (suggestsOption || (/\b(?:log|ln)\b/.test(body) && /\bexp\b/.test(body)));
  const guessed = tryCasts(
    closure,
    recipe,
    mayGuess ? castsOf(own, { inverts: false, mayBeCev, guesses: true }) : [],
    { ...purse, limit: Math.min(purse.limit, meter.steps + GUESSING_STEPS) },
    true,
  );
  const decided = [...guessed].filter(([, judgements]) =>
    judgements.some(({ verdict }) => verdict !== "unrecognised"),
  );
  return decided.length ? new Map(decided) : named;
}

/** The judgements on each output. Empty if the function is no pricer. */
export function examine(closure: Closure): Findings {
  if (OTHER_QUANTITY.test(meaningOf(nameOf(closure)).text)) return new Map();
  const purse = { limit: meter.steps + STEPS, perRun: BUDGET.steps };
  const merged: Findings = new Map();
  for (const asHeirs of [false, true]) {
    const byClasses = new Map<string, Findings>();
    for (const recipe of recipesOf(closure, asHeirs)) {
      const key = recipe.names.join();
      const isSettled = [...(byClasses.get(key)?.values() ?? [])]
        .flat()
        .some(({ verdict }) => verdict !== "unrecognised");
      const findings =
        isSettled || meter.steps > purse.limit ? undefined : examineRecipe(closure, recipe, purse);
      if (
        findings?.size &&
        (!byClasses.has(key) ||
          [...findings.values()].flat().some(({ verdict }) => verdict !== "unrecognised"))
      )
        byClasses.set(key, findings);
    }
    const all = [...byClasses.values()].flatMap((findings) => [...findings]);
    const decided = all.filter(([, judgements]) =>
      judgements.some(({ verdict }) => verdict !== "unrecognised"),
    );
    if (decided.length) merged.clear();
    for (const [label, judgements] of all)
      if (!decided.length || label || decided.some(([one]) => !one))
        merged.set(label, [...(merged.get(label) ?? []), ...judgements]);
    if (decided.length || !all.length) break;
  }
  return merged;
}
