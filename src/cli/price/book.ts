// A book's rows as calls, and their results.
import { cev } from "../../catalog/models";
import type { FunctionSpec } from "../../catalog/spec";
import { analyse } from "../../language/analyse";
import { ExpressionError, refuse } from "../../language/problems";
import { type Result, toResult } from "../../language/result";
import { today } from "../../language/spellings/parameters";
import { DATE } from "../../language/syntax/dates";
import { clean, type Row } from "../../market/reading/formats/rows";
import { defaultOf } from "../../models/parameters";
import { listOf } from "../../text/spelling";
import { argumentIn, BARE_NUMBER, type Mark, markIn, refuseRow, withUnit } from "./cells";
import { functionMeantBy, functionNamed, type Layout, layoutOf, namesFunction, noFunction } from "./columns";
import { readHeadings, resembles } from "./headings";
import { type PlainPricer, plainPricer } from "./plain";
import type { Header } from "./records";

export interface BookOptions {
  spec?: FunctionSpec;
  mark?: Mark;
  /** The date that dates are counted from, where a row has none of its own. */
  today: string;
  /** Whether every row needs all that `eval` gives. If not, a plain row's result is only its value. */
  isFull: boolean;
  /** Tells the user how the book was read. */
  say: (note: string) => void;
}

export interface Priced extends Row {
  result: number | Result;
  /** Those of the result, and the defaults that took the place of empty cells. */
  warnings?: string[];
}

/** The rows of one function. */
interface Section extends Layout {
  pricePlain?: PlainPricer;
}

interface Call {
  row: Priced;
  args: (string | undefined)[];
}

const DATE_WITHIN = new RegExp(DATE.source, "iu");

/** As a time, or among dividends. */
const holdsDate = (argument = ""): boolean =>
  argument.length > 6 && !BARE_NUMBER.test(argument) && DATE_WITHIN.test(argument);

export class Book {
  mark: Mark | undefined;
  private readonly names: string[];
  private readonly units: string[];
  private readonly functionColumn: number;
  private readonly usual: FunctionSpec;
  private readonly sections = new Map<FunctionSpec, Section>();
  private hasSaidToday = false;

  constructor(
    private readonly header: Header,
    private readonly options: BookOptions,
    firstRows: Row[],
  ) {
    this.mark = options.mark;
    const headings = readHeadings(header.cells.map(clean), firstRows);
    this.names = headings.map(({ name }) => name);
    this.units = headings.map(({ unit }) => unit);
    this.functionColumn = options.spec ? -1 : this.names.findIndex(namesFunction);
    this.usual = options.spec ?? functionMeantBy(this.names);
    if (this.functionColumn >= 0) return;
    const missing = layoutOf(this.usual, this.names).absent.filter((one) => !one.default && !one.optional);
    const needs = listOf(
      missing.map(({ name, meaning }) => `${name} (${meaning})`),
      "and",
    );
    if (needs)
      throw new Error(
        `${this.usual.name} needs a column for ${needs}. Line ${header.line} has ${listOf(this.names.slice(0, 30), "and")}.`,
      );
  }

  price(rows: Row[]): Priced[] {
    this.mark ??= this.markOf(rows);
    const calls = new Map<Section, Call[]>();
    const priced = rows.map(({ cells, line }) => {
      const row: Priced = { cells, line, result: NaN, warnings: undefined };
      try {
        const section = this.sectionOf(cells);
        const call = { row, args: this.argumentsOf(section, cells) };
        if (!calls.get(section)?.push(call)) calls.set(section, [call]);
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        const input = cells.join(this.header.delimiter);
        row.result = toResult(input, { error: { ...error.problem, end: input.length } });
      }
      return row;
    });
    for (const [section, some] of calls) {
      const values = section.pricePlain?.(some.map(({ args }) => args));
      some.forEach((call, i) => {
        if (!this.hasSaidToday) this.sayToday(section, call);
        if (values && values[i] >= 0) call.row.result = values[i];
        else this.evaluate(section, call);
      });
    }
    return priced;
  }

