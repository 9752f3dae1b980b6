// Whether a number is NumPy's or Python's. They differ at the edges: 1/0 is infinite in one, and raises in the other.
// Both are held as plain doubles, for speed, so this is read from the text when an edge is met.
import { dottedName, type Form, type FormOf, walk } from "../../form";
import type { Machine, Place } from "../../interpreter/context";
import { cellOf } from "../../interpreter/names";
import { Instance } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import { obstruct, type Value } from "../../values/value";
import { ArrayFunction } from "./numpy/arrays";

/** The runs that have imported a library whose results are NumPy's. */
export const usesNumPy = new WeakSet<Machine>();

/** A name's value, or that of a field or a library's entry below it. Nothing is run. */
function peek(node: Form, place: Place): Value | undefined {
  const [head, ...rest] = dottedName(node)?.split(".") ?? [];
  const value = head ? cellOf(head, place.scope, place.frame)?.value : null;
  if (value instanceof Instance) return rest.length === 1 ? value.get(rest[0]) : undefined;
  return head ? place.scope.compile(node)(place.frame) : undefined;
}

const assignments = new WeakMap<Form, Map<number, Form>>();

/** By where each starts, as a variable remembers it. */
function assignmentsIn(body: Form): Map<number, Form> {
  const found = assignments.get(body) ?? new Map<number, Form>();
  if (!assignments.has(body))
    walk(
      body,
      (node) => void (node.kind === "assign" && node.target.kind === "name" && found.set(node.start, node)),
    );
  assignments.set(body, found);
  return found;
}

/** Where a function's variable got its value: an assignment before the name, or the caller's argument. */
function sourceOf({ name, start }: FormOf<"name">, place: Place): [Form | undefined, Place] {
  const { scope, frame } = place;
  const [at, routine, call] = [cellOf(name, scope, frame)?.at ?? -1, scope.layout.node, frame.call];
  if (!routine?.body || scope.slots(name).at(0)?.depth !== 0) return [undefined, place];
  if (at !== routine.start) {
    const node = assignmentsIn(routine.body).get(at);
    return [node?.kind === "assign" && node.end <= start ? node.value : undefined, place];
  }
  if (call?.node.kind !== "call" || call.node.args.some(({ spreads }) => spreads)) return [undefined, place];
  const { args } = call.node;
  const positional = args.filter((one) => !one.name);
  const position = routine.parameters.findIndex((one) => one.name === name);
  const given = positional.length === call.args.length && position >= 0 ? positional.at(position) : undefined;
  return [(args.find((one) => one.name === name) ?? given)?.value, call];
}

function isFromNumPy(node: Form | undefined, place: Place, seen = new Set<Form>()): boolean {
  if (!node || seen.has(node)) return false;
  const any = (...parts: (Form | undefined)[]): boolean =>
    parts.some((part) => isFromNumPy(part, place, seen.add(node)));
  switch (node.kind) {
    case "binary":
      return any(node.left, node.right);
    case "assign":
      return any(node.target, node.value);
    case "index":
      return (
        peek(node.target, place) instanceof Tensor ||
        any(node.target.kind === "call" ? node.target : undefined)
      );
    case "name":
      return peek(node, place) instanceof Tensor || isFromNumPy(...sourceOf(node, place), seen.add(node));
    case "member":
      return peek(node, place) instanceof Tensor;
    case "call":
      return node.callee.kind === "constant"
        ? node.args.length === 1 && /^[-~]/.test(place.scope.textOf(node)) && any(node.args[0].value)
        : peek(node.callee, place) instanceof ArrayFunction;
    default:
      return false;
  }
}

/** Whether the operation at a place is NumPy's. `edge` is the obstacle if that cannot be told. */
export function isNumPy(place: Place, edge: string): boolean {
  return isFromNumPy(place.node, place) || (usesNumPy.has(place.scope.module.machine) && obstruct(edge));
}

/** Whether the text shows that a call's first argument is NumPy's. Where it does not, it is taken to be Python's. */
export const isGivenNumPy = (call: Place): boolean =>
  usesNumPy.has(call.scope.module.machine) &&
  call.node.kind === "call" &&
  isFromNumPy(call.node.args.at(0)?.value, call);
