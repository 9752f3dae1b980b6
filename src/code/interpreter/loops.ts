// Loops. One whose turns cannot be counted, or cost too much, is run until it has made unknown all that it can change.
import { type FormOf, stepsOf } from "../form";
import { BUDGET, meter, OVER_BUDGET } from "../values/budget";
import { trail } from "../values/trail";
import { doubtOf, type Unknown, type Value } from "../values/value";
import { loseParts } from "../values/objects";
import { compileStore } from "./assignment";
import type { Code, Exit, Frame, Scope } from "./context";
import { compileTest, forkAt, NOTHING } from "./control";
import { explorer, land, leaveOpen, repeat } from "./forks";
import { passOver } from "./names";
import { itemsOf } from "./natives";

/** A loop that has met this many unknowns, as a simulation does, has nothing more to tell. */
const LOOP_DOUBTS = 2000;

type LoopForm = FormOf<"while"> | FormOf<"for">;

/** One run of a loop. */
class Turns {
  private readonly steps = meter.steps + BUDGET.steps;
  private readonly doubts = meter.doubts + LOOP_DOUBTS;
  private readonly exits: number;
  /** Why the turns that are left cannot be followed one by one. */
  doubt: Unknown | undefined = undefined;
  private isOverBudget = false;

  constructor(
    private readonly node: LoopForm,
    private readonly scope: Scope,
    private readonly frame: Frame,
    private readonly cost: number,
  ) {
    this.exits = frame.exits?.length ?? 0;
  }

  /** Takes in how the body ended, and returns whether there may be another turn. */
  goesOn(): boolean {
    const { frame } = this;
    if (frame.jump === "continue") frame.jump = undefined;
    if (frame.exits && frame.exits.length > this.exits) this.takeExits(frame.exits.slice(this.exits));
    if (frame.jump) {
      if (frame.jump === "break") frame.jump = undefined;
      return false;
    }
    if ((meter.steps += this.cost) > this.steps || meter.steps > meter.limit) {
      this.isOverBudget = true;
      this.doubt = this.scope.unknown(this.node, OVER_BUDGET.steps, "a loop");
    } else if (meter.doubts > this.doubts)
      this.doubt = this.scope.unknown(this.node, "works on values that are not known", "a loop");
    return !this.doubt;
  }

  /** Some way through the body may have jumped. Unless all ways meet at the next turn, the count is in doubt. */
  private takeExits(opened: Exit[]): void {
    const { frame } = this;
    const { jump, result } = frame;
    const other = opened.find(({ to }) => to !== (jump ?? "continue"));
    if (other && jump) leaveOpen(frame, { to: jump, result, why: other.why, mark: trail.mark(), states: [] });
    if (other) [this.doubt, frame.jump] = [other.why, undefined];
    land(frame, jump === "break" && !other ? "break" : "continue", this.exits);
  }

  /** Stands for all the turns that are left. */
  finish(turn: Code): null {
    const { node, scope, frame, doubt } = this;
    if (!doubt) return null;
    const { limit } = meter;
    if (meter.steps > limit + BUDGET.steps / 10)
      passOver(scope.source.text.slice(node.start, node.end), node, doubt, scope, frame);
    else {
      // The loops within it need not spend their own budgets again.
      if (this.isOverBudget) meter.limit = Math.min(limit, meter.steps);
      try {
        repeat(frame, forkAt(doubt, "loop", node, scope), turn);
      } finally {
        meter.limit = limit;
      }
    }
    land(frame, "break", this.exits);
    // It may never end.
    if (this.isOverBudget)
      leaveOpen(frame, { to: "return", result: doubt, why: doubt, mark: trail.mark(), states: [] });
    return null;
  }
}

export function compileWhile(node: FormOf<"while">, outer: Scope): Code {
  const scope = outer.inner(true);
  const [condition, test] = [scope.compile(node.test), compileTest(node.test, scope)];
  const [body, step] = [scope.compile(node.body), node.step ? scope.compile(node.step) : NOTHING];
  const explore = explorer(scope, body);
  const cost = stepsOf(node.test, node.body, node.step);
  const anyTurn: Code = (frame) => {
    const exits = frame.exits?.length ?? 0;
    condition(frame);
    body(frame);
    if (frame.jump === "continue") frame.jump = undefined;
    const { jump } = frame;
    frame.jump = undefined;
    land(frame, "continue", exits);
    step(frame);
    frame.jump = jump;
    return null;
  };
  return (frame) => {
    const turns = new Turns(node, scope, frame, cost);
    scope.enter(frame);
    for (let isFirst = true; ; isFirst = false) {
      const holds = (isFirst && node.testsLast) || test(condition(frame), frame);
      if (holds === false && isFirst && frame.explores) explore(frame);
      if (holds === false) return null;
      if (holds !== true) turns.doubt = holds;
      else body(frame);
      const goesOn = holds === true && turns.goesOn();
      if (holds === true && (goesOn || turns.doubt)) step(frame);
      if (!goesOn) return turns.finish(anyTurn);
    }
  };
}

export function compileFor(node: FormOf<"for">, outer: Scope): Code {
  const source = outer.compile(node.items);
  const scope = outer.inner(true);
  const store = compileStore(node.target, scope);
  const body = scope.compile(node.body);
  const cost = stepsOf(node.body);
  const turn = (frame: Frame, item: Value): Value => {
    scope.enter(frame);
    store(frame, item);
    return body(frame);
  };
  const variable = (cause?: Unknown): Unknown =>
    cause && /budget|random/.test(cause.reason)
      ? cause
      : scope.unknown(node.target, "is the variable of a loop");
  const explore = explorer(scope, (frame) => turn(frame, variable()));
  return (frame) => {
    const value = source(frame);
    const turns = new Turns(node, scope, frame, cost);
    let isEmpty = true;
    try {
      for (const item of itemsOf(value, { node: node.items, scope, frame })) {
        isEmpty = false;
        turn(frame, item);
        if (!turns.goesOn() || (turns.doubt = doubtOf(value))) break;
      }
    } catch (error) {
      turns.doubt = scope.stopped(node.items, error);
    }
    if (!turns.doubt && isEmpty && frame.explores) explore(frame);
    if (!turns.doubt) return null;
    const item = variable(turns.doubt);
    loseParts(value, item);
    return turns.finish((same) => turn(same, item));
  };
}
