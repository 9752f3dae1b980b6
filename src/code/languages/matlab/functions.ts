// The lowering of a file: its functions, which come first, and its script.
import type { Span } from "../../../language/problems";
import { type Form, form, type FormOf, type Parameter } from "../../form";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { assign, block, constant, declare, name, primitive, when } from "../../syntax/lowering";
import { type Parse, type Syntax, UNREADABLE } from "../../syntax/tree";
import { ADOPT, lowerClass, type Outline, outlineOf } from "./classes";
import { BLANKED, gatherRest, lower, parametersOf, withVariables } from "./expressions";
import { lowerBody, lowerStatements, variablesIn } from "./statements";
import { COUNT_INPUTS, COUNT_OUTPUTS, HIDE_LIBRARY, IS_MISSING, OUTSIDE, resultsOf } from "./workspace";

interface Unit {
  header?: Syntax;
  nodes: Syntax[];
  units: Unit[];
  end: number;
}

/** Far more than people nest. */
const MAX_NESTING = 20;
const DEFAULT = /^[ \t]*(\w+)(?![\w.])[^=%\n]*=([^%\n]*)/gm;

/** In a file either every function has an `end`, or each runs up to the next. */
function unitsOf(nodes: Syntax[], end: number): Unit {
  const count = (type: string): number => nodes.filter((node) => node.type === type).length;
  const hasEnds = count("End") >= count("Header");
  const open: Unit[] = [{ nodes: [], units: [], end }];
  for (const node of nodes) {
    const closes = node.type === "End" || (node.type === "Header" && (!hasEnds || open.length > MAX_NESTING));
    const closed = closes && open.length > 1 ? open.pop() : undefined;
    if (closed) closed.end = node.type === "End" ? node.end : node.start;
    const around = open[open.length - 1];
    if (node.type === "Header")
      open.push(around.units[around.units.push({ header: node, nodes: [], units: [], end }) - 1]);
    else if (node.type !== "End" || !closed) around.nodes.push(node);
  }
  return open[0];
}

/** An expression that the grammar passed over. */
function lowerText({ text, start }: { text: string; start: number }, parse: Parse): Form {
  const [statement] = [...parse(text, start)].filter(({ isNamed }) => isNamed) as (Syntax | undefined)[];
  const isSound =
    statement?.type === "Statement" && !statement.find("ERROR") && statement.children.length === 1;
  return isSound
    ? lower(statement.get(0))
    : form("opaque", { start, end: start + text.length }, { text: "" });
}

/** The defaults in an `arguments` block. */
function defaultsIn(node: Syntax, parse: Parse): [string, Form][] {
  return [...node.text.matchAll(DEFAULT)].map(({ 0: line, 1: parameter, 2: text, index }) => [
    parameter,
    lowerText({ text, start: node.start + index + line.length - text.length }, parse),
  ]);
}

function counts(here: Span, parameters: Parameter[], outputs: string[], words: Set<string>): Form[] {
  const given = parameters.map((one) => name(here, one.name));
  const rest = parameters.at(-1)?.collects ? given.splice(-1) : [constant(here, null)];
  return [
    ...(words.has("nargin")
      ? [declare(here, "nargin", primitive(here, COUNT_INPUTS, ...rest, ...given))]
      : []),
    ...(words.has("nargout")
      ? [declare(here, "nargout", primitive(here, COUNT_OUTPUTS, constant(here, outputs.length)))]
      : []),
  ];
}

type Role = "method" | "constructor";

