// Macros are followed as constants and functions, where that means the same as putting their text in place.
import { type Form, form } from "../../../form";
import { passOver } from "../../../interpreter/names";
import { lenient } from "../../../interpreter/natives";
import { constant, not, primitive, type Rules, sequence, when } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { toText, Unknown } from "../../../values/value";
import { builtIn } from "../kinds";
import { C_HEADER, DEFINE, INCLUDE } from "../units";
import { context, define, descendants, lower, nothing, reparsed, unknown } from "./context";
import { blank } from "./repairs";
import { lowerStatements } from "./statements";

const definedName = (macro: string): string => `defined ${macro}`;

/** A macro that the text does not define may come from the command line, unless it is only a default. */
const IS_DEFINED = lenient(([written, isDefault], { scope: { module } }) => {
  const macro = toText(written);
  if (macro === "__cplusplus") return !module.source.path.endsWith(".c");
  const known = module.find(definedName(macro))?.value ?? (module.language.library.has(macro) || undefined);
  return known ?? (isDefault ? false : new Unknown(macro, "may be defined by the compiler"));
});

const isDefined = (node: Syntax, isDefault = false): Form =>
  primitive(node, IS_DEFINED, constant(node, node.text), constant(node, isDefault));

const ONLY_DEFINES =
  /^(?:preproc_(?:include|call)|function_definition|\w+_specifier|template_declaration|namespace_definition)$/;

function conditional(node: Syntax): Form {
  const [condition, alternative] = [node.find("condition") ?? node.get("name"), node.find("alternative")];
  const parts = node.children.filter((one) => one !== condition && one !== alternative);
  const negated = node.find("#ifndef")
    ? condition.text
    : /^!\s*defined\W*(\w+)\W*$/.exec(condition.text)?.[1];
  const own = parts.find((one) => one.type.endsWith("_def") && one.get("name").text === negated);
  const then = sequence(node, lowerStatements(parts));
  if (own && !alternative)
    return own.find("value") ? when(node, not(node, isDefined(own.get("name"), true)), then) : then;
  // Code that uses a function or a class shows that it was compiled.
  const isAssumed = !context.locals && !alternative && parts.every(({ type }) => ONLY_DEFINES.test(type));
  if (isAssumed && condition.type !== "number_literal") return then;
  const holds = node.type === "preproc_ifdef" ? isDefined(condition) : lower(condition);
  return when(node, node.find("#ifndef") ? not(node, holds) : holds, then, alternative && lower(alternative));
}

/** A macro's body as an expression, if it is one. */
function expressionIn(body: Syntax): Syntax | undefined {
  const text = body.text.replace(/\\\n/g, " \n").replace(/\/\/.*/, blank);
  const statement = reparsed(`(${text});`, body.start - 1);
  if (
    statement?.type !== "expression_statement" ||
    descendants(statement).some(({ type }) => type === "ERROR")
  )
    return undefined;
  return statement.children[0].children.at(0);
}

const isLoose = ({ type }: Syntax): boolean => /^(?:binary|conditional|comma)_expression$/.test(type);
const CHANGES = /(?<![=!<>])=(?!=)|\+\+|--|>>|\b(?:return|break|continue|goto)\b/;

/** Whether it names a variable that would be found where the macro is used. */
function hasFreeVariable(body: Syntax, parameters: string[]): boolean {
  return descendants(body).some(
    ({ type, all }) =>
      type !== "qualified_identifier" &&
      all.some(
        (one) =>
          one.type === "identifier" &&
          one.role !== "function" &&
          !parameters.includes(one.text) &&
          (!/^[A-Z][A-Z\d_]*$/.test(one.text) || context.variables.has(one.text)),
      ),
  );
}

function objectMacro(node: Syntax, macro: string, body: Syntax): Form[] {
  const scalar = builtIn(body.text.replace(/\/\/.*/, "").trim());
  if (scalar) return [define(node, macro, constant(body, scalar))];
  const expression = expressionIn(body);
  const wrapped = expression && ({ type: "", all: [expression] } as Syntax);
  if (!wrapped || CHANGES.test(expression.text) || hasFreeVariable(wrapped, []))
    return [define(node, macro, unknown(node, macro, "is a macro that VolLens cannot read"))];
  if (!isLoose(expression)) return [define(node, macro, lower(expression))];
  return [define(node, macro, unknown(node, macro, "is a macro of another file, without brackets"))];
}

/** A call of it makes unknown what its text could change. */
const unreadMacro = (text: string, parameters: string[]): ReturnType<typeof lenient> =>
  lenient((_, { node, scope, frame }) => {
    const why = scope.unknown(node, "is a macro that VolLens cannot read");
    const written =
      node.kind === "call"
        ? node.args.map(({ value }) => scope.source.text.slice(value.start, value.end))
        : [];
    const expanded = text.replace(/\w+/g, (word) => written[parameters.indexOf(word)] ?? word);
    return CHANGES.test(text) ? passOver(expanded, node, why, scope, frame) : why;
  });

function functionMacro(node: Syntax, macro: string, body: Syntax): Form {
  const names = node.get("parameters").children.map(({ text }) => text);
  const expression = expressionIn(body);
  const isBare = (text: string): boolean =>
    new RegExp(String.raw`[-*/%!)]\s*${text}\b|\b${text}\s*[*/%]`).test(body.text);
  if (
    !expression ||
    isLoose(expression) ||
    CHANGES.test(body.text) ||
    names.some(isBare) ||
    hasFreeVariable(expression, names)
  )
    return constant(node, unreadMacro(body.text, names));
  const parameters = names.map((text) => ({ name: text }));
  return form("function", node, { name: macro, parameters, body: lower(expression), givesLast: true });
}

function definition(node: Syntax): Form {
  const [macro, body] = [node.get("name").text, node.find("value")];
  const mark = define(node, definedName(macro), constant(node, true));
  if (!body) return mark;
  const isFunction = node.type === "preproc_function_def";
  return sequence(node, [
    mark,
    ...(isFunction
      ? [define(node, macro, functionMacro(node, macro, body))]
      : objectMacro(node, macro, body)),
  ]);
}

export const DIRECTIVES: Rules = {
  preproc_include(node) {
    const { text } = node.get("path");
    // A test framework's header is large, and its macros are known.
    const isOwn =
      /^["<](?!boost\/|ql\/|gtest\/|Eigen\/).*\.\w+[">]$/.test(text) &&
      !/catch|doctest|^<(?:math|std\w+|time|string|assert)\.h>/.test(text);
    const included = isOwn
      ? primitive(node, INCLUDE, constant(node, text.slice(1, -1)))
      : constant(node, false);
    if (!/^.(?:math|stdlib)\.h.$/.test(text)) return included;
    return when(
      node,
      not(node, included),
      primitive(node, DEFINE, constant(node, C_HEADER), constant(node, true)),
    );
  },
  preproc_def: definition,
  preproc_function_def: definition,
  preproc_call(node) {
    if (!/undef/.test(node.get("directive").text)) return nothing(node);
    const macro = /^\w+/.exec(node.get("argument").text)?.[0] ?? unreadable();
    return define(node, definedName(macro), constant(node, false));
  },
  preproc_defined: (node) => isDefined(node.get(0)),
  preproc_if: conditional,
  preproc_ifdef: conditional,
  preproc_elif: conditional,
  preproc_else: (node) => sequence(node, lowerStatements(node.all)),
};
