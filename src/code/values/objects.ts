import { meter } from "./budget";
import { Cell, type Conversion, lose, Mutable, Thing, type Unknown, type Value } from "./value";

/** A module, a namespace, an enum or a class: names with values. */
export class Namespace extends Thing {
  readonly cells = new Map<string, Cell>();
  /** Where a name that it lacks is looked for next: its base classes, or what a wildcard import brought in. */
  readonly bases: Value[] = [];
  private traced: { all: Namespace[]; bases: number } | undefined;

  constructor(
    readonly name: string,
    /** The class or the namespace that it is written in. */
    readonly outer?: Namespace,
  ) {
    super();
  }

  /** Made if it is missing. */
  cell(name: string): Cell {
    return this.cells.get(name) ?? addCell(this.cells, name);
  }

  /** Itself and its bases, in the order in which a member is looked for: a shared base after its heirs. */
  lineage(visiting: Namespace[] = []): Namespace[] {
    if (visiting.includes(this)) return [];
    if (visiting.length) return this.trace(visiting);
    // Bases are only ever added, so the lineage stands while their number does.
    const count = (all: Namespace[]): number => all.reduce((sum, { bases }) => sum + bases.length, 0);
    if (this.traced && count(this.traced.all) === this.traced.bases) return this.traced.all;
    const all = this.trace(visiting);
    return (this.traced = { all, bases: count(all) }).all;
  }

  private trace(visiting: Namespace[]): Namespace[] {
    const all = this.bases.flatMap((base) =>
      base instanceof Namespace ? base.lineage([...visiting, this]) : [],
    );
    return [this, ...all.filter((one, i) => all.lastIndexOf(one) === i)];
  }

  /** The cell that holds a member, here or in a base. */
  find(name: string): Cell | undefined {
    const own = this.cells.get(name);
    if (own?.value !== undefined) return own;
    if (!this.bases.length) return undefined;
    for (const base of this.lineage()) {
      const cell = base.cells.get(name);
      if (cell?.value !== undefined) return cell;
    }
    return undefined;
  }
}

/** A cell that is added later counts as having been there, empty, so that its first value can be undone. */
function addCell(cells: Map<string, Cell>, name: string, born = 0): Cell {
  const cell = Object.assign(new Cell(name), { born, stamp: born });
  cells.set(name, cell);
  return cell;
}

const STEPS_PER_OBJECT = 3;

/** An object of the user's class, or with no class a record, such as a struct of MATLAB's. */
export class Instance extends Mutable<undefined> {
  readonly cells = new Map<string, Cell>();

  constructor(
    readonly type?: Namespace,
    fields: Iterable<readonly [string, Value]> = [],
  ) {
    super();
    meter.steps += STEPS_PER_OBJECT;
    for (const [name, value] of fields) this.cell(name).set(value);
  }

  /** Made if it is missing. */
  cell(name: string): Cell {
    return this.cells.get(name) ?? addCell(this.cells, name, this.born);
  }

  get(name: string): Value | undefined {
    return this.lost ?? this.cells.get(name)?.value;
  }

  fields(): [name: string, value: Value][] {
    return [...this.cells].flatMap(([name, { value }]) => (value === undefined ? [] : [[name, value]]));
  }

  copy(copyField: Conversion = (value) => value): Instance {
    const copy = new Instance(this.type);
    for (const [name, { value, convert }] of this.cells)
      copy.cells.set(name, new Cell(name, value === undefined ? value : copyField(value), convert));
    return copy;
  }

  override parts(): Cell[] {
    return [...this.cells.values()];
  }

  protected snapshot(): undefined {
    return undefined;
  }

  protected revert(): void {
    // Each field has its own place on the trail.
  }

  protected keepCommon(): boolean {
    return false;
  }
}

/** Loses what can be reached through a value, but not the value itself: it was read, and a part may be held. */
export function loseParts(value: Value | undefined, why: Unknown): void {
  if (!(value instanceof Mutable) || value.doubt) return;
  for (const part of value.parts()) lose(part instanceof Cell ? part.value : part, why);
}
