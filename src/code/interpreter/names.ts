// What a name means, and what becomes of names when code cannot be followed.
import type { Span } from "../../language/problems";
import { type Form, type FormOf, walk } from "../form";
import { meter } from "../values/budget";
import { Instance, Namespace } from "../values/objects";
import { trail } from "../values/trail";
import { Cell, doubtOf, lose, Unknown, type Value } from "../values/value";
import { type Code, type Frame, type Place, Routine, type Scope, type Slot } from "./context";
import { leaveOpen } from "./forks";
import { bind, hasField } from "./members";

function cellAt({ depth, index }: Slot, frame: Frame): Cell | undefined {
  let owner: Frame | undefined = frame;
  for (let i = 0; i < depth; i++) owner = owner?.parent;
  return owner?.cells[index];
}

/** The member that a bare name means in a method, a namespace or a class's body. */
function memberCell(name: string, { module }: Scope, { owner, self }: Frame): Cell | undefined {
  if (self instanceof Instance && (!owner || module.language.dispatches?.(name, owner) !== false)) {
    const member = self.cells.get(name) ?? self.type?.find(name);
    if (member) return member;
  }
  for (let around = owner; around; around = around.outer) {
    const member = around.find(name);
    if (member) return member;
    if (hasField(around, name)) return new Cell(name, new Unknown(name, "is a member of an object"));
  }
  return undefined;
}

const seesMembers = ({ module, layout }: Scope): boolean =>
  layout.kind === "class" || module.language.hasImplicitMembers === true;

/** The variable that a name reads, if it is one. */
export function cellOf(
  name: string,
  scope: Scope,
  frame: Frame,
  slots = scope.slots(name),
): Cell | undefined {
  for (const slot of slots) {
    const cell = cellAt(slot, frame);
    if (cell?.value !== undefined || scope.module.language.scoping !== "shadowing") return cell;
  }
  return (seesMembers(scope) ? memberCell(name, scope, frame) : undefined) ?? scope.module.find(name);
}

export function compileName(node: FormOf<"name">, scope: Scope): Code {
  const { name } = node;
  const { module } = scope;
  const slots = scope.slots(name);
  const hasMembers = seesMembers(scope);
  let outside: Value | undefined;

  const slowly = (frame: Frame): Value => {
    const cell = cellOf(name, scope, frame, slots);
    if (cell?.value instanceof Routine && hasMembers && frame.self !== undefined)
      return slots.length ? cell.value : bind(cell.value, frame.self, { node, scope, frame });
    if (cell?.value !== undefined) return cell.value;
    // A bare name in MATLAB may be a function's.
    if (cell && !module.language.copy) return scope.unknown(node, "is assigned only later, or not at all");
    const found = outside ?? module.lookUp(name);
    if (found instanceof Routine) outside = found;
    if (found !== undefined) return found;
    const reason = module.hidden?.reason ?? "is not assigned earlier in this file";
    return new Unknown(name, reason, module.hidden?.at, name);
  };

  if (slots.length) {
    const [slot] = slots;
    const { index } = slot;
    return slot.depth === 0
      ? (frame) => frame.cells[index].value ?? slowly(frame)
      : (frame) => cellAt(slot, frame)?.value ?? slowly(frame);
  }
  const global = module.cell(name);
  return (frame) => (hasMembers && frame.owner ? slowly(frame) : (global.value ?? outside ?? slowly(frame)));
}

/** The variable that an assignment to a name sets. */
export function compileVariable(name: string, scope: Scope, isOuter = false): (frame: Frame) => Cell {
  const { module, layout } = scope;
  const slots = scope.slots(name);
  const global = (): Cell =>
    Object.assign(module.cell(name), module.language.copy && { convert: module.language.copy });
  if (isOuter) {
    const outer = slots.filter(({ depth }) => depth > 0);
    return (frame) =>
      outer.map((slot) => cellAt(slot, frame)).find((cell) => cell?.value !== undefined) ?? global();
  }
  const slot = slots.at(0);
  if (slot?.depth === 0) return (frame) => frame.cells[slot.index];
  if (layout.kind === "class" && !module.language.hasImplicitMembers)
    return ({ owner = module }) => owner.cell(name);
  if (slot) return (frame) => cellAt(slot, frame) ?? global();
  const own = global();
  return module.language.scoping === "declared"
    ? (frame) => cellOf(name, scope, frame, slots) ?? own
    : () => own;
}

