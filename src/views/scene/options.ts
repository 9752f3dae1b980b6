// A scene's display options, each read through the control that shows it.
import type { NumberParameter } from "../../models/description";
import { inDomain, outOfDomain } from "../../language/domains";
import { ExpressionError, refuse } from "../../language/problems";
import type { ChoiceControl, Control, Edit, Scene, TextControl } from "../protocol";
import { sliderFor } from "./slider";
import { blaming, evaluated } from "./spec";

const PREFIX = "option.";

interface Option {
  name: string;
  /** The name, if left out. */
  label?: string;
  meaning: string;
}

function base({ options }: Scene, { name, label = name, meaning }: Option): Omit<Control, "kind"> {
  return { id: PREFIX + name, label, meaning, text: options[name] ?? "" };
}

/** `choices` gives each word its meaning. The control's text is the scene's word if that is one, or the first. */
export function choiceOption<Word extends string>(
  scene: Scene,
  option: Option,
  choices: Record<Word, string>,
): ChoiceControl & { text: Word } {
  const control = base(scene, option);
  const words = Object.keys(choices) as Word[];
  return {
    ...control,
    kind: "choice",
    text: words.find((word) => word === control.text) ?? words[0],
    choices: words.map((value) => ({ value, label: value, meaning: choices[value] })),
  };
}

/** One number in the language's units. While it is empty, it has the parameter's `example`. */
export function numberOption(
  scene: Scene,
  parameter: NumberParameter,
  label?: string,
): { value: number; control: TextControl } {
  const control = base(scene, { ...parameter, label });
  const text = control.text || parameter.example;
  const span = { start: 0, end: text.length };
  const value = blaming(control.id, () => {
    const { value } = evaluated(text, { withFields: false });
    if (typeof value !== "number") refuse(span, "wrong-type", "This cannot be a sweep. Write one number.");
    if (!inDomain(value, parameter.domain)) throw new ExpressionError(outOfDomain(span, value, parameter));
    return value;
  });
  const slider = sliderFor(parameter, value);
  return { value, control: { ...control, kind: "text", placeholder: parameter.example, slider } };
}

/** Undefined if the control is not an option's. */
export function editOption(scene: Scene, { control, text }: Edit): Scene | undefined {
  if (!control.startsWith(PREFIX)) return undefined;
  const entries = Object.entries({ ...scene.options, [control.slice(PREFIX.length)]: text.trim() });
  return { ...scene, options: Object.fromEntries(entries.filter(([, value]) => value)) };
}
