// A `classdef` file. Its own keywords are blanked, so that the grammar sees only functions.
import type { Span } from "../../../language/problems";
import { type Form, form, type FormOf } from "../../form";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { lenient } from "../../interpreter/natives";
import { assign, constant, name, primitive } from "../../syntax/lowering";
import { Instance } from "../../values/objects";
import { doubtOf, lose, Unknown } from "../../values/value";
import { matrix } from "./matrices";
import { NOTE_CLASS } from "./workspace";

export interface Outline extends Span {
  name: string;
  bases: string[];
  /** The file's text, as the grammar is to see it. */
  text: string;
  /** Each with the text after its `=`, and where that starts. */
  properties: { name: string; code?: { text: string; start: number }; attributes: string }[];
  /** Where each block of methods starts. */
  methods: { start: number; isStatic: boolean }[];
  /** The properties that have a `get.` or a `set.` method. Its name is read with `_` for the dot. */
  accessors: { kind: string; field: string }[];
}

const CLASSDEF = /^[ \t]*classdef\b[ \t]*(?:\(.*?\))?[ \t]*(\w+)([^%\n]*)/m;
const BLOCK =
  /^([ \t]*(properties|events|enumeration)[ \t]*(\(.*?\))?[ \t\r;]*(?:%.*)?\r?\n)((?:.*\r?\n){0,500}?)[ \t]*end\w*[ \t\r;]*(?:%.*)?$/gm;
const METHODS = /^[ \t]*methods[ \t]*(\(.*?\))?[ \t\r;]*(?:%.*)?$/gm;
const ACCESSOR = /^([ \t]*function\b[^(\n]*\b)([gs]et)\.(\w+)/gm;
const PROPERTY = /^[ \t]*(\w+)[^=%\n]*(?:=([^\n]*))?/gm;

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

export function outlineOf(text: string, offset: number): Outline | undefined {
  const head = CLASSDEF.exec(text);
  if (!head) return undefined;
  const blocks = [...text.matchAll(BLOCK)].filter((block) => block[2] === "properties");
  const properties = blocks.flatMap(({ index, 1: opener, 3: attributes = "", 4: lines }) =>
    [...lines.matchAll(PROPERTY)].map((line) => {
      const [code, end] = [line.at(2), offset + index + opener.length + line.index + line[0].length];
      return { name: line[1], attributes, code: code ? { text: code, start: end - code.length } : undefined };
    }),
  );
  return {
    start: offset + head.index,
    end: offset + text.length,
    name: head[1],
    bases: head[2].match(/[\w.]+/g) ?? [],
    properties,
    accessors: [...text.matchAll(ACCESSOR)].map(([, , kind, field]) => ({ kind, field })),
    methods: [...text.matchAll(METHODS)].map(({ 0: line, index }) => ({
      start: offset + index,
      isStatic: /\(.*Static(?!\s*=\s*false)/.test(line),
    })),
    text: text
      .replace(CLASSDEF, blank)
      .replace(BLOCK, blank)
      .replace(METHODS, blank)
      .replace(/(?<=\bend)(?:methods|classdef)\b/g, blank)
      .replace(ACCESSOR, "$1$2_$3"),
  };
}

/** An assignment does not copy the object of a handle class. */
const MAKE_HANDLE = lenient((_, { frame: { self } }) => {
  if (self instanceof Instance) self.copy = () => self;
  return null;
});

/** A constructor's result is its variable, which it may have replaced with a changed copy. */
export const ADOPT = lenient(([made], { frame: { self }, scope, node }) => {
  if (!(made instanceof Instance) || made.doubt)
    lose(self, doubtOf(made) ?? scope.unknown(node, "makes no object"));
  else if (self instanceof Instance && made !== self)
    for (const [field, value] of made.fields()) self.cell(field).set(value);
  return null;
});

/** `read` lowers a property's default. */
export function lowerClass(
  outline: Outline,
  methods: FormOf<"function">[],
  read: (code: { text: string; start: number }) => Form,
): Form {
  const here = { start: outline.start, end: outline.start };
  const { properties, bases, accessors } = outline;
  const dependent = properties
    .filter(({ attributes }) => attributes.includes("Dependent"))
    .map((one) => one.name);
  const getterOf = ({ name: title }: FormOf<"function">): string | undefined =>
    accessors.find(({ kind, field }) => kind === "get" && title === `get_${field}`)?.field;
  const valueOf = ({ code }: Outline["properties"][number]): Form =>
    code ? read(code) : constant(here, matrix([], [0, 0]));
  const isConstant = ({ attributes }: { attributes: string }): boolean => attributes.includes("Constant");
  const fields = properties
    .filter((one) => !dependent.includes(one.name) && !isConstant(one))
    .map((one) => ({ name: one.name, fallback: valueOf(one) }));
  const body = [
    ...properties.filter(isConstant).map((one) => assign(here, name(here, one.name), valueOf(one))),
    ...methods.map((method) => {
      const field = getterOf(method);
      return assign(
        method,
        name(method, field ?? method.name),
        field ? { ...method, name: field, role: "getter" } : method,
      );
    }),
  ];
  const isPlain =
    bases.every((one) => one === "handle") &&
    accessors.every(({ kind, field }) => kind === "get" && dependent.includes(field));
  if (!isPlain) {
    const why = new Unknown(outline.name, "has a base class or accessors, which VolLens does not follow");
    body.push(assign(here, name(here, CONSTRUCTOR), constant(here, why)));
    for (const field of fields) field.fallback = constant(here, why);
  }
  if (bases.length) fields.push({ name: "is a handle", fallback: primitive(here, MAKE_HANDLE) });
  return assign(
    outline,
    name(here, outline.name),
    primitive(outline, NOTE_CLASS, form("class", outline, { name: outline.name, bases: [], fields, body })),
  );
}