  /** Between commas, a number that could have either mark has a point. */
  private markOf(rows: Row[]): Mark | undefined {
    const numbers = layoutOf(this.usual, this.names).columns.filter(
      ({ parameter }) => parameter.kind === "number",
    );
    const cells = rows.flatMap((row) => numbers.map(({ index }) => row.cells.at(index) ?? ""));
    return (
      markIn(cells) ??
      (this.header.delimiter === "," && cells.some((cell) => cell.includes(".")) ? "point" : undefined)
    );
  }

  private sectionOf(cells: string[]): Section {
    const name = this.functionColumn < 0 ? "" : clean(cells.at(this.functionColumn) ?? "");
    const spec = name ? functionNamed(name) : this.usual;
    if (!spec) refuse({ start: 0, end: 0 }, "unknown-function", noFunction(name));
    return this.sections.get(spec) ?? this.open(spec);
  }

  private open(spec: FunctionSpec): Section {
    const layout = layoutOf(spec, this.names);
    const section = {
      ...layout,
      pricePlain: this.options.isFull ? undefined : plainPricer(layout, this.options.today),
    };
    this.sections.set(spec, section);
    const assumed = layout.absent.flatMap((one) => (one.default ? `${one.name}=${defaultOf(one)}` : []));
    const unread = this.names.filter(
      (name, i) => name && i !== this.functionColumn && !layout.columns.some(({ index }) => index === i),
    );
    for (const { key, name, meaning } of layout.absent) {
      const like = unread.find((heading) => resembles(heading, key));
      if (like)
        throw new Error(
          `The column ${like} may be ${name}, ${meaning}. Rename it ${name}, or add a column ${name} of its own.`,
        );
    }
    if (spec === cev && !this.options.spec && this.functionColumn < 0)
      this.options.say("The elasticity's column means CEV. If it is a stock's beta, add --model bs.");
    if (assumed.length) this.options.say(`${spec.name} assumes ${assumed.join(", ")}.`);
    if (unread.length) this.options.say(`${spec.name} does not read ${listOf(unread)}.`);
    return section;
  }

  private argumentsOf({ columns }: Section, cells: string[]): Call["args"] {
    const width = this.names.length;
    const isMisshapen =
      cells.length > width
        ? cells.slice(width).some((cell) => cell.trim())
        : columns.some(({ index }) => index >= cells.length);
    if (isMisshapen)
      refuseRow(
        `The header has ${width} cells, and this row ${cells.length}. Give it one for each column, with quotes round any that holds "${this.header.delimiter}".`,
      );
    const args = columns.map(({ parameter, index }) =>
      withUnit(argumentIn(cells[index], parameter, this.mark), this.units[index], parameter),
    );
    // A valuation date is of use only beside another date.
    const own = columns.findIndex(({ parameter }) => parameter === today);
    if (own >= 0 && !args.some((argument, j) => j !== own && holdsDate(argument))) args[own] = undefined;
    return args;
  }

  private lacksToday({ columns, spec }: Section, { args }: Call): boolean {
    return (
      args.some(holdsDate) &&
      !columns.some(({ parameter }, j) => parameter.key === today.key && args[j]) &&
      spec.parameters.some(({ key }) => key === "T")
    );
  }

  private sayToday(section: Section, call: Call): void {
    this.hasSaidToday = this.lacksToday(section, call);
    if (this.hasSaidToday) this.options.say(`Dates are counted from ${this.options.today}.`);
  }

  private evaluate(section: Section, call: Call): void {
    const { row, args } = call;
    const given = section.columns.flatMap(({ parameter }, j) =>
      args[j] === undefined ? [] : `${parameter.name}=${args[j]}`,
    );
    if (this.lacksToday(section, call)) given.push(`${today.name}=${this.options.today}`);
    const source = `${section.spec.name}(${given.join(", ")})`;
    const result = (row.result = toResult(source, analyse(source, { withFields: this.options.isFull })));
    if (result.error) return;
    const empty = section.columns.filter(
      ({ parameter }) => parameter.default && parameter.name in result.assumed,
    );
    row.warnings = [
      ...empty.map(({ parameter }) => `${parameter.name} is empty, so ${defaultOf(parameter)} was assumed.`),
      ...result.warnings.map(({ message }) => message),
    ];
  }
}
