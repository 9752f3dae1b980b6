// What the user, or the name of the underlying, says of early exercise.
import type { Chain } from "../../data";
import type { ChainLayout } from "./header";
import { AS_SAID, type Reading } from "../reading";
import type { Row } from "../table";

/** Cash-settled indices, with the letters that their weekly series add. */
const INDEX =
  /^(SPX|XSP|NDX|XND|NQX|RUT|MRUT|VIX|DJX|XEO|MXEA|MXEF|SX5E|OESX|ESTX50|O?DAX|OSMI|FTSE|UKX|CAC40|AEX|HSI|HSCEI|N225|NK225|KOSPI|TXO|XJO|(BANK|FIN|MIDCP)?NIFTY|SENSEX|BANKEX)(W|PM?|Q|\d+)?$/;
const COIN = /^(BTC|XBT|ETH|SOL|XRP|BNB|DOGE)([_/-]?USD[CT]?)?$/;
/** The one index whose options are American. */
const AMERICAN_INDEX = /^[$^]?OEX/;
const FUND = /\b(ETF|fund|trust|inc|corp)\b/i;

type Named = Pick<Chain, "exercise" | "likelyExercise">;

/** `root` is the underlying, where the rows name it. Otherwise the titles and the file's name may. */
function guess(root: string | undefined, titles: Row[], name: string): Chain["likelyExercise"] {
  const title = titles
    .slice(0, 3)
    .flatMap(({ cells }) => cells.slice(0, 2))
    .join(" ");
  const words = root ? [root] : `${name} ${title}`.toUpperCase().split(/[^A-Z\d]+/);
  if (root && AMERICAN_INDEX.test(root)) return { style: "american", basis: `as options on ${root} are` };
  if (FUND.test(title)) return { style: "american", basis: "the title names a stock or a fund" };
  const index = words.find((word) => INDEX.test(word.replace(/^[$^]/, "")) || /^[$^]/.test(word));
  if (index) return { style: "european", basis: `${index} is an index` };
  const coin = words.find((word) => COIN.test(word));
  if (coin) return { style: "european", basis: `${coin} is a coin` };
  if (/\bindex\b|^\s*\^/i.test(title)) return { style: "european", basis: "the title names an index" };
  return root ? { style: "american", basis: `${root} seems to be a stock or a fund` } : undefined;
}

export function settleExercise(
  root: string | undefined,
  { titles, isVolatility }: ChainLayout,
  name: string,
  reading: Reading,
): Named {
  const exercise = reading.chosen("exercise", ["american", "european"] as const);
  if (isVolatility) {
    if (exercise === "american")
      reading.warnings.push(
        "A volatility has no premium for early exercise, so the exercise that you gave is not used.",
      );
    return { exercise: "european" };
  }
  if (!exercise) return { likelyExercise: guess(root, titles, name) };
  reading.note("Exercise", exercise, AS_SAID, "exercise");
  return { exercise };
}
