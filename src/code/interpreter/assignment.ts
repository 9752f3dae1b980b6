// Declarations and assignments.
import type { Form, FormOf } from "../form";
import { List } from "../values/collections";
import { Namespace } from "../values/objects";
import { Cell, doubtOf, lose, raise, type Unknown, type Value } from "../values/value";
import type { Code, Frame, Place, Scope } from "./context";
import { addOverload, compileFunction } from "./functions";
import { Class, getMember, memberVariable, setMember } from "./members";
import { compileName, compileVariable } from "./names";
import { arrayOf } from "./natives";
import { compileOperator, getIndex, setIndex } from "./operators";

/** Stores a value, or with `change` what that makes of the old one. Returns what it stored. */
export type Store = (
  frame: Frame,
  value: Value,
  change?: (old: Value, value: Value, frame: Frame) => Value,
) => Value;

function setCell(cell: Cell, value: Value, node: Form, scope: Scope): Value {
  try {
    cell.set(value, node.start);
  } catch (error) {
    cell.set(scope.stopped(node, error), node.start);
  }
  return cell.value ?? null;
}

function declaredCell(name: string, scope: Scope, isAgain: boolean): (frame: Frame) => Cell {
  if (scope.isTop)
    return ({ owner }) => (scope.layout.kind === "class" && owner ? owner : scope.module).cell(name);
  const index = (isAgain ? undefined : scope.own(name)) ?? scope.declare(name);
  return ({ cells }) => cells[index];
}

/** Where arrays are values, assigning to a part first gives the function its own copy, or an empty one. */
function compileContainer(node: Form, scope: Scope, isOuter?: boolean): Code {
  if (node.kind !== "name" || !scope.module.language.copy) return scope.compile(node);
  const [variable, read] = [compileVariable(node.name, scope, isOuter), compileName(node, scope)];
  return (frame) => {
    const cell = variable(frame);
    if (cell.value === undefined) {
      const outer = read(frame);
      cell.set(doubtOf(outer)?.path && !scope.module.hidden ? null : outer, node.start);
    }
    return cell.value ?? null;
  };
}

function compilePartStore(node: FormOf<"index"> | FormOf<"member">, scope: Scope, isOuter?: boolean): Store {
  const container = compileContainer(node.target, scope, isOuter);
  const keys = node.kind === "index" ? node.indices.map((index) => scope.compile(index)) : [];
  let replace: Store | undefined;
  return (frame, given, change) => {
    const target = container(frame);
    const indices: Value[] = [];
    for (let i = 0; i < keys.length; i++) indices.push(keys[i](frame));
    const place: Place = { node, scope, frame };
    let value = given;
    let replacement: Value | void;
    try {
      if (change)
        value = change(
          node.kind === "index" ? getIndex(target, indices, place) : getMember(target, node.name, place),
          given,
          frame,
        );
      replacement =
        node.kind === "index"
          ? setIndex(target, indices, value, place)
          : setMember(target, node.name, value, place);
    } catch (error) {
      const why = (value = scope.stopped(node, error));
      lose(target, why);
      replacement = typeof target === "object" && target ? undefined : value;
    }
    if (replacement !== undefined)
      (replace ??= compileStore(node.target, scope, isOuter))(frame, replacement);
    return value;
  };
}

function compilePattern(node: FormOf<"pattern">, scope: Scope): Store {
  const stores = node.targets.map((target) => compileStore(target, scope));
  const { rest } = node;
  return (frame, value) => {
    let items: Value[];
    let doubt: Unknown | undefined;
    try {
      items = arrayOf(value, { node, scope, frame });
      const spare = items.length - stores.length + 1;
      if (rest === undefined ? spare !== 1 : spare < 0) raise("ValueError");
      if (rest !== undefined) items.splice(rest, 0, new List(items.splice(rest, spare)));
    } catch (error) {
      doubt = scope.stopped(node, error);
      lose(value, doubt);
    }
    stores.forEach((store, i) => store(frame, doubt ?? items[i]));
    return value;
  };
}

