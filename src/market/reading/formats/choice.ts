// Which of a file's tables is read.
import { MarketError } from "../../data";
import { datesIn } from "../dates";
import { AS_SAID, ask, quote, type Reading } from "../reading";
import { type Row, type Scan, type Sheet, type Table, tableOf } from "./rows";

/** Whether a table is of the kind that is wanted. */
export type Fits = (head: Row[]) => boolean;

const ALL = "all";

function saidSheet(said: string, sheets: Sheet[]): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === said.toLowerCase()) ?? sheets[Number(said) - 1];
  const choices = sheets.map(({ name }) => name);
  return sheet ?? ask(`The file has no sheet ${quote(said)}.`, { key: "sheet", choices });
}

/** A sheet's name may give its side or its expiry, as a title would. */
const titleOf = ({ name }: Sheet): string[] => [datesIn(name).length ? `Expiry ${name}` : name];

/** One under another, each below its name. The lines run on. */
function stacked(sheets: Sheet[]): Table {
  const scan: Scan = (fromLine, visit) => {
    let [line, isDone] = [0, false];
    const next = (cells: string[]): boolean =>
      (isDone = ++line >= fromLine && visit({ cells, line }) === true);
    for (const sheet of sheets) {
      if (isDone || next(titleOf(sheet))) return;
      sheet.table.scan(1, ({ cells }) => next(cells));
    }
  };
  return tableOf(scan, sheets[0].table);
}

export function chooseSheet(all: Sheet[], fits: Fits, reading: Reading): Table | undefined {
  const chosen = ({ name, table }: Sheet, basis: string): Table => {
    reading.note("Sheet", name, basis, "sheet");
    return { ...table, context: [...table.context, { cells: [name], line: 0 }] };
  };
  const said = reading.said("sheet");
  const isAll = said?.toLowerCase() === ALL && !all.some(({ name }) => name.toLowerCase() === ALL);
  if (said && !isAll) return chosen(saidSheet(said, all), AS_SAID);
  const sheets = all.filter(({ table }) => table.head.length);
  if (sheets.length < 2) return sheets.at(0) && chosen(sheets[0], "the only one");

  const fitting = sheets.filter(({ table }) => fits(table.head));
  const shown = fitting.every(({ isHidden }) => isHidden)
    ? fitting
    : fitting.filter(({ isHidden }) => !isHidden);
  // Its reader will say what it lacks.
  if (!shown.length)
    return sheets.reduce((a, b) => (b.table.head.length > a.table.head.length ? b : a)).table;
  if (shown.length === 1) return chosen(shown[0], "the only one with such data");
  const names = shown.map(({ name }) => name);
  const areParts =
    new Set(shown.map(({ table }) => table.head[0].cells.join())).size === 1 &&
    names.every((name) => /\b(call|put)s?\b/i.test(name) || datesIn(name).length);
  if (!isAll || !areParts) {
    const question = `${shown.length} sheets hold such data. Which do you want?`;
    ask(question, { key: "sheet", choices: areParts ? [ALL, ...names] : names });
  }
  reading.note("Sheet", `${ALL}: ${names.slice(0, 20).join(", ")}`, AS_SAID, "sheet");
  return stacked(shown);
}

/** `lists` come largest first. Vendors repeat a part of their data under another name, so nothing is asked. */
export function chooseList(lists: Sheet[], fits: Fits, reading: Reading): Table {
  if (!lists.length) throw new MarketError("wrong-kind", "This JSON holds no list of quotes or prices.");
  const said = reading.said("sheet");
  const fitting = said ? [saidSheet(said, lists)] : lists.filter(({ table }) => fits(table.head));
  const [{ name, table } = lists[0], ...others] = fitting;
  const basis = said
    ? AS_SAID
    : `the largest; the file also has ${others.map((list) => list.name).join(", ")}`;
  if (said ?? others.length) reading.note("List", name, basis, "sheet");
  return table;
}
