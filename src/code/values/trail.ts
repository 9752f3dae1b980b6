/** Something whose changes can be undone. */
export interface Trailed {
  /** The epoch in which it was made, and the one in which its state was last logged. */
  born: number;
  stamp: number;
  save(): unknown;
  restore(state: unknown): void;
}

export interface Mark {
  epoch: number;
  length: number;
}

/**
 * A log of earlier states, so that a branch that may not run can be tried and undone. Each mark starts an
 * epoch, and a thing is logged on its first change in one: what a call makes for itself costs nothing.
 */
class Trail {
  epoch = 0;
  private latest = 0;
  private log: [Trailed, unknown][] = [];

  note(thing: Trailed): void {
    thing.stamp = this.epoch;
    if (this.epoch) this.log.push([thing, thing.save()]);
  }

  mark(): Mark {
    return { epoch: (this.epoch = ++this.latest), length: this.log.length };
  }

  /** The state at the mark of each older thing that has changed since. */
  changedSince({ epoch, length }: Mark): Map<Trailed, unknown> {
    const changes = new Map<Trailed, unknown>();
    for (const [thing, state] of this.log.slice(length))
      if (thing.born < epoch && !changes.has(thing)) changes.set(thing, state);
    return changes;
  }

  /** Puts the older things back as they were at the mark, and returns the states that they had reached. */
  undo(mark: Mark): Map<Trailed, unknown> {
    const changes = this.changedSince(mark);
    for (const [thing, state] of changes) {
      changes.set(thing, thing.save());
      thing.restore(state);
    }
    this.log.length = mark.length;
    this.mark();
    return changes;
  }

  /** What `work` does is never undone, and what it makes is older than any mark. */
  apart<Result>(work: () => Result): Result {
    const { epoch, log } = this;
    [this.epoch, this.log] = [0, []];
    try {
      return work();
    } finally {
      [this.epoch, this.log] = [epoch, log];
      if (epoch) this.mark();
    }
  }
}

export const trail = new Trail();
