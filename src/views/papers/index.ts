import { analyse } from "../../language/analyse";
import { cev } from "../../catalog/models";
import { ivError } from "../../catalog/iv-error";
import { formatNumber } from "../../text/format";
import { refuse } from "../../language/problems";
import { listOf } from "../../text/spelling";
import { blackScholesGreeks } from "../../models/black-scholes/price";
import { FIELD } from "../scene/calls";
import { meanAbsolute } from "../scene/means";
import { choiceOption } from "../scene/options";
import type { Drawing, Scene } from "../protocol";
import type { PaperCell, PapersPicture, Version } from "../protocol/papers";
import { BECKERS_PAPER, IV_PAPERS, type Paper, type PrintedCell } from "./tables";
import { expressionOf, type SoleCall, soleCall, without } from "../scene/sole-call";
import type { Rows, ViewOptions, ViewSpec } from "../scene/spec";

const VERSIONS: Record<Version, string> = {
  recomputed: "computed now, the way the authors really did it",
  printed: "the figures in the paper",
  corrected: "computed now, with the authors' slip mended",
};

const [SLIP, MISMATCH] = ["†", "‡"];

/** The option whose vega weights a cell in Chambers and Nawalkha's second mean. */
const WEIGHTING = { type: "call", S: 95.12, r: 0.05, q: 0, sigma: 0.41 } as const;

const read = (source: string, options: ViewOptions): SoleCall => soleCall(source, [ivError, cev], options);

function paperOf(call: SoleCall): Paper {
  if (call.field) refuse(call, "wrong-type", `The papers print no ${call.field}. Remove .${call.field}.`);
  const extra = call.sweeps.find(({ parameter }) => parameter.name !== "K" && parameter.name !== "T");
  if (extra)
    refuse(call, "wrong-type", `A table sweeps only K and T. Give ${extra.parameter.name} one number.`);
  if (call.spec === cev) return BECKERS_PAPER;
  const method = call.written.method.replace(/["']/g, "").toLowerCase();
  if (Object.hasOwn(IV_PAPERS, method)) return IV_PAPERS[method];
  refuse(call, "unknown-choice", `No table is of this method. Use ${listOf(Object.keys(IV_PAPERS))}.`);
}

const cellsOf = <Cell>(tables: { rows: { cells: (Cell | null)[] }[] }[]): Cell[] =>
  tables.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)).filter((cell) => cell !== null);

const gap = (a: number | null, b: number | null): number => Math.abs((a ?? Infinity) - (b ?? Infinity)) || 0;

/** A print is taken as true within one unit of its last place, since the authors rounded on the way. */
function marksOf({ printed, recomputed, corrected }: PaperCell["values"], decimals: number): string {
  const unit = 10 ** -decimals;
  const isSlip = gap(printed, corrected) > unit && gap(recomputed, corrected) > unit / 2;
  return (isSlip ? SLIP : "") + (gap(printed, recomputed) > unit ? MISMATCH : "");
}

function meansOf(paper: Paper, cells: PaperCell[]): PapersPicture["means"] {
  if (paper === BECKERS_PAPER) return [];
  const vegas = cellsOf(paper.tables).map(({ args }) =>
    blackScholesGreeks.vega({ ...WEIGHTING, K: Number(args.K), T: Number(args.T) }),
  );
  const means = (weights?: (index: number) => number): PaperCell["values"] => {
    const mean = (version: Version): number | null => {
      const value = meanAbsolute(
        Float64Array.from(cells, ({ values }) => values[version] ?? NaN),
        {},
        weights,
      );
      return Number.isNaN(value) ? null : value;
    };
    return { printed: mean("printed"), recomputed: mean("recomputed"), corrected: mean("corrected") };
  };
  return [
    { label: "absolute error", values: means() },
    { label: "by vega", values: means((index) => vegas[index]) },
  ];
}

