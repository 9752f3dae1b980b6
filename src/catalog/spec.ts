import type { Kernel } from "../models/batch/block";
import type { Entry, Field, Measure, Model, Parameter, Plot } from "../models/description";
import type { Inputs } from "../models/inputs";

export interface FunctionSpec extends Entry {
  name: string;
  /** In positional order. */
  parameters: readonly Parameter[];
  /** The call in words. A swept input is NaN here. */
  title: (inputs: Inputs) => string;
  value: (inputs: Inputs) => number;
  /** The value, or a field, for a block of plain European options, if these inputs allow. A swept input is NaN here. */
  kernel?: (inputs: Inputs, field?: string) => Kernel | undefined;
  /** What the value is, where that helps to show it. */
  measure?: Measure;
  fields: Readonly<Record<string, Field>>;
  /** By field, the inputs that have no effect on it. */
  ignores?: Readonly<Partial<Record<string, readonly string[]>>>;
  /** Defaults that depend on other inputs, by parameter name, to report as assumed. */
  assumes?: (inputs: Inputs) => Record<string, number | string>;
  plot?: Plot;
  /** The model that it comes from. */
  model?: Model;
  /** For a function of errors: what they are errors in, and the methods that have none by construction. */
  errors?: { subject: string; exact: readonly string[] };
}