/** `hidden` holds the script's variables, which the function must not see. */
function lowerFunction(
  unit: Unit,
  header: Syntax,
  hidden: string[],
  parse: Parse,
  role?: Role,
): FormOf<"function"> {
  const { nodes, end } = unit;
  const here = { start: header.end, end: header.end };
  const parameters = parametersOf(header.find("Parameters"));
  const outputs = header.find("Outputs")?.children.map(({ text }) => text) ?? [];
  const receiver = role && (role === "method" ? parameters.at(0)?.name : outputs.at(0));
  const inputs = [...parameters.map((one) => one.name), ...(receiver ? [receiver] : [])];
  const own = [...inputs, ...outputs, ...variablesIn(nodes)];
  const words = new Set(nodes.flatMap(({ text }) => text.match(/\w+/g) ?? []));
  const hasOurCall = nodes.some(({ text }) => BLANKED.test(text));
  const gather = role === "constructor" ? ADOPT : resultsOf(outputs);
  const results = (span: Span): Form =>
    outputs.length ? primitive(span, gather, ...outputs.map((one) => name(span, one))) : constant(span, null);

  const body = withVariables([...own, "nargin", "nargout"], () => {
    const defaults = new Map(
      nodes.flatMap((node) => (node.type === "Validation" ? defaultsIn(node, parse) : [])),
    );
    const apart = hidden.filter(
      (one) => (hasOurCall || words.has(one)) && !inputs.includes(one) && !outputs.includes(one),
    );
    return [
      ...counts(here, parameters, outputs, words),
      ...gatherRest(header, parameters),
      // A method has its own copy of the object.
      ...(role === "method" && receiver ? [assign(here, name(here, receiver), name(here, receiver))] : []),
      ...[...defaults].map(([one, value]) =>
        when(here, primitive(here, IS_MISSING, name(here, one)), assign(here, name(here, one), value)),
      ),
      ...outputs
        .filter((one) => !inputs.includes(one))
        .map((one) => declare(here, one, constant(here, null))),
      ...apart.map((one) =>
        declare(
          here,
          one,
          own.includes(one) ? constant(here, null) : primitive(here, OUTSIDE, constant(here, one)),
        ),
      ),
      ...definitions(
        unit,
        hidden.filter((one) => !own.includes(one)),
        parse,
      ),
      ...lowerBody(
        nodes.filter(({ type }) => type !== "Validation"),
        results,
      ),
      results({ start: end, end: end + 1 }),
    ];
  });
  return form(
    "function",
    { start: header.start, end },
    {
      name: role === "constructor" ? CONSTRUCTOR : header.get("Name").text,
      parameters: parameters.slice(role === "method" ? 1 : 0),
      receiver,
      body: block({ start: header.end, end }, body),
      givesLast: true,
    },
  );
}

/** Nothing, if its header cannot be read. */
function readable(unit: Unit, work: (header: Syntax) => FormOf<"function">): FormOf<"function">[] {
  try {
    return unit.header && !unit.header.find("ERROR") ? [work(unit.header)] : [];
  } catch (error) {
    if (error !== UNREADABLE) throw error;
    return [];
  }
}

function definitions({ units }: Pick<Unit, "units">, hidden: string[], parse: Parse): Form[] {
  return units
    .flatMap((unit) => readable(unit, (header) => lowerFunction(unit, header, hidden, parse)))
    .map((routine) => form("overload", routine, { function: routine }));
}

/** The class, and the functions that follow it. */
function classFile(outline: Outline, { nodes, units }: Unit, parse: Parse): Form[] {
  const blockOf = ({ end }: Unit): Outline["methods"][number] | undefined => {
    const last = outline.methods.findLast(({ start }) => start < end);
    const isClosed =
      last && nodes.some((node) => node.type === "End" && node.start > last.start && node.end < end);
    return isClosed ? undefined : last;
  };
  const methods = units.filter(blockOf).flatMap((unit) =>
    readable(unit, (header) => {
      const role = header.get("Name").text === outline.name ? "constructor" : "method";
      return lowerFunction(unit, header, [], parse, blockOf(unit)?.isStatic ? undefined : role);
    }),
  );
  const locals = definitions({ units: units.filter((unit) => !blockOf(unit)) }, [], parse);
  return [...locals, lowerClass(outline, methods, (code) => lowerText(code, parse))];
}

export function lowerMatlab(text: string, offset: number, parse: Parse): Form[] {
  const outline = outlineOf(text, offset);
  const file = unitsOf([...parse(outline?.text ?? text, offset)], offset + text.length);
  const hiding = primitive({ start: offset, end: offset }, HIDE_LIBRARY);
  if (outline) return [hiding, ...classFile(outline, file, parse)];
  const variables = [...new Set(variablesIn(file.nodes))];
  const script = withVariables(variables, () => lowerStatements(file.nodes));
  const isFragment = text.startsWith("(") && script.length === 1 && !file.units.length;
  return isFragment ? script : [hiding, ...definitions(file, variables, parse), ...script];
}
