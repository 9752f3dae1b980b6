// The pricing functions for many rows at once. A bad row has a status, and throws nothing.
import { blackScholesKernel } from "../models/batch/black-scholes";
import { answers, block, BLOCK_ROWS, type Kernel, NO_VALUE, runKernel } from "../models/batch/block";
import { cevKernel } from "../models/batch/cev";
import { impliedVolatilityKernel } from "../models/batch/implied-volatility";
import { DomainError, type DomainErrorCode } from "../numerics/domain-error";
import { bs, type BsArguments, cev, type CevArguments, iv, type IvArguments } from "./pricing";

/** Each input is one value for all rows, or an array with one for each. All rows share the `dividends`. */
export type Columns<Arguments> = {
  [Key in keyof Arguments]: Key extends "dividends"
    ? Arguments[Key]
    : Arguments[Key] | ArrayLike<Arguments[Key] | (Key extends "type" ? number : never)>;
};

export interface Batch {
  /** NaN for a bad row. */
  values: Float64Array;
  /** 0 for a good row; 1 for `out-of-domain`, 2 for `no-solution`, 3 for `no-convergence` and 4 for `out-of-range`. */
  status: Uint8Array;
  /** What the function for one option would throw for this row. */
  errorAt(this: void, row: number): DomainError | undefined;
}

const STATUS: Record<DomainErrorCode, number> = {
  "out-of-domain": 1,
  "no-solution": 2,
  "no-convergence": 3,
  "out-of-range": 4,
};

type Row = BsArguments & CevArguments & IvArguments;
type Table = Partial<Record<keyof Row, unknown>>;
type NumberKey = Exclude<keyof typeof block, "sign">;

const isColumn = (input: unknown): input is ArrayLike<unknown> =>
  typeof input === "object" && input !== null && "length" in input;

const cellOf = (input: unknown, row: number): unknown => (isColumn(input) ? input[row] : input);

const typeOf = (cell: unknown): unknown => (cell === 1 ? "call" : cell === -1 ? "put" : cell);

function rowOf({ S, K, T, r, q, sigma, beta, price, type, exercise, dividends }: Table, i: number): Row {
  return {
    S: cellOf(S, i),
    K: cellOf(K, i),
    T: cellOf(T, i),
    r: cellOf(r, i),
    q: cellOf(q, i),
    sigma: cellOf(sigma, i),
    beta: cellOf(beta, i),
    price: cellOf(price, i),
    type: typeOf(cellOf(type, i)),
    exercise: cellOf(exercise, i),
    dividends,
  } as Row;
}

function blockOf(table: Table, from: number): Table {
  const copyOf = (input: unknown): unknown => {
    if (input instanceof Float64Array) return input.slice(from, from + BLOCK_ROWS);
    return isColumn(input) ? Array.prototype.slice.call(input, from, from + BLOCK_ROWS) : input;
  };
  const copies = [...Object.keys(block), "type", "exercise"].map(
    (key) => [key, copyOf(table[key as keyof Row])] as const,
  );
  return { ...Object.fromEntries(copies), dividends: table.dividends };
}

function countRows(table: Table, keys: (keyof Row)[]): number {
  let first: { key: string; length: number } | undefined;
  for (const key of keys) {
    const input = table[key];
    if (!isColumn(input)) continue;
    first ??= { key, length: input.length };
    if (input.length === first.length) continue;
    const message = `${key} has ${input.length} rows, and ${first.key} has ${first.length}. Give arrays of one length, or one value for all rows.`;
    throw new DomainError("out-of-domain", message, key);
  }
  return first?.length ?? 1;
}

/** Storing text in a typed array would make a number of it. */
const numberIn = (cell: unknown): number => (typeof cell === "number" ? cell : Number.NaN);

function loadNumbers(into: Float64Array, input: unknown, from: number, count: number): void {
  if (input instanceof Float64Array) into.set(input.subarray(from, from + count));
  else if (isColumn(input)) for (let i = 0; i < count; i++) into[i] = numberIn(input[from + i]);
  else into.fill(numberIn(input), 0, count);
}

