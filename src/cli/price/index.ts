import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { ExpressionError } from "../../language/problems";
import { readDate } from "../../language/words";
import { type Command, type Invocation, UsageError } from "../command";
import { wholeLines } from "../standard-input";
import { counted } from "../../text/spelling";
import { printable } from "../text";
import { Book, type BookOptions } from "./book";
import { functionNamed, namesParameter, noFunction } from "./columns";
import { csvHeader, csvRow } from "./csv";
import { readHeading } from "./headings";
import { readRecords } from "./records";

const CLEAR_LINE = "\r\x1b[K";

function showProgress(text = ""): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
}

function say(note: string): void {
  showProgress();
  console.error(printable(note));
}

function readOptions({ flags, json }: Invocation): BookOptions {
  const { model, decimal: mark, "as-of": text = "today" } = flags;
  const spec = model === undefined ? undefined : functionNamed(model);
  if (model !== undefined && !spec) throw new UsageError(noFunction(model));
  if (mark !== undefined && mark !== "point" && mark !== "comma")
    throw new UsageError(`--decimal needs point or comma, not ${mark}.`);
  try {
    return {
      spec,
      mark,
      today: readDate({ text, start: 0, end: 0 }, { name: "--as-of" }).text,
      isFull: json,
      say,
    };
  } catch (error) {
    throw error instanceof ExpressionError ? new UsageError(error.message) : error;
  }
}

/** With the share that has been read, if its size is known. */
function open(operands: string[]): { input: Readable; share: () => string } {
  const [path] = operands;
  if (operands.length !== 1 || (path === "-" && process.stdin.isTTY))
    throw new UsageError("price needs one CSV file, or - with the table on standard input.");
  if (path === "-") return { input: process.stdin, share: () => "" };
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file || file.isDirectory()) throw new Error(`There is no file ${path}. Give the path of a CSV file.`);
  const input = createReadStream(path);
  return { input, share: () => (file.size ? `, ${Math.floor((100 * input.bytesRead) / file.size)}%` : "") };
}

/** Counts the rows with one kind of trouble, and keeps the first. */
class Tally {
  rows = 0;
  private first = "";

  add(line: number, message: string | undefined): void {
    if (message && !this.rows++) this.first = `line ${line}: ${message}`;
  }

  report(kind: string, total: number): void {
    if (this.rows) say(`${kind} in ${this.rows} of ${counted(total, "row")}. The first is on ${this.first}`);
  }
}

export const priceCommand: Command = {
  usage: "FILE",
  summary:
    "Prices each row of a CSV file, or of standard input if FILE is -. Columns are named as parameters are.",
  flags: {
    model: "the function for every row, such as bs, cev or iv (by the columns)",
    "as-of": "the date that expiry dates are counted from (today)",
    decimal: "point or comma (as the numbers show)",
  },
  async run(invocation) {
    const options = readOptions(invocation);
    const { input, share } = open(invocation.operands);
    const [errors, warnings] = [new Tally(), new Tally()];
    let book: Book | undefined;
    let total = 0;
    for await (const { header, rows } of readRecords(wholeLines(input), (name) =>
      namesParameter(readHeading(name).name, options.spec),
    )) {
      const lines = book || invocation.json ? [] : [csvHeader(header)];
      book ??= new Book(header, options, rows);
      for (const row of book.price(rows)) {
        if (typeof row.result !== "number") errors.add(row.line, row.result.error?.message);
        warnings.add(row.line, row.warnings?.[0]);
        lines.push(invocation.json ? JSON.stringify(row.result) : csvRow(row, header, book.mark));
      }
      total += rows.length;
      const text = [...lines, ""].join("\n");
      showProgress();
      if (!process.stdout.write(process.stdout.isTTY ? printable(text) : text))
        await once(process.stdout, "drain");
      showProgress(counted(total, "row") + share());
    }
    showProgress();
    warnings.report("A warning", total);
    errors.report("No result", total);
    return errors.rows === 0;
  },
};
