/** A step is four elements of an array, or up to 40 terms in one turn of a loop or in one call of a function. */
export const BUDGET = {
  /** For one loop with all that it calls, one recursion, or one probe of an audit. */
  steps: 2_000_000,
  /** For a whole file, which also gets a step for each character. */
  fileSteps: 6_000_000,
  /** Calls within calls. */
  depth: 300,
  /** In one array. */
  elements: 5_000_000,
};

const count = (number: number): string => number.toLocaleString("en-US");

export const OVER_BUDGET = {
  steps: `passes VolLens's budget of ${count(BUDGET.steps)} steps`,
  depth: `passes VolLens's budget of ${BUDGET.depth} calls within calls`,
  elements: `passes VolLens's budget of ${count(BUDGET.elements)} elements`,
};

/** What has been spent. Code runs to its end without a pause, so one meter serves every program. */
export const meter = {
  steps: 0,
  /** Past this, loops and recursions are given up at once. */
  limit: Infinity,
  depth: 0,
  /** Counts what could not be followed, and so might have raised an exception. */
  doubts: 0,
};

/** Gives `work` a budget of its own. */
export function metered<Result>(steps: number, work: () => Result): Result {
  const { limit, depth } = meter;
  meter.limit = meter.steps + steps;
  try {
    return work();
  } finally {
    Object.assign(meter, { limit, depth });
  }
}
