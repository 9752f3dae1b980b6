/** How many of `count` ascending keys are below `limit`. */
export function countBelow(count: number, keyAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Both from 1. In a notebook the line is the cell's. */
export interface Position {
  line: number;
  cell?: number;
}

/** Lines by offset, in a text that may be the cells of a notebook, one after another. */
export class Lines {
  private starts: number[] | undefined;

  constructor(
    private readonly text: string,
    private readonly cellStarts?: readonly number[],
  ) {}

  at(offset: number): Position {
    const { cellStarts } = this;
    if (!cellStarts) return { line: this.lineOf(offset) };
    const cell = countBelow(cellStarts.length, (i) => cellStarts[i], offset + 1);
    return { line: this.lineOf(offset) - this.lineOf(cellStarts[cell - 1]) + 1, cell };
  }

  /** As seen from another offset, whose own cell needs no naming. */
  from(here: number, offset: number): Position {
    const { line, cell } = this.at(offset);
    return cell === this.at(here).cell ? { line } : { line, cell };
  }

  private lineOf(offset: number): number {
    const starts = (this.starts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
    return countBelow(starts.length, (i) => starts[i], offset + 1);
  }
}