/** The names that a function's own statements assign. With `parts`, also those whose elements they assign. */
export function assignedNames(body: Form, parts: boolean): Set<string> {
  const names = new Set<string>();
  const note = (target: Form): void => {
    if (target.kind === "name") names.add(target.name);
    else if (target.kind === "pattern") target.targets.forEach(note);
    else if (parts && (target.kind === "index" || target.kind === "member")) note(target.target);
  };
  walk(body, (node) => {
    if ((node.kind === "assign" && !node.isOuter) || node.kind === "for") note(node.target);
    return node.kind !== "function" && node.kind !== "class";
  });
  return names;
}

const isDefinition = (value: Value | undefined): boolean =>
  value instanceof Routine || value instanceof Namespace || Boolean(doubtOf(value)?.path);

/** After a statement that can set any variable, such as `load`. Functions and modules are taken to stay. */
export function forgetAll({ node, scope, frame }: Place, cause: string): Unknown {
  const why = scope.unknown(node, `may be changed by ${cause}`, "A variable");
  const cells = [...scope.module.cells.values()];
  for (let one: Frame | undefined = frame; one; one = one.parent) cells.push(...one.cells.filter(Boolean));
  meter.steps += cells.length / 4;
  meter.doubts++;
  for (const cell of cells) {
    if (cell.value === undefined || isDefinition(cell.value)) continue;
    lose(cell.value, why);
    cell.forget(why);
  }
  scope.module.hidden = scope.unknown(node, `may come from ${cause}`);
  return why;
}

const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*/gu;
/** Text with any of these may set each name in it. */
const BINDS = /\b(?:def|function|fn|lambda|for|as|del|import|case|let|var|const)\b|=>|->|>>|&(?!&)|\+\+|--/;
/** From the start of a line or a statement to its last assignment. */
const TARGETS = /(?:^|(?<=[;\n]))[^;\n]{0,500}(?:(?<![=!<>])=(?!=)|<-)/g;

/** Makes unknown whatever a text could change: the names that it may assign, and the objects that it mentions. */
export function passOver(text: string, span: Span, why: Unknown, scope: Scope, frame: Frame): Unknown {
  const namesIn = (part: string): Set<string> =>
    new Set(part.match(NAME)?.flatMap((dotted) => [dotted, ...dotted.split(".")]));
  const mentioned = namesIn(text);
  const assigned = namesIn(text.match(TARGETS)?.join(" ") ?? "");
  const bindsAny = BINDS.test(text);
  meter.doubts++;
  meter.steps += mentioned.size;
  for (const name of mentioned) {
    const cell = cellOf(name, scope, frame);
    if (!cell) continue;
    const { value } = cell;
    const isSet = isDefinition(value)
      ? new RegExp(String.raw`\b(?:def|function|fn|class)\s+${name}\b|\b${name}\s*(?:=(?!=)|<-)`).test(text)
      : bindsAny || assigned.has(name);
    lose(value, why);
    if (isSet) cell.forget(scope.unknown(span, `may be changed by code that ${why.dependence}`));
  }
  if (
    mentioned.has("this") ||
    (frame.self !== undefined && scope.module.language.hasImplicitMembers && bindsAny)
  )
    lose(frame.self, why);
  for (const to of ["return", "break", "continue"] as const)
    if (mentioned.has(to) || (to === "return" && /\b(?:goto|yield)\b/.test(text)))
      leaveOpen(frame, { to, result: why, why, mark: trail.mark(), states: [] });
  return why;
}
