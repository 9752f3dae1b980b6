import { analyse } from "../../language/analyse";
import type { Defaults, Evaluation, EvaluationOptions } from "../../language/evaluation";
import { ExpressionError } from "../../language/problems";
import type { Drawing, Edit, Fault, Picture, Preset, Scene } from "../protocol";

export interface Preferences {
  defaults?: Defaults;
  /** For a single number. A table has its own. */
  digits?: number;
  pricer?: EvaluationOptions["pricer"];
  markets?: EvaluationOptions["markets"];
}

/** What decides the value of any part of a scene's expression. */
export type Basis = Pick<Preferences, "defaults" | "markets">;

export type ViewOptions = EvaluationOptions & Preferences;

/** What CSV and Markdown are written from. The first row is the header; NaN is an empty cell. */
export type Rows = (string | number)[][];

/** The host's side of a view. It is pure, and may run in a worker. */
export interface ViewSpec<Kind extends Picture = Picture> {
  /** A new playground opens on the first. */
  presets: Preset[];
  /** Throws an `ExpressionError` for a fault in the scene's expression, and uses `blaming` for any other. */
  draw(scene: Scene, options: ViewOptions): Drawing<Kind>;
  /** For a control that is neither an argument of a call nor an option. Undefined for any other. */
  edit?(scene: Scene, edit: Edit, options: ViewOptions): Scene | undefined;
  /** A coarse form of a drawing that takes long, to show in the meantime. */
  sketch?(scene: Scene, options: ViewOptions): Drawing<Kind> | undefined;
  rows(picture: Kind): Rows;
}

export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** Does `work`, and lays any error in an expression at the control. */
export function blaming<Result>(control: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExpressionError ? new FaultError({ message: error.message, control }) : error;
  }
}

/** Throws an `ExpressionError` where `analyse` would return one. */
export function evaluated(source: string, options: EvaluationOptions): Evaluation {
  const outcome = analyse(source, options);
  if (outcome.error) throw new ExpressionError(outcome.error);
  return outcome;
}