export function compileStore(node: Form, scope: Scope, isOuter?: boolean): Store {
  switch (node.kind) {
    case "name": {
      const [variable, read] = [compileVariable(node.name, scope, isOuter), compileName(node, scope)];
      return (frame, value, change) => {
        const changed = change ? change(read(frame), value, frame) : value;
        return setCell(variable(frame), changed, node, scope);
      };
    }
    case "declare": {
      const variable = declaredCell(node.name, scope, true);
      const convert = node.type?.convert ?? scope.module.language.copy;
      return (frame, value) => {
        const cell = variable(frame);
        cell.convert = convert;
        return setCell(cell, value, node, scope);
      };
    }
    case "index":
    case "member":
      return compilePartStore(node, scope, isOuter);
    case "pattern":
      return compilePattern(node, scope);
    default: {
      // It is not known where the value goes.
      const target = scope.compile({
        ...node,
        kind: "opaque",
        text: `${scope.source.text.slice(node.start, node.end)} =`,
      });
      return (frame, value) => (lose(value, target(frame) as Unknown), value);
    }
  }
}

export function compileAssign(node: FormOf<"assign">, scope: Scope): Code {
  const value = scope.compile(node.value);
  const store = compileStore(node.target, scope, node.isOuter);
  const operate = node.operator && compileOperator(node, node.operator, scope);
  if (operate && !node.givesOld && scope.module.language.readsTargetFirst)
    return (frame) => {
      let given: Value | undefined;
      const result = store(frame, null, (old) => operate(old, (given = value(frame)), frame));
      // The target could not be read.
      if (given === undefined) value(frame);
      return result;
    };
  if (!node.givesOld)
    return (frame) => {
      const given = value(frame);
      return frame.jump ? null : store(frame, given, operate);
    };
  return (frame) => {
    let before: Value = null;
    store(
      frame,
      value(frame),
      (old, given) => ((before = old), operate ? operate(old, given, frame) : given),
    );
    return before;
  };
}

/** The cell that a form names. An element gets one that writes through to its array. */
export function compileAddress(node: Form, scope: Scope): (frame: Frame) => Cell | undefined {
  if (node.kind === "name") {
    const variable = compileVariable(node.name, scope);
    return (frame) => variable(frame);
  }
  if (node.kind !== "member" && node.kind !== "index") return () => undefined;
  const container = scope.compile(node.target);
  if (node.kind === "member")
    return (frame) => memberVariable(container(frame), node.name, scope.module.language);
  const keys = node.indices.map((index) => scope.compile(index));
  return (frame) => {
    const [target, indices, place] = [
      container(frame),
      keys.map((key) => key(frame)),
      { node, scope, frame },
    ];
    return new ElementCell(target, indices, place);
  };
}

class ElementCell extends Cell {
  constructor(
    private readonly target: Value,
    private readonly indices: Value[],
    private readonly place: Place,
  ) {
    super(place.scope.textOf(place.node));
    // The array may also be changed by another name.
    Object.defineProperty(this, "value", {
      get: () => getIndex(target, indices, place),
      set: () => undefined,
    });
  }

  override set(value: Value): void {
    setIndex(this.target, this.indices, value, this.place);
  }

  override forget(why: Unknown): void {
    this.set(why);
  }

  override escape(why: Unknown): void {
    lose(this.target, why);
    super.escape(why);
  }
}

export function compileDeclare(node: FormOf<"declare">, scope: Scope): Code {
  const shared =
    node.isReference && node.value && !scope.isTop ? compileAddress(node.value, scope) : undefined;
  const value = node.value && scope.compile(node.value);
  if (!value) {
    const variable = declaredCell(node.name, scope, true);
    return (frame) => ((variable(frame).convert = node.type?.convert), null);
  }
  const store = compileStore(node, scope);
  const index = scope.own(node.name);
  return (frame) => {
    const cell = shared?.(frame);
    if (cell && index !== undefined) return (frame.cells[index] = cell).value ?? null;
    const given = value(frame);
    return frame.jump ? null : store(frame, given);
  };
}

export function compileOverload(node: FormOf<"overload">, scope: Scope): Code {
  const { name } = node.function;
  const owner = node.owner && scope.compile(node.owner);
  const variable = owner ? undefined : declaredCell(name, scope, false);
  const make = compileFunction(node.function, scope);
  return (frame) => {
    if (variable) return addOverload(variable(frame), make(frame));
    const found = owner?.(frame) ?? null;
    // A method of a class that cannot be found is still looked at.
    const type = found instanceof Namespace ? found : new Class(scope.textOf(node.owner ?? node));
    if (type !== found) type.bases.push(doubtOf(found) ?? null);
    return addOverload(type.cell(name), make(frame, type));
  };
}
