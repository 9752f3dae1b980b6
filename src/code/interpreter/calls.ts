import type { Form, FormOf } from "../form";
import { meter } from "../values/budget";
import { Dict, List } from "../values/collections";
import { Namespace } from "../values/objects";
import { Tensor } from "../values/tensor";
import { type Cell, doubtOf, lose, toText, unfollowed, Unknown, type Value } from "../values/value";
import { construct } from "./classes";
import { type Call, type Code, type Frame, type Language, type Place, Routine, type Scope } from "./context";
import { getMember } from "./members";
import { arrayOf, Native } from "./natives";

/** Where arrays are values, a function gets copies, and can only call the functions among them. */
function handOver(value: Value | undefined, why: Unknown, language: Language): void {
  if (!language.copy || !(value instanceof List || value instanceof Tensor)) return lose(value, why);
  for (const part of value instanceof List ? value.parts() : []) handOver(part, why, language);
}

/** What it is given may be changed, kept or called, unless the language knows it to be inert. */
function callUnknown(callee: Unknown, call: Call): Unknown {
  const { module } = call.scope;
  const { path } = callee;
  const isInert = path !== undefined && module.language.inert.test(path);
  const { reason, subject } = (path && doubtOf(module.library(path))) || callee;
  const at = { file: call.scope.source, offset: call.node.start };
  const result = path ? new Unknown(subject, reason, at, `${path}()`) : callee;
  for (const value of [...call.args, ...(call.named?.values() ?? [])])
    if (!isInert || value instanceof Routine) handOver(value, result, module.language);
  if (!isInert) meter.doubts++;
  return result;
}

export function invoke(callee: Value, call: Call): Value {
  if (callee instanceof Routine) return callee.invoke(call);
  const { language } = call.scope.module;
  if (callee instanceof Namespace) return language.construct?.(callee, call) ?? construct(callee, call);
  const doubt = doubtOf(callee);
  if (doubt) return callUnknown(doubt, call);
  return language.apply ? language.apply(callee, call) : unfollowed();
}

/** Calls a function for a native or a language. */
export function apply(
  callee: Value,
  args: Value[],
  { node, scope, frame }: Place,
  named?: Call["named"],
): Value {
  return invoke(callee, { node, scope, frame, args, named });
}

export function applyMethod(target: Value, name: string, args: Value[], place: Place): Value {
  return apply(getMember(target, name, place), args, place);
}

function spread(kind: "positional" | "named", value: Value, call: Call): void {
  if (kind === "positional") return void (call.args = call.args.concat(arrayOf(value, call)));
  if (!(value instanceof Dict) || value.doubt) unfollowed(value);
  for (const [key, item] of value.entries()) (call.named ??= new Map()).set(toText(key), item);
}

export function compileCall(
  node: FormOf<"call">,
  outer: Scope,
  address: (node: Form, scope: Scope) => (frame: Frame) => Cell | undefined,
): Code {
  const isPrimitive = node.callee.kind === "constant";
  const callee = outer.compile(node.callee);
  const values = node.args.map(({ value }) => outer.compile(value));
  // What is compiled here later must not see later declarations.
  const scope = isPrimitive ? outer : outer.inner();
  const observer = isPrimitive ? undefined : scope.source.observer;
  const intercept = observer?.intercept(node);
  const isPlain = node.args.every(({ name, spreads }) => !name && !spreads);
  const cells: ReturnType<typeof address>[] = [];
  const cellAt = (i: number, frame: Frame): Cell | undefined =>
    i < values.length && isPlain ? (cells[i] ??= address(node.args[i].value, scope))(frame) : undefined;

  function gather(call: Call): void {
    node.args.forEach(({ name, spreads, value: span }, i) => {
      const value = values[i](call.frame);
      if (name) (call.named ??= new Map()).set(name, value);
      else if (!spreads && call.unseen) lose(value, call.unseen);
      else if (!spreads) call.args.push(value);
      else {
        try {
          spread(spreads, value, call);
        } catch (error) {
          lose(value, scope.stopped(span, error));
          call.unseen = scope.unknown(span, "holds arguments that cannot be seen");
        }
      }
    });
  }

  return (frame) => {
    let target = callee(frame);
    if (intercept) target = intercept(target, { node, scope, frame });
    const args: Value[] = [];
    if (isPlain) for (let i = 0; i < values.length; i++) args.push(values[i](frame));
    if (args.length === 1 && target instanceof Native && target.onDouble && typeof args[0] === "number") {
      const result = target.onDouble(args[0]);
      if (Number.isFinite(result)) return result;
    }
    const call: Call = {
      node,
      scope,
      frame,
      args,
      named: undefined,
      self: undefined,
      unseen: undefined,
      cellAt,
    };
    if (!isPlain) gather(call);
    if (frame.jump) return null;
    let result: Value | undefined;
    try {
      result = invoke(target, call);
    } catch (error) {
      const why = (result = scope.stopped(node, error));
      meter.doubts++;
      for (const value of call.args) handOver(value, why, scope.module.language);
    } finally {
      observer?.called(call, target, result);
    }
    const isSeveral =
      !node.outputs && !isPrimitive && result instanceof List && result.traits.kind === "outputs";
    return isSeveral ? ((result as List).items.at(0) ?? null) : result;
  };
}
