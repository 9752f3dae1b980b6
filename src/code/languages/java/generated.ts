// The members that nobody writes: a record's, and those that Lombok's annotations stand for.
import type { Span } from "../../../language/problems";
import { type Form, form, type Parameter } from "../../form";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { assign, block, call, jump, member, name } from "../../syntax/lowering";
import type { Syntax } from "../../syntax/tree";

export interface Field extends Parameter {
  /** Its declaration, for the modifiers. */
  node: Syntax;
  hasValue: boolean;
}

export const isAnnotated = (node: Syntax, words: string): boolean =>
  new RegExp(String.raw`@(?:\w+\.)*(?:${words})\b`).test(node.find("modifiers")?.text ?? "");

export function routine(at: Span, title: string, fields: Parameter[], body: Form[], isStatic = false): Form {
  const parameters = fields.map(({ name, type }) => ({ name, type }));
  const receiver = isStatic ? undefined : "this";
  return form("overload", at, {
    function: form("function", at, { name: title, parameters, body: block(at, body), receiver }),
  });
}

const own = (at: Span, field: Parameter): Form => member(at, name(at, "this"), field.name);

export const storing = (at: Span, fields: Parameter[]): Form[] =>
  fields.map((field) => assign(at, own(at, field), name(at, field.name)));

export const getter = (at: Span, title: string, field: Parameter): Form =>
  routine(at, title, [], [jump(at, "return", own(at, field))]);

function builder(at: Span, type: string, fields: Field[]): Form[] {
  const self = jump(at, "return", name(at, "this"));
  const body = [
    routine(at, CONSTRUCTOR, [], []),
    ...fields.map((field) => routine(at, field.name, [field], [...storing(at, [field]), self])),
    routine(
      at,
      "build",
      [],
      [jump(at, "return", call(at, name(at, type), ...fields.map((field) => own(at, field))))],
    ),
  ];
  const made = form("class", at, { name: `${type}Builder`, bases: [], fields, body });
  return [routine(at, "builder", [], [jump(at, "return", call(at, made))], true)];
}

/** What Lombok adds to a class: members, and the parameters of each constructor. Written members replace them. */
export function lombok(
  node: Syntax,
  fields: Field[],
  hasConstructor: boolean,
): { members: Form[]; constructors: Field[][] } {
  const at = { start: node.start, end: node.start };
  const has = (words: string, field?: Field): boolean =>
    isAnnotated(node, words) || (field !== undefined && isAnnotated(field.node, words));
  const isFinal = (field: Field): boolean =>
    has("Value") || field.node.find("modifiers")?.find("final") !== undefined;
  const members = fields.flatMap((field) => {
    const title = field.name.charAt(0).toUpperCase() + field.name.slice(1);
    const reading = field.type?.name === "boolean" ? `is${title.replace(/^Is(?=[A-Z])/, "")}` : `get${title}`;
    return [
      ...(has("Getter|Data|Value", field) ? [getter(at, reading, field)] : []),
      ...(has("Setter|Data", field) ? [routine(at, `set${title}`, [field], storing(at, [field]))] : []),
    ];
  });
  const all = fields.filter((field) => !(isFinal(field) && field.hasValue));
  const isImplied = !hasConstructor && !has(String.raw`\w+ArgsConstructor`);
  const constructors = [
    ...(has("NoArgsConstructor") ? [[]] : []),
    ...(has("AllArgsConstructor") || (isImplied && has("Value|Builder")) ? [all] : []),
    ...(has("RequiredArgsConstructor") || (isImplied && has("Data") && !has("Builder"))
      ? [all.filter(isFinal)]
      : []),
  ];
  // What a builder does with a field's own value depends on annotations that are not read.
  if (has("Builder") && !fields.some(({ hasValue }) => hasValue))
    members.push(...builder(at, node.get("name").text, all));
  return { members, constructors };
}
