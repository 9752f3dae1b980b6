// Classes, and the making of their objects.
import type { FormOf } from "../form";
import { meter } from "../values/budget";
import { Instance, Namespace } from "../values/objects";
import { Cell, doubtOf, lose, raise, type Value } from "../values/value";
import { type Call, type Code, Frame, Routine, type Scope } from "./context";
import { arrange } from "./functions";
import { Class, declaredFields, unknownBase } from "./members";

export const CONSTRUCTOR = "constructor";
/** Called on an object once its fields have been given, in a class that has no constructor. */
export const AFTER_FIELDS = "after fields";

export function compileClass(node: FormOf<"class">, scope: Scope): Code {
  const bases = node.bases.map((base) => scope.compile(base));
  const reopens = node.reopens && scope.compile(node.reopens);
  const inner = scope.within({ kind: "class", size: 0 });
  const body = node.body.map((member) => inner.compile(member));
  const fallbacks = node.fields.map(({ fallback }) => fallback && inner.compile(fallback));
  return (frame) => {
    const existing = reopens?.(frame);
    const type = existing instanceof Class ? existing : new Class(node.name, frame.owner);
    type.origin ??= { node, scope, frame };
    type.bases.push(...bases.map((base) => base(frame)));
    const initialise = (object: Instance): void => {
      const own = new Frame([], frame, type, object);
      node.fields.forEach(({ name, type }, i) => {
        const cell = new Cell(name, undefined, type?.convert);
        object.cells.set(name, cell);
        const value = fallbacks[i]?.(own);
        if (value !== undefined) cell.set(value);
      });
    };
    if (node.fields.length) type.layouts.push({ fields: node.fields, initialise });
    // Its own code may name it before it is whole.
    if (scope.module.language.scoping === "declared" && scope.isTop && !node.reopens)
      (frame.owner ?? scope.module).cell(node.name).value = type;
    const own = new Frame([], frame, type);
    for (const member of body) member(own);
    return type;
  };
}

/** An object whose fields have their defaults, and on which no constructor has run. */
export function allocate(type: Namespace): Instance {
  const object = new Instance(type);
  meter.steps++;
  for (const one of type.lineage().toReversed())
    if (one instanceof Class) for (const { initialise } of one.layouts) initialise(object);
  return object;
}

/** Gives the arguments to the fields, by position or by name. */
function fillFields(object: Instance, type: Namespace, call: Call): Instance {
  const fields = declaredFields(type);
  const values = arrange(fields, call) ?? raise("TypeError");
  fields.forEach(({ name }, i) => {
    const value = values[i] === undefined ? call.unseen : values[i];
    if (value !== undefined) object.cell(name).set(value);
  });
  return object;
}

export function construct(type: Namespace, call: Call): Value {
  const object = allocate(type);
  const constructor = type.find(CONSTRUCTOR)?.value;
  const isOwn = type.cells.get(CONSTRUCTOR)?.value !== undefined;
  const hasOwnFields =
    type instanceof Class && type.layouts.length > 0 && call.scope.module.language.scoping !== "declared";
  const doubt =
    doubtOf(constructor) ??
    (constructor === undefined && call.args.length && !declaredFields(type).length
      ? unknownBase(type)
      : undefined);
  if (doubt) {
    for (const value of call.args) lose(value, doubt);
    return doubt;
  }
  if (constructor instanceof Routine && (isOwn || !hasOwnFields)) {
    const { doubts } = meter;
    const result = doubtOf(constructor.invoke({ ...call, self: object }));
    // It was given up, perhaps half-way.
    if (result && meter.doubts > doubts && /budget/.test(result.reason)) lose(object, result);
    return object;
  }
  fillFields(object, type, call);
  const after = type.find(AFTER_FIELDS)?.value;
  if (after instanceof Routine) after.invoke({ ...call, args: [], named: undefined, self: object });
  return object;
}
