import type { Defaults } from "../../language/evaluation";
import {
  type Files,
  type Frame,
  type Language,
  type Place,
  Routine,
  type Source,
  type Staging,
} from "../interpreter/context";
import { Closure } from "../interpreter/functions";
import { Interpreter } from "../interpreter/machine";
import { LIBRARY_WORDS } from "../known/libraries";
import { Evaluator, knownPricers } from "../known/pricers";
import { librarySignatures, type Signature } from "../known/signatures";
import type { Dialect } from "../languages/dialects";
import { metered } from "../values/budget";
import { Namespace } from "../values/objects";
import { trail } from "../values/trail";
import { type Cell, Raised, Unknown } from "../values/value";
import type { Lines } from "./lines";
import { masked, mentionsIn, type Part, plant } from "./mentions";
import { type Site, Sites } from "./sites";

/** Code in one language: a file, the cells of a notebook, or the fenced blocks of a page. */
export interface ProgramText {
  path: string;
  text: string;
  dialect: Dialect;
  parts: Part[];
  lines: Lines;
}

export interface ProgramOptions {
  files: Files;
  signatures: Signature[];
  defaults?: Defaults;
  /** What the file may spend, besides its share for each character. */
  fileSteps: number;
}

/** The names whose calls are worth reading in a comment: known pricers, under any alias. */
function pricerNames(text: string, signatures: Signature[]): Set<string> {
  const hasLibrary = LIBRARY_WORDS.test(text);
  const paths = [...signatures, ...(hasLibrary ? librarySignatures() : [])].map(({ path }) => path);
  const aliases = paths.length ? Array.from(text.matchAll(/\bas (\w+)/g), ([, alias]) => alias) : [];
  return new Set([...paths.map((path) => path.slice(path.lastIndexOf(".") + 1)), ...aliases]);
}

/** A program that has been run: its top level, then `main`, then each function for itself. */
export class Program {
  readonly machine: Interpreter;
  /** The end of the top level, as the run left it. */
  readonly top: Place;
  /** The functions that it defines. */
  readonly closures: Closure[];
  readonly sites: Site[];

  constructor(
    readonly code: ProgramText,
    language: Language,
    { files, signatures, defaults, fileSteps }: ProgramOptions,
  ) {
    const { path, text, dialect, parts, lines } = code;
    const mentions = mentionsIn(text, parts, dialect, pricerNames(text, signatures));
    const hasGrammar = dialect.family !== "prose" && dialect.family !== "other";
    const statements = hasGrammar
      ? parts.flatMap((part) => language.read(masked(text, part, mentions), part.start))
      : [];
    const evaluator = new Evaluator(defaults);
    const asides = plant(statements, mentions, text, dialect);
    const observer = new Sites({ text, dialect, lines, evaluator, signatures, mentions, asides });
    const source: Source = { path, text, observer };
    const machine = (this.machine = new Interpreter(language, files, knownPricers(language.name, evaluator)));
    machine.fieldOf = (value, name) => evaluator.evaluationOf(value)?.fields[name];

    const steps = fileSteps + 10 * text.length;
    this.top = trail.apart(() => metered(steps, () => machine.start(source, statements)));
    const defined = new Map(machine.routines);
    undone(steps, () => {
      language.start?.(this.top);
      metered(steps / 2, () => observer.explore(() => this.survey(observer)));
    });
    observer.close();
    this.closures = [...new Map([...machine.routines, ...defined]).values()]
      .filter((one) => one instanceof Closure)
      .filter(({ template }) => template.scope.source === source);
    this.sites = [...observer.all.values()];
  }

  /** Runs each function on unknown arguments, as any other code might, to see the calls that the program did not reach. */
  private survey(observer: Sites): void {
    const { node, scope } = this.top;
    const { module, source } = scope;
    const why = scope.unknown(node, "is not known", "the caller");
    const settled = new Set<Frame>();
    const explore = (closure: Closure): void => {
      for (let frame: Frame | undefined = closure.frame; frame && !settled.has(frame); frame = frame.parent) {
        settled.add(frame);
        frame.cells.forEach(unsettle);
      }
      closure.release(why, undefined, this.staging(closure), true);
    };
    const unsettle = (cell: Cell): void => {
      const at = cell.at < 0 ? undefined : { file: source, offset: cell.at };
      if (
        cell.isRewritten &&
        !(cell.value instanceof Routine || cell.value instanceof Namespace) &&
        !(cell.value instanceof Unknown)
      )
        cell.forget(new Unknown(cell.name, "is assigned more than once outside this function", at));
    };
    module.cells.forEach(unsettle);
    const mark = trail.mark();
    const fruitful: Closure[] = [];
    for (const closure of this.machine.routines.values()) {
      if (
        !(closure instanceof Closure) ||
        closure.template.scope.source !== source ||
        closure.template.isExplored
      )
        continue;
      const { size } = observer.all;
      explore(closure);
      if (observer.all.size > size) fruitful.push(closure);
    }
    // One function may change what another reads.
    if (trail.changedSince(mark).size) fruitful.forEach(explore);
  }

  private staging({ node, owner }: Closure): Staging | undefined {
    try {
      return this.top.scope.module.language.stage?.(node, owner, this.top);
    } catch (error) {
      if (!(error instanceof Raised)) this.top.scope.stopped(node, error);
      return undefined;
    }
  }
}

/** Does `work` within a budget, and leaves everything as it found it. */
export function undone<Result>(steps: number, work: () => Result): Result {
  return trail.apart(() => {
    const mark = trail.mark();
    try {
      return metered(steps, work);
    } finally {
      trail.undo(mark);
    }
  });
}