function notesOf(paper: Paper, cells: PaperCell[], isAsPublished: boolean): PapersPicture["notes"] {
  const note = (mark: string, version: Version, what: string, cause?: string): PapersPicture["notes"] => {
    const marked = cells.filter(({ marks }) => marks.includes(mark));
    const gaps = marked.map(({ values }) => gap(values.recomputed, values[version])).filter(Number.isFinite);
    const size = gaps.length ? `, by up to ${formatNumber(Math.max(...gaps), 2)}` : "";
    return marked.length
      ? [{ mark, text: `${marked.length} of ${cells.length} cells ${what}${size}. ${cause}` }]
      : [];
  };
  const notes = [
    ...note(SLIP, "corrected", "change when corrected", paper.slip?.cause),
    ...note(
      MISMATCH,
      "printed",
      "differ from the print when recomputed",
      isAsPublished ? paper.mismatch : "The inputs are not written as the paper's were.",
    ),
  ];
  return notes.length
    ? notes
    : [{ mark: "", text: `All ${cells.length} cells agree with the print, to its last place.` }];
}

function draw(scene: Scene, options: ViewOptions): Drawing<PapersPicture> {
  const call = read(scene.source, options);
  const paper = paperOf(call);
  const { fixed, slip, decimals } = paper;
  const published = read(paper.preset.scene.source, options).written;
  const choice = choiceOption(
    scene,
    { name: "version", label: "show", meaning: "which figures to show" },
    VERSIONS,
  );
  const version: Version = choice.text;
  const free = without(call.written, ...fixed);
  const shared = paper === BECKERS_PAPER ? free : { method: published.method, ...free };
  const warnings = new Set(call.warnings);
  const ignored = fixed.filter((name) => call.written[name] !== published[name]);
  if (ignored.length)
    warnings.add(`The table sets ${listOf(ignored, "and")} itself. To vary that, use the Grid view.`);

  const valueOf = (source: string): number | null => {
    const outcome = analyse(source, { defaults: options.defaults, withFields: false });
    if (!outcome.error) return outcome.value as number;
    if (warnings.size === call.warnings.length)
      warnings.add(`Some cells have no value. The first: ${outcome.error.message}`);
    return null;
  };
  const count = cellsOf(paper.tables).length;
  let done = 0;
  const compute = ({ printed, args }: PrintedCell): PaperCell => {
    options.checkpoint?.(done++ / count);
    const [repeated, mended] = [slip?.repeated, slip?.mended].map((way) =>
      expressionOf(call.spec, { ...args, ...shared, ...way }),
    );
    const values = { printed, recomputed: valueOf(repeated), corrected: valueOf(mended) };
    const place = Object.entries(args)
      .map(([name, text]) => `${name} = ${text}`)
      .join(", ");
    return {
      place,
      values,
      expression: version === "corrected" ? mended : repeated,
      marks: marksOf(values, decimals),
    };
  };
  const tables = paper.tables.map((table) => ({
    ...table,
    rows: table.rows.map(({ labels, cells }) => ({
      labels,
      cells: cells.map((cell) => cell && compute(cell)),
    })),
  }));
  const cells = cellsOf(tables);
  const isAsPublished = expressionOf(cev, free) === expressionOf(cev, without(published, ...fixed));
  return {
    title: `${paper.title}, ${version}`,
    caption: paper.caption,
    picture: {
      kind: "papers",
      version,
      decimals,
      tables,
      means: meansOf(paper, cells),
      notes: notesOf(paper, cells, isAsPublished),
    },
    expression:
      version === "corrected" ? expressionOf(call.spec, { ...call.written, ...slip?.mended }) : undefined,
    leading: [choice],
    groups: [{ title: "Inputs", controls: call.controls(FIELD, ...fixed) }],
    warnings: [...warnings],
  };
}

function rows({ tables }: PapersPicture): Rows {
  const versions = ["printed", "recomputed", "corrected"] as const;
  const row = ({ place, values, marks, expression }: PaperCell): Rows[number] => [
    place,
    ...versions.map((version) => values[version] ?? NaN),
    marks,
    expression,
  ];
  return [["cell", ...versions, "marks", "expression"], ...cellsOf(tables).map(row)];
}

const presets = [...Object.values(IV_PAPERS), BECKERS_PAPER].map(({ preset }) => preset);

export const papers: ViewSpec<PapersPicture> = { presets, draw, rows };
