// Templates of classes and of functions.
import type { Form } from "../../../form";
import { constant, declare, name, primitive, type Rules } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { CLASS_ARGUMENT, DEDUCE, FUNCTION_ARGUMENT } from "../templates";
import { context, lower, nothing, unknown, within } from "./context";
import { parametersOf, pathOf } from "./functions";
import { declared, lowerType, plainName, tagOf } from "./types";

interface TemplateParameter {
  text: string;

  /** Its default, or for a value with none an unknown. */
  fallback: Form[];
}

function templateParameter(node: Syntax): TemplateParameter {
  const isType = node.type.includes("type_parameter");
  const identifier = isType
    ? node.find("type_identifier")
    : declared(node, node.find("declarator")).identifier;
  const text = identifier?.text ?? "";
  const [type, value] = [node.find("default_type"), node.find("default_value")];
  const fallback = type
    ? lowerType(type)
    : value
      ? lower(value)
      : isType
        ? undefined
        : unknown(node, text, "is a parameter of a template");
  return { text, fallback: fallback ? [fallback] : [] };
}

/** The first of a function's parameters whose type shows a template's. */
function deduced(
  text: string,
  signature: Syntax | undefined,
): { variable: Form; isElement: boolean } | undefined {
  const pattern = new RegExp(String.raw`^(?:\S*(?:vector|array)<\s*)?${text}(?![\w:])`);
  const shown = parametersOf(signature).find((parameter) => pattern.test(parameter.find("type")?.text ?? ""));
  const identifier = shown && declared(shown, shown.find("declarator")).identifier;
  return identifier && { variable: name(identifier, identifier.text), isElement: /[<*[]/.test(shown.text) };
}

function template(node: Syntax): Form {
  const subject = node.get(-1);
  const parameters = node.get("parameters").children.map(templateParameter);
  const declarator = subject.find("declarator");
  const { signature, identifier } = declarator ? declared(subject, declarator) : {};
  const position = (i: number): Form => constant(node, i);
  const generics = new Map(context.generics);
  // `template <class T> T Box<T>::get()` repeats the parameters of its class.
  const scope = identifier && pathOf(identifier).findLast(({ type }) => type === "template_type");
  const isRepeated =
    subject.type === "template_declaration" || scope?.text.includes(parameters.at(0)?.text ?? "");
  const owner = subject.type.endsWith("_specifier")
    ? tagOf(subject)
    : isRepeated && scope
      ? plainName(scope)
      : undefined;
  if (owner !== undefined || !signature) {
    parameters.forEach(({ text, fallback }, i) =>
      generics.set(
        text,
        primitive(node, CLASS_ARGUMENT, constant(node, owner ?? ""), position(i), ...fallback),
      ),
    );
    return within({ generics }, () => lower(subject));
  }
  for (const { text } of parameters) generics.set(text, name(node, `template ${text}`));
  const instantiates = (): Form[] =>
    parameters.map(({ text, fallback }, i) => {
      const shown = text ? deduced(text, signature) : undefined;
      const otherwise = shown
        ? [primitive(node, DEDUCE, shown.variable, constant(node, shown.isElement))]
        : fallback;
      return declare(
        signature,
        `template ${text}`,
        primitive(node, FUNCTION_ARGUMENT, position(i), ...otherwise),
      );
    });
  return within({ generics, instantiates }, () => lower(subject));
}

export const TEMPLATES: Rules = {
  template_declaration: template,
  template_instantiation: nothing,
  concept_definition: nothing,
};
