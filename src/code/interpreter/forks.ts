// Code that may or may not run. It is tried, and what it changes becomes unknown.
import { meter } from "../values/budget";
import { type Mark, trail, type Trailed } from "../values/trail";
import { either, type Mutable, Raised, type Unknown, type Value } from "../values/value";
import type { Code, Exit, Frame, Jump, Scope } from "./context";

/** Trying a way and undoing it costs about as much as this many steps. */
const FORK_STEPS = 20;

type States = Iterable<[Trailed, unknown]>;

interface Outcome {
  value: Value;
  jump?: Jump;
  raised?: Raised;
}

/** Runs code, and takes any jump or exception out of its way. A return's value is the outcome's. */
export function attempt(code: Code, frame: Frame): Outcome {
  try {
    const value = code(frame);
    return { value: frame.jump === "return" ? frame.result : value, jump: frame.jump };
  } catch (error) {
    if (error instanceof Raised) return { value: null, raised: error };
    throw error;
  } finally {
    frame.jump = undefined;
  }
}

export function resume({ value, jump, raised }: Outcome, frame: Frame): Value {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- the user's exception, on its way again
  if (raised) throw raised;
  frame.jump = jump;
  if (jump === "return") frame.result = value;
  return value;
}

/** Returns whether any of the states knew more than is now known. */
export function joinAll(states: States, why: Unknown): boolean {
  let isLess = false;
  for (const [thing, state] of states)
    isLess = (thing as Mutable).join(state as ReturnType<Mutable["save"]>, why) || isLess;
  return isLess;
}

/** Undoes a way. The exits that it left open are moved back to the mark. */
function retract(mark: Mark, frame: Frame, exitsBefore: number): Map<Trailed, unknown> {
  const exits = frame.exits?.slice(exitsBefore) ?? [];
  for (const exit of exits) exit.states = [...exit.states, ...trail.changedSince(exit.mark)];
  const reached = trail.undo(mark);
  for (const exit of exits) Object.assign(exit, { mark, states: [...exit.states, ...reached] });
  return reached;
}

export function leaveOpen(frame: Frame, exit: Exit): void {
  (frame.exits ??= []).push(exit);
}

/** Runs both ways. One that raises is taken not to be the way: a value is what the code gives if it gives one. */
export function fork(frame: Frame, why: Unknown, first: Code, second: Code): Value {
  meter.doubts++;
  meter.steps += FORK_STEPS;
  const mark = trail.mark();
  let exitsBefore = frame.exits?.length ?? 0;
  let other = attempt(first, frame);
  let states = retract(mark, frame, exitsBefore);
  exitsBefore = frame.exits?.length ?? 0;
  let kept = attempt(second, frame);
  // Carry on along the way that goes further.
  const reach = ({ jump, raised }: Outcome): number =>
    raised ? 0 : ["return", "break", "continue", undefined].indexOf(jump) + 1;
  if (reach(other) > reach(kept)) {
    const reached = retract(mark, frame, exitsBefore);
    for (const [thing, state] of states) {
      (thing as Mutable).touch();
      thing.restore(state);
    }
    [kept, other, states] = [other, kept, reached];
  }
  if (other.raised) return resume(kept, frame);
  if (other.jump && other.jump !== kept.jump) {
    leaveOpen(frame, { to: other.jump, result: other.value, why, mark, states: [...states] });
    return resume(kept, frame);
  }
  joinAll(new Map([...trail.changedSince(mark), ...states]), why);
  return resume({ ...kept, value: either(kept.value, other.value, why) ?? null }, frame);
}

/** Lands the exits of one kind that were opened after the first `from`, and returns them. */
export function land(frame: Frame, to: Jump, from: number): Exit[] {
  if (!frame.exits || frame.exits.length <= from) return [];
  const opened = frame.exits.splice(from);
  const landed = opened.filter((exit) => exit.to === to);
  frame.exits.push(...opened.filter((exit) => exit.to !== to));
  // The first one's mark is the earliest, and covers the others'.
  if (landed.length) joinAll(trail.changedSince(landed[0].mark), landed[0].why);
  for (const { states, why } of landed) joinAll(states, why);
  return landed;
}

/** Runs `turn` until another turn could change nothing more. Its own breaks and continues end with it. */
export function repeat(frame: Frame, why: Unknown, turn: Code): void {
  for (let isLess = true; isLess;) {
    meter.doubts++;
    meter.steps += FORK_STEPS;
    const [mark, exitsBefore] = [trail.mark(), frame.exits?.length ?? 0];
    const { value, jump } = attempt(turn, frame);
    land(frame, "continue", exitsBefore);
    land(frame, "break", exitsBefore);
    if (jump === "return") leaveOpen(frame, { to: jump, result: value, why, mark, states: [] });
    isLess = joinAll(trail.changedSince(mark), why);
  }
}

/** Code that is not reached is run once and undone, so that the calls in it are seen. */
export function explorer({ source: { observer } }: Scope, code: Code): (frame: Frame) => void {
  let isExplored = false;
  return (frame) => {
    if (isExplored || !observer) return;
    isExplored = true;
    observer.explore(() => {
      const [{ jump, result, exits }, { doubts }, mark] = [frame, meter, trail.mark()];
      Object.assign(frame, { jump: undefined, exits: undefined });
      attempt(code, frame);
      trail.undo(mark);
      Object.assign(frame, { jump, result, exits });
      meter.doubts = doubts;
    });
  };
}
