// Blocks, branches and exceptions.
import type { Form, FormOf, Handler } from "../form";
import { meter } from "../values/budget";
import { Instance, Namespace } from "../values/objects";
import { trail } from "../values/trail";
import { doubtOf, Fork, Raised, type Unknown, type Value } from "../values/value";
import { compileStore } from "./assignment";
import type { Code, Frame, Scope } from "./context";
import { attempt, explorer, fork, joinAll, land, resume } from "./forks";
import { passOver } from "./names";

export const NOTHING: Code = () => null;

/** True or false, or why it is not known. */
export function compileTest(node: Form, scope: Scope): (value: Value, frame: Frame) => boolean | Unknown {
  return (value, frame) => {
    if (typeof value === "boolean") return value;
    try {
      return doubtOf(value) ?? scope.module.language.isTrue(value, { node, scope, frame });
    } catch (error) {
      return scope.stopped(node, error);
    }
  };
}

/** What a statement that raised an exception would have set is unknown to the code after it. */
export function abandon(node: Form, { kind }: Raised, scope: Scope, frame: Frame): void {
  const { exits } = frame;
  frame.exits = undefined;
  const text = scope.source.text.slice(node.start, node.end);
  passOver(text, node, scope.unknown(node, `raises ${kind}`), scope, frame);
  frame.exits = exits;
}

/** The statements of a block, in a frame that looks at those after a jump too. */
function compileExplored(body: Form[], codes: Code[], scope: Scope): Code {
  const rests: ((frame: Frame) => void)[] = [];
  const runFrom = (first: number, frame: Frame): Value => {
    let last: Value = null;
    for (let i = first; i < codes.length; i++) {
      const outcome = attempt(codes[i], frame);
      const { raised, jump } = outcome;
      if (body[i].kind !== "aside") last = outcome.value;
      if (!raised && !jump) continue;
      const rest: Code = (same) => (raised && abandon(body[i], raised, scope, same), runFrom(i + 1, same));
      if (i + 1 < codes.length) (rests[i] ??= explorer(scope, rest))(frame);
      return resume(outcome, frame);
    }
    return last;
  };
  return (frame) => runFrom(0, frame);
}

export function compileBlock(node: FormOf<"block">, outer: Scope): Code {
  const scope = node.role === "open" ? outer : outer.inner();
  const all = node.body.map((statement) => scope.compile(statement));
  const hasAsides = node.body.some(({ kind }) => kind === "aside");
  const explored = compileExplored(node.body, all, scope);
  const isPlain = scope === outer || !scope.declared.length;
  const run: Code = (frame) => {
    if (!isPlain) scope.enter(frame);
    if (frame.explores || hasAsides) return explored(frame);
    let last: Value = null;
    for (let i = 0; i < all.length && !frame.jump; i++) last = all[i](frame);
    return last;
  };
  if (node.role !== "switch") return run;
  return (frame) => {
    const exits = frame.exits?.length ?? 0;
    const last = run(frame);
    if (frame.jump === "break") frame.jump = undefined;
    // A way that left by `break` goes on, even if the last one returned.
    const { jump, result } = frame;
    const [open] = land(frame, "break", exits);
    if (open && jump) {
      (frame.exits ??= []).push({ ...open, to: jump, result });
      frame.jump = undefined;
    }
    return last;
  };
}

export function compileIf(node: FormOf<"if">, scope: Scope): Code {
  const [condition, test] = [scope.compile(node.test), compileTest(node.test, scope)];
  const [then, otherwise] = [
    scope.compile(node.then),
    node.otherwise ? scope.compile(node.otherwise) : NOTHING,
  ];
  const [exploreThen, exploreOtherwise] = [explorer(scope, then), explorer(scope, otherwise)];
  return (frame) => {
    const holds = test(condition(frame), frame);
    if (frame.jump) return null;
    if (typeof holds !== "boolean") return fork(frame, forkAt(holds, "branch", node, scope), then, otherwise);
    if (frame.explores) (holds ? exploreOtherwise : exploreThen)(frame);
    return holds ? then(frame) : otherwise(frame);
  };
}

export const forkAt = (
  cause: Unknown,
  construct: "branch" | "loop",
  { start }: Form,
  { source }: Scope,
): Fork => new Fork(cause, construct, { file: source, offset: start });

export function compileLogical(node: FormOf<"logical">, scope: Scope): Code {
  const [left, right] = [scope.compile(node.left), scope.compile(node.right)];
  const [test, explore] = [compileTest(node.left, scope), explorer(scope, right)];
  const goesOnIf = node.operator === "and";
  return (frame) => {
    const value = left(frame);
    const holds = test(value, frame);
    if (typeof holds !== "boolean")
      return fork(frame, forkAt(holds, "branch", node, scope), () => holds, right);
    if (holds === goesOnIf) return right(frame);
    if (frame.explores) explore(frame);
    return value;
  };
}

export function compileJump({ to, value }: FormOf<"jump">, scope: Scope): Code {
  const result = value ? scope.compile(value) : NOTHING;
  return (frame) => {
    const given = result(frame);
    if (!frame.jump) [frame.jump, frame.result] = [to, given];
    return null;
  };
}

function compileHandler(
  { catches, name, body }: Handler,
  outer: Scope,
): { takes: (raised: Raised, frame: Frame) => boolean; run: (value: Value, frame: Frame) => Value } {
  const scope = outer.inner();
  const wanted = catches && scope.compile(catches);
  const store = name
    ? compileStore({ kind: "declare", name, start: body.start, end: body.start }, scope)
    : undefined;
  const code = scope.compile(body);
  return {
    takes({ kind, value }, frame) {
      const type = wanted?.(frame);
      if (type === undefined) return true;
      if (type instanceof Namespace)
        return value instanceof Instance && Boolean(value.type?.lineage().includes(type));
      return scope.module.language.catches?.(type, kind, value) ?? true;
    },
    run(value, frame) {
      scope.enter(frame);
      store?.(frame, value);
      return code(frame);
    },
  };
}

export function compileTry(node: FormOf<"try">, scope: Scope): Code {
  const body = scope.compile(node.body);
  const handlers = node.handlers.map((handler) => compileHandler(handler, scope));
  const [otherwise, last] = [node.otherwise, node.finally].map((part) => part && scope.compile(part));
  const exception = (): Unknown => scope.unknown(node, "may be raised", "an exception");
  const explorers = handlers.map(({ run }) => explorer(scope, (frame) => run(exception(), frame)));

  const guarded: Code = (frame) => {
    const [mark, { doubts }] = [trail.mark(), meter];
    const outcome = attempt(body, frame);
    const { raised } = outcome;
    const handler = raised && handlers.find(({ takes }) => takes(raised, frame));
    let way: Code = (same) => {
      if (raised && handler) return handler.run(raised.value, same);
      const value = resume(outcome, same);
      return otherwise && !same.jump ? otherwise(same) : value;
    };
    if (meter.doubts === doubts) {
      if (frame.explores) for (const explore of explorers) explore(frame);
      return way(frame);
    }
    // Something that could not be followed may have raised, at any point.
    const why = forkAt(exception(), "branch", node, scope);
    const before = trail.changedSince(mark);
    for (const { run } of handlers) {
      const others = way;
      way = (same) => fork(same, why, (again) => (joinAll(before, why), run(why, again)), others);
    }
    return way(frame);
  };
  if (!last) return guarded;
  return (frame) => {
    const outcome = attempt(guarded, frame);
    last(frame);
    return frame.jump ? null : resume(outcome, frame);
  };
}
