import { takesAnyText } from "../../catalog/market";
import { defaultOf } from "../../models/parameters";
import { replaces } from "../../language/bind";
import type { ChoiceParameter, NumberParameter, Parameter } from "../../models/description";
import { analyse } from "../../language/analyse";
import { Context } from "../../language/context";
import type { Defaults, Evaluation } from "../../language/evaluation";
import { formatInput } from "../../text/format";
import { parse } from "../../language/syntax/parser";
import { readChoice, readFlag, wordOf } from "../../language/words";
import { controlId, FIELD, isReadBy, textAt, VEGA_SPOT, type WrittenCall } from "./calls";
import type { ChoiceControl, Control, ControlGroup, Slider } from "../protocol";
import { sliderFor } from "./slider";
import type { Basis } from "./spec";
import { sweepsIn } from "./sweeps";

/** An expression that is known to evaluate, with what it assumed. */
interface Subject extends Basis {
  source: string;
  assumed: Evaluation["assumed"];
}

/** A slider that stands at the value of `typical`, unless that is a sweep or a date. */
function sliderAt(
  parameter: NumberParameter,
  typical: string,
  { defaults, markets }: Basis,
): Slider | undefined {
  if (sweepsIn(parse(typical).expression).length) return undefined;
  const outcome = analyse(typical, { defaults, markets, withFields: false });
  return outcome.error || typeof outcome.value !== "number" ? undefined : sliderFor(parameter, outcome.value);
}

class CallControls {
  constructor(
    private readonly call: WrittenCall,
    private readonly index: number,
    private readonly subject: Subject,
  ) {}

  all(): Control[] {
    const { spec, args } = this.call;
    const choice = spec.parameters.find((one) => one.key === "method");
    const method = choice?.kind === "choice" ? this.chosen(choice) : "exact";
    // A replaced input with a default comes back when its stand-in is cleared, so it needs no control.
    const applies = (one: Parameter): boolean =>
      isReadBy(one, method) && !(one.default !== undefined && this.standIn(one));
    // An argument such as days= is none of the catalog's parameters.
    const all = [...new Set([...spec.parameters, ...args.keys()])];
    const shown = all.filter((one) => args.has(one) || applies(one));
    // A stand-in goes directly after the input that it replaces.
    const place = (one: Parameter): number => all.findIndex((other) => other === one || replaces(one, other));
    shown.sort((a, b) => place(a) - place(b));
    return [...shown.map((one) => this.control(one)), ...this.fieldControl()];
  }

  private control(parameter: Parameter): Control {
    const { name, meaning } = parameter;
    const node = this.call.args.get(parameter);
    const text = node ? textAt(this.subject.source, node) : "";
    const isSpare = !node && Boolean(parameter.optional ?? this.standIn(parameter));
    const base = { id: controlId(this.index, name), label: name, meaning, text, isSpare };
    if (parameter.kind === "dividends" || takesAnyText(parameter)) {
      const placeholder =
        parameter.kind === "dividends" ? `none, or ${parameter.example.split(" ")[0]} …` : "not set";
      return { ...base, kind: "text", text: node?.kind === "string" ? node.text : text, placeholder };
    }
    if (parameter.kind === "choice") {
      const choices = Object.entries(parameter.choices).map(([value, meaning]) => {
        return { value, label: value, meaning };
      });
      return { ...base, kind: "choice", text: this.chosen(parameter), choices };
    }
    if (parameter.kind === "flag") {
      const isSet = node && readFlag(wordOf(node, parameter, this.context()), parameter);
      return { ...base, kind: "flag", text: isSet ? "true" : "" };
    }
    const placeholder = this.placeholder(parameter);
    if (parameter.kind === "date") return { ...base, kind: "text", placeholder };
    const worked = this.subject.assumed[name];
    const resting =
      defaultOf(parameter, this.subject.defaults) ??
      (typeof worked === "number" ? String(worked) : undefined);
    const typical = text || (resting ?? parameter.example);
    return {
      ...base,
      kind: "text",
      placeholder,
      slider: sliderAt(parameter, typical, this.subject),
    };
  }

  private fieldControl(): ChoiceControl[] {
    const { spec, field = "" } = this.call;
    const fields = Object.entries(spec.fields).map(([value, { meaning }]) => ({
      value,
      label: value,
      meaning,
    }));
    if (!fields.length) return [];
    const choices = [{ value: "", label: "value", meaning: spec.summary }, ...fields];
    const id = controlId(this.index, FIELD);
    const isSpare = !field && spec.errors !== undefined;
    return [
      { kind: "choice", id, label: "show", meaning: "the result to show", text: field, choices, isSpare },
    ];
  }

  private placeholder(parameter: Parameter): string {
    const standIn = this.standIn(parameter);
    if (standIn) return `from ${standIn.name}`;
    const { assumed } = this.subject;
    const measure = parameter.kind === "number" ? parameter.measure : undefined;
    const worked = parameter.name in assumed ? formatInput(assumed[parameter.name], measure, 4) : "";
    return defaultOf(parameter, this.subject.defaults) ?? (parameter.optional ? worked || "not set" : "");
  }

  private chosen(parameter: ChoiceParameter): string {
    const given = this.standIn(parameter) ?? parameter;
    const node = this.call.args.get(given);
    if (node && given.kind === "choice") return readChoice(wordOf(node, given, this.context()), given);
    const text = defaultOf(parameter, this.subject.defaults) ?? Object.keys(parameter.choices)[0];
    return readChoice({ text: text.replace(/["']/g, ""), start: 0, end: 0 }, parameter);
  }

  private standIn(parameter: Parameter): Parameter | undefined {
    return [...this.call.args.keys()].find((given) => replaces(given, parameter));
  }

  private context(): Context {
    return new Context(this.subject.source, {});
  }
}

/** One group for each call, drawn from its entry in the catalog. */
export function controlGroups(calls: WrittenCall[], subject: Subject): ControlGroup[] {
  return calls.map((call, index) => ({
    title: calls.length > 1 ? `Inputs of ${call.spec.name}` : "Inputs",
    controls: new CallControls(call, index, subject).all(),
  }));
}

export function vegaSpotControl(spot: NumberParameter, text: string, defaults?: Defaults): Control {
  return {
    kind: "text",
    id: VEGA_SPOT,
    label: "vega at",
    meaning: "the spot price at which the vega weights are taken",
    text,
    isSpare: !text,
    placeholder: "own spot",
    slider: sliderAt(spot, text || spot.example, { defaults }),
  };
}
