// Everything that passes between the host and the page: JSON, and typed arrays.
import type { Defaults } from "../../language/evaluation";
import type { ComparePicture } from "./compare";
import type { GridPicture, Inspection, NumberPicture } from "./grid";
import type { ModelPicture } from "./model";
import type { PapersPicture } from "./papers";

export type * from "./grid";

export const VIEW_KINDS = ["grid", "compare", "model", "papers"] as const;

export type ViewKind = (typeof VIEW_KINDS)[number];

/** What a view shows: an expression, and the display options that an expression cannot hold. */
export interface Scene {
  view: ViewKind;
  source: string;
  /** The text of each option that is set, by name. */
  options: Record<string, string>;
}

/** A cell of the grid, by the value of each input that is swept, so that it outlasts a change of range. */
export type Chosen = Record<string, number>;

export const STATE_VERSION = 1;

/** What VS Code keeps for a page while it is hidden, and across a reload. */
export interface SavedState {
  version: typeof STATE_VERSION;
  current: ViewKind;
  /** The last good scene of each view that has been shown. */
  scenes: Scene[];
  chosen?: Chosen;
}

export interface Preset {
  title: string;
  description: string;
  scene: Scene;
}

/** New text for a control. Empty text leaves the input out. */
export interface Edit {
  control: string;
  text: string;
}

/** A position is written as its number, then `unit`. */
export interface Slider {
  min: number;
  max: number;
  step: number;
  value: number;
  unit: string;
  /** Positions, `value` among them, are powers of ten. */
  isLog?: boolean;
}

interface ControlBase {
  id: string;
  label: string;
  /** For a screen reader, where the label needs its heading to make sense. */
  name?: string;
  meaning: string;
  text: string;
  /** The expression makes no use of it, so it waits behind "more". */
  isSpare?: boolean;
}

export interface TextControl extends ControlBase {
  kind: "text";
  /** What holds while the text is empty. */
  placeholder: string;
  slider?: Slider;
}

export interface Choice {
  value: string;
  label: string;
  meaning: string;
}

export interface ChoiceControl extends ControlBase {
  kind: "choice";
  choices: Choice[];
}

/** Its text is "true" or empty. */
interface FlagControl extends ControlBase {
  kind: "flag";
}

export type Control = TextControl | ChoiceControl | FlagControl;

export interface ControlGroup {
  title: string;
  controls: Control[];
}

export type Picture = NumberPicture | GridPicture | ComparePicture | ModelPicture | PapersPicture;

export interface Drawing<Kind extends Picture = Picture> {
  title: string;
  /** What the numbers are. */
  caption: string;
  picture: Kind;
  /** What to copy, if the picture is not of the scene's expression as it stands. */
  expression?: string;
  /** The one or two controls that go beside the preset, and above the picture in a narrow page. */
  leading: Control[];
  groups: ControlGroup[];
  warnings: string[];
}

export interface View extends Drawing {
  scene: Scene;
}

/** With no control, the fault is in the expression. */
export interface Fault {
  message: string;
  control?: string;
}

export type Answer = { view: View; fault?: undefined } | { fault: Fault };

export const TEXT_FORMATS = ["csv", "md"] as const;
export const IMAGE_FORMATS = ["svg", "png"] as const;

export type TextFormat = (typeof TEXT_FORMATS)[number];
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export interface Request {
  id: number;
  scene: Scene;
  edits: Edit[];
}

/** The settings that an answer rests on. */
export interface Basis {
  defaults?: Defaults;
  digits?: number;
}

/** What passes between the page and a worker of its own: the `view` job of jobs/. */
export interface OwnOrder {
  name: "view";
  input: Omit<Request, "id"> & Basis;
}
export type OwnReport = { kind: "progress" } | { kind: "done" | "failed"; output?: Answer };

/** Requests to show are numbered upwards, and what the host says of one carries its number. */
export type PageMessage =
  | { kind: "ready"; saved?: unknown }
  | ({ kind: "show" } & Request)
  | { kind: "inspect"; source: string }
  | { kind: "copy"; text: string }
  | { kind: "export"; scene: Scene; format: TextFormat }
  | { kind: "save"; view: ViewKind; format: ImageFormat; bytes: Uint8Array };

export type HostMessage =
  | { kind: "open"; current: ViewKind; scenes: Scene[]; chosen?: Chosen; presets: Preset[] }
  | { kind: "progress"; id: number; done: number }
  | { kind: "sketch"; id: number; view: View }
  /** With `basis`, the page may work out the next edits itself: they are quick, and need no file. */
  | { kind: "answer"; id: number; answer: Answer; basis?: Basis }
  /** The settings or a file have changed, so the page should ask again. */
  | { kind: "stale" }
  | { kind: "inspection"; inspection: Inspection };

export { rounded } from "../../text/format";
