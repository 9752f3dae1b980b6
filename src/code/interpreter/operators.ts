// Operators and indices, with short ways for plain numbers.
import type { FormOf } from "../form";
import { onDoubles, onIntegers, type Operator } from "../values/arithmetic";
import { meter } from "../values/budget";
import { loseParts } from "../values/objects";
import { Tensor } from "../values/tensor";
import { doubtOf, lose, type Value } from "../values/value";
import type { Code, Frame, Place, Scope } from "./context";

/** An operator as the language has it, on values that may be unknown. */
export function binary(operator: Operator, a: Value, b: Value, place: Place): Value {
  const doubt = doubtOf(a) ?? doubtOf(b);
  if (!doubt) return place.scope.module.language.binary(operator, a, b, place);
  loseParts(a, doubt);
  loseParts(b, doubt);
  return doubt;
}

/** These cannot overflow in a way that the store of the result would not mend or notice. */
const SAFE_ON_INTEGERS = /^(?:[-+]|[<>]=?|[=!]=)$/;

export function compileOperator(
  node: FormOf<"binary" | "assign">,
  operator: Operator,
  scope: Scope,
): (a: Value, b: Value, frame: Frame) => Value {
  const doubles = onDoubles(operator);
  const integers = SAFE_ON_INTEGERS.test(operator) ? onIntegers(operator) : undefined;
  const { language } = scope.module;
  return (a, b, frame) => {
    if (typeof a === "bigint" && typeof b === "bigint") {
      if (integers) return integers(a, b);
    } else if (
      doubles &&
      (typeof a === "number" || typeof a === "bigint") &&
      (typeof b === "number" || typeof b === "bigint")
    ) {
      const result = doubles(typeof a === "number" ? a : Number(a), typeof b === "number" ? b : Number(b));
      if (typeof result === "boolean" || Number.isFinite(result)) return result;
    }
    const place = { node, scope, frame } as Place;
    try {
      const doubt = doubtOf(b);
      const isUpdate = node.kind === "assign" && language.update && !doubtOf(a);
      if (isUpdate && doubt) lose(a, doubt);
      return (
        (isUpdate && !doubt ? language.update?.(operator, a, b, place) : undefined) ??
        binary(operator, a, b, place)
      );
    } catch (error) {
      const why = scope.stopped(node, error);
      meter.doubts++;
      return why;
    }
  };
}

export function compileBinary(node: FormOf<"binary">, scope: Scope): Code {
  const [left, right] = [scope.compile(node.left), scope.compile(node.right)];
  const operate = compileOperator(node, node.operator, scope);
  // Each of the commonest has its own closure, so that the engine inlines the arithmetic.
  switch (node.operator) {
    case "+":
      return (frame) => {
        const [a, b] = [left(frame), right(frame)];
        return typeof a === "number" && typeof b === "number" ? a + b : operate(a, b, frame);
      };
    case "-":
      return (frame) => {
        const [a, b] = [left(frame), right(frame)];
        return typeof a === "number" && typeof b === "number" ? a - b : operate(a, b, frame);
      };
    case "*":
      return (frame) => {
        const [a, b] = [left(frame), right(frame)];
        return typeof a === "number" && typeof b === "number" ? a * b : operate(a, b, frame);
      };
    default:
      return (frame) => operate(left(frame), right(frame), frame);
  }
}

export function getIndex(target: Value, indices: Value[], place: Place): Value {
  let doubt = doubtOf(target);
  for (let i = 0; i < indices.length; i++) doubt ??= doubtOf(indices[i]);
  if (!doubt) {
    try {
      return place.scope.module.language.index(target, indices, place);
    } catch (error) {
      doubt = place.scope.stopped(place.node, error);
    }
  }
  meter.doubts++;
  // A row may be a view, through which the whole is changed.
  const isRow = target instanceof Tensor && indices.length < target.shape.length;
  if (isRow && !place.scope.module.language.copy) lose(target, doubt);
  else loseParts(target, doubt);
  return doubt;
}

/** Returns the target's replacement, if it cannot be changed in place. */
export function setIndex(target: Value, indices: Value[], value: Value, place: Place): Value | void {
  let doubt = doubtOf(target);
  const isLost = doubt !== undefined;
  for (let i = 0; i < indices.length; i++) doubt ??= doubtOf(indices[i]);
  if (!doubt) {
    try {
      return place.scope.module.language.store(target, indices, value, place);
    } catch (error) {
      doubt = place.scope.stopped(place.node, error);
    }
  }
  meter.doubts++;
  lose(target, doubt);
  lose(value, doubt);
  return isLost || (typeof target === "object" && target) ? undefined : doubt;
}
