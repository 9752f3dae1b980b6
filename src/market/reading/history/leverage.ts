import { type Corrections, type DataFile, type Leverage, MarketError, type Progress } from "../../data";
import { best, type Column, columnsOf, holds, overflows } from "../columns";
import { isDate, isoDate, parseDate } from "../dates";
import { isMissing, isNumber, Numbers } from "../numbers";
import { quote, Reading } from "../reading";
import { openTable, type Row } from "../table";
import { Name } from "../words";

/** Only the year matters, and it is the same whether the day or the month comes first. */
function yearOf(text = ""): number {
  const plain = /^(?:FY ?)?((?:19|20)\d\d)(?:[.,]0+)?$/i.exec(text);
  if (plain) return Number(plain[1]);
  const day = parseDate(text, "mdy") || parseDate(text, "dmy");
  return Number.isNaN(day) ? NaN : Number(isoDate(day).slice(0, 4));
}

function findColumns(
  columns: Column[],
): Partial<Record<"stock" | "year" | "debt" | "preferred" | "equity" | "leverage" | "debtToEquity", Column>> {
  const numeric = columns.filter((column) => holds(column, isNumber));
  const amounts = numeric.filter(
    ({ name }) => !name.has("ratio", "leverage") && !(name.has("debt") && name.has("equity")),
  );
  const preferred = best(amounts, ({ name }) => name.has("preferred"));
  const isText = (column: Column): boolean => holds(column, (cell) => !isNumber(cell) && !isDate(cell));
  const total = (fits: (column: Column) => boolean, preferredWord: RegExp): Column | undefined =>
    amounts.find((column) => fits(column) && preferredWord.test(column.name.text)) ?? best(amounts, fits);
  return {
    stock:
      columns.find((column) => /tic|symbol/i.test(column.name.text)) ??
      best(columns, (column) => column.name.has("symbol", "spot") && isText(column)) ??
      columns.find(isText),
    year:
      best(columns, (column) => column.name.has("years", "date") && holds(column, yearOf)) ??
      columns.find((column) => !column.name.has("debt", "equity", "preferred") && holds(column, yearOf)),
    debt: total(({ name }) => name.has("debt"), /total/i),
    preferred,
    equity: total(
      (column) =>
        column !== preferred && (column.name.has("equity") || /market.?value|common/i.test(column.name.text)),
      /market/i,
    ),
    debtToEquity: numeric.find(
      ({ name }) =>
        (name.has("debt") && name.has("equity") && !name.text.includes("+")) ||
        /^d\W?e( ratio)?$/i.test(name.text),
    ),
    leverage: best(
      numeric,
      ({ name }) => name.has("leverage") || name.only("ratio") || name.text.includes("+"),
    ),
  };
}

/** One entry for each stock and year: the mean, where the file has several. */
export function readLeverage(file: DataFile, corrections: Corrections, progress?: Progress): Leverage[] {
  const isLeverage = (head: Row[]): boolean =>
    head.slice(0, 20).some(({ cells }) => cells.some((cell) => new Name(cell).has("debt", "leverage")));
  const table = openTable(file, isLeverage, new Reading({ sheet: corrections.sheet }), progress);
  for (const [i, header] of table.head.slice(0, 20).entries()) {
    const columns = columnsOf([header.cells], table.head.slice(i + 1));
    const { stock, year, debt, preferred, equity, leverage, debtToEquity } = findColumns(columns);
    if (!stock || !year || !((debt && equity) ?? leverage ?? debtToEquity)) continue;
    const used = [debt, preferred, equity, leverage, debtToEquity].flatMap((column) => column?.index ?? []);
    // The corrections are the history's, whose decimal mark need not be this file's.
    const numbers = new Numbers(table, header.line + 1, used, new Reading({ decimal: corrections.decimal }));
    const sums = new Map<string, Leverage & { count: number }>();
    table.scan(header.line + 1, (row) => {
      const [name, when] = [row.cells[stock.index], yearOf(row.cells[year.index])];
      const value = (column?: Column): number => numbers.read(row, column?.index);
      const scaled = (column?: Column): number =>
        value(column) / (column && (column.name.text + row.cells[column.index]).includes("%") ? 100 : 1);
      const sources = debt && equity ? [debt, equity] : [leverage ?? debtToEquity];
      if (
        !name ||
        Number.isNaN(when) ||
        sources.some((column) => column && isMissing(row.cells[column.index]))
      )
        return;
      const senior =
        value(debt) + (preferred && !isMissing(row.cells[preferred.index]) ? value(preferred) : 0);
      const ratio =
        debt && equity ? 1 + senior / value(equity) : leverage ? scaled(leverage) : 1 + scaled(debtToEquity);
      if (!(ratio >= 1 && ratio < Infinity) || overflows(row, columns.length))
        throw new MarketError(
          "unreadable",
          `Line ${row.line} of the leverage file gives ${quote(name)} no leverage of 1 or more. Leverage is (debt + preferred + equity)/equity: mend the line or remove it.`,
        );
      const sum = sums.get(`${when} ${name}`) ?? { name, year: when, ratio: 0, count: 0 };
      sums.set(`${when} ${name}`, { ...sum, ratio: sum.ratio + ratio, count: sum.count + 1 });
    });
    return [...sums.values()].map(({ name, year, ratio, count }) => ({ name, year, ratio: ratio / count }));
  }
  throw new MarketError(
    "wrong-kind",
    "This is not a leverage file. It needs columns for the stock, the year, and either debt and equity or a leverage ratio.",
  );
}