function signOf(type: unknown = "call"): number {
  if (typeof type === "number") return Math.abs(type) === 1 ? type : Number.NaN;
  const sign = +(type === "call") - +(type === "put");
  return sign === 0 ? NaN : sign;
}

/** A row that is not a plain call or put gets no sign, and so no value from the kernel. */
function loadSigns({ type, exercise, dividends }: Table, from: number, count: number): void {
  const { sign } = block;
  if (isColumn(type)) for (let i = 0; i < count; i++) sign[i] = signOf(type[from + i]);
  else sign.fill(signOf(type), 0, count);
  if (dividends !== undefined && !(Array.isArray(dividends) && !dividends.length)) sign.fill(NaN);
  if (exercise === undefined) return;
  for (let i = 0; i < count; i++) if (cellOf(exercise, from + i) !== "european") sign[i] = NaN;
}

/** The scalar function's usual refusals, found without the cost of its exception. */
function isOutOfDomain(row: Row, own: NumberKey[]): boolean {
  const { S, K, T, r, q = 0, type, exercise = "european" } = row;
  const isFinite = [S, K, T, r, q].every(Number.isFinite) && own.every((key) => Number.isFinite(row[key]));
  const isKnown = !Number.isNaN(signOf(type)) && ["european", "american"].includes(exercise);
  const isSigned = own[0] === "price" ? row.price >= 0 && T > 0 : row.sigma >= 0 && T >= 0;
  return !(isFinite && isKnown && isSigned && S > 0 && K > 0);
}

function attempt(scalar: (row: Row) => number, row: Row): number | DomainError {
  try {
    return scalar(row);
  } catch (error) {
    if (error instanceof DomainError) return error;
    throw error;
  }
}

function run(kernel: Kernel, scalar: (row: Row) => number, own: NumberKey[], table: Table): Batch {
  if (Object(table) !== table || isColumn(table)) {
    const message = "A batch takes one object with an array for each input, as in { S: [40, 42], K: 45, … }.";
    throw new DomainError("out-of-domain", message);
  }
  const keys: NumberKey[] = ["S", "K", "T", "r", "q", ...own];
  const rows = countRows(table, [...keys, "type", "exercise"]);
  const [values, status] = [new Float64Array(rows), new Uint8Array(rows)];
  /** The blocks that have a bad row, copied, since the caller may fill its arrays again before it asks for a cause. */
  const kept: Table[] = [];

  function settle(index: number, answer: number): number {
    const row = rowOf(table, index);
    if (isOutOfDomain(row, own)) status[index] = STATUS["out-of-domain"];
    else if (answer === NO_VALUE) status[index] = STATUS["no-solution"];
    else {
      const result = attempt(scalar, row);
      if (typeof result === "number") return result;
      status[index] = STATUS[result.code];
    }
    kept[Math.floor(index / BLOCK_ROWS)] ??= blockOf(table, index - (index % BLOCK_ROWS));
    return Number.NaN;
  }

  for (let from = 0; from < rows; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rows - from);
    for (const key of keys)
      loadNumbers(block[key], key === "q" && table.q === undefined ? 0 : table[key], from, count);
    loadSigns(table, from, count);
    runKernel(kernel, count);
    for (let i = 0; i < count; i++)
      values[from + i] = answers[i] >= 0 ? answers[i] : settle(from + i, answers[i]);
  }

  function errorAt(index: number): DomainError | undefined {
    if (!status[index]) return undefined;
    const result = attempt(scalar, rowOf(kept[Math.floor(index / BLOCK_ROWS)], index % BLOCK_ROWS));
    return result instanceof DomainError ? result : undefined;
  }
  return { values, status, errorAt };
}

/** `bs` for each row. */
export const bsBatch = (options: Columns<BsArguments>): Batch =>
  run(blackScholesKernel, bs, ["sigma"], options);

/** `cev` for each row. */
export const cevBatch = (options: Columns<CevArguments>): Batch =>
  run(cevKernel, cev, ["sigma", "beta"], options);

/** `iv` for each row. */
export const ivBatch = (quotes: Columns<IvArguments>): Batch =>
  run(impliedVolatilityKernel, iv, ["price"], quotes);
