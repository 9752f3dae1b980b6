import type { Defaults } from "../evaluation";
import { lackedBy, type MarketLookUp } from "../market/look-up";
import { MAX_HELD_CELLS, NameIndex, scopeOf, tooManyCells, usesFailedLine } from "./evaluate";
import { codeLines, type Entry, holdsMarket, type Line, linkLines, readEntry } from "./lines";
import { failure, type Report, reportLine, type ReportTask, restoreAxes } from "./report";

/** How long one pass may compute before it lets the editor breathe. */
const SLICE_MS = 25;
/** A sweep on course to take longer than this is handed to `runHeavy`. */
const LIGHT_MS = 5;
/** Heavy lines at once: two, so that one long sweep does not hold up every other. */
const MAX_RUNNING = 2;

const HEAVY = new Error("The sweep is heavy.");

/** One line's calculation. It lasts as long as the line and all that it reads stay the same. */
interface Work {
  /** The calculations of the names that it reads, and all else that it depends on. */
  inputs: Work[];
  needed: Line["needed"];
  lookalikes: string[];
  report?: Report;
  /** Set while a heavy line waits or runs. */
  task?: ReportTask;
  running?: AbortController;
}

/** A line's text, and what was last computed for it. It follows the text when lines move. */
interface Slot {
  entry: Entry | undefined;
  work?: Work;
}

export interface Row {
  line: Line;
  /** Undefined until it is computed. */
  report?: Report;
  /** The failed line that this one reads. */
  blockedBy?: Line;
}

type RunHeavy = (task: ReportTask, signal: AbortSignal) => Promise<Report>;

/** A line that needs a chain read is heavy too. */
function reportIfLight(task: ReportTask): Report | undefined {
  let start = 0;
  try {
    return reportLine(task, (done) => {
      if (done === 0) start = performance.now();
      else if (performance.now() - start > done * LIGHT_MS) throw HEAVY;
    });
  } catch (error) {
    if (error !== HEAVY && !lackedBy(error)) throw error;
    return undefined;
  }
}

const same = <Item>(a: Item[], b: Item[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

function discard(slot: Slot): void {
  slot.work?.running?.abort();
  slot.work = undefined;
}

/** A worksheet that is being edited. Only the lines that an edit reaches are computed again. */
export class LiveWorksheet {
  rows: Row[] = [];
  private lines: Line[] = [];
  private codes: string[] = [];
  private slots: Slot[] = [];
  private defaults: Defaults = {};
  /** The defaults and the date, which every line depends on. */
  private conditions = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `onChange` is called whenever `rows` is new. */
  constructor(
    private readonly runHeavy: RunHeavy,
    private readonly onChange: (rows: Row[]) => void,
    private readonly markets?: MarketLookUp,
  ) {}

  update(text: string, defaults: Defaults): void {
    const conditions = JSON.stringify([defaults, new Date().toDateString()]);
    if (conditions !== this.conditions) this.dispose();
    this.conditions = conditions;
    this.defaults = defaults;

    const spare = new Map<string, Slot[]>();
    for (let i = this.codes.length - 1; i >= 0; i--) {
      const alike = spare.get(this.codes[i]);
      if (alike) alike.push(this.slots[i]);
      else spare.set(this.codes[i], [this.slots[i]]);
    }
    this.codes = codeLines(text);
    this.slots = this.codes.map(
      (code) => spare.get(code)?.pop() ?? { entry: readEntry(code), work: undefined },
    );
    for (const unused of spare.values()) unused.forEach(discard);
    this.lines = linkLines(this.slots.map(({ entry }) => entry));
    this.pass();
  }

  /** Stops all work, and forgets its results. */
  dispose(): void {
    clearTimeout(this.timer);
    this.slots.forEach(discard);
  }

  private pass(): void {
    const names = new NameIndex();
    const rowAt = new Array<Row>(this.slots.length);
    let [spent, held] = [0, 0];

    const rowOf = (line: Line): Row => {
      const slot = this.slots[line.index];
      const inputs: Work[] = [];
      for (const [name, setter] of line.uses) {
        const error = rowAt[setter.index].report?.error;
        const input = this.slots[setter.index].work;
        if (input?.report && !error) inputs.push(input);
        else {
          discard(slot);
          return error ? { line, report: failure(usesFailedLine(line, name)), blockedBy: setter } : { line };
        }
      }
      const lookalikes = names.lookalikes(line);
      let { work } = slot;
      const nowFits = work?.report?.error && work.report.cells && held + work.report.cells <= MAX_HELD_CELLS;
      if (
        !work ||
        nowFits ||
        work.needed !== line.needed ||
        !same(work.inputs, inputs) ||
        !same(work.lookalikes, lookalikes)
      ) {
        discard(slot);
        if (spent > SLICE_MS) return { line };
        const start = performance.now();
        work = slot.work = this.begin(line, inputs, lookalikes);
        spent += performance.now() - start;
      }
      const cells = work.report?.cells ?? 0;
      // The size is remembered, to know when there is room again.
      if (held + cells > MAX_HELD_CELLS) work.report = { ...failure(tooManyCells(line)), cells };
      else held += cells;
      return { line, report: work.report };
    };

    this.rows = this.lines.map((line) => {
      rowAt[line.index] = rowOf(line);
      if (line.name) names.add(line.name);
      return rowAt[line.index];
    });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (spent > SLICE_MS ? this.pass() : this.startHeavy()));
    this.onChange(this.rows);
  }

  private begin(line: Line, inputs: Work[], lookalikes: string[]): Work {
    const { source, head, statement, needed } = line;
    const scope = scopeOf(line, ({ index }) => this.slots[index].work?.report?.binding, lookalikes);
    const task = {
      source,
      head,
      statement,
      scope,
      defaults: this.defaults,
      keep: !!needed,
      withFields: needed === "fields" || holdsMarket(line),
    };
    const report = reportIfLight({ ...task, markets: this.markets });
    return { inputs, needed, lookalikes, report, task: report ? undefined : task, running: undefined };
  }

  private startHeavy(): void {
    const heavy = this.slots.flatMap(({ work }) => (work?.task ? work : []));
    const free = MAX_RUNNING - heavy.filter(({ running }) => running).length;
    for (const work of heavy.filter(({ running }) => !running).slice(0, free)) {
      if (work.task) void this.run(work, work.task);
    }
  }

  private async run(work: Work, task: ReportTask): Promise<void> {
    const { signal } = (work.running = new AbortController());
    const report = await this.runHeavy(task, signal).catch((error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      return failure({ code: "limit", message, start: 0, end: task.source.length });
    });
    if (signal.aborted) return;
    restoreAxes(report, task.scope);
    Object.assign(work, { report, task: undefined, running: undefined });
    this.pass();
  }
}
