// Times our library. Usage: driver price|iv < rows. The output is that of measure.hpp; for iv, each value is the
// price at the volatility found, less the price given.
import { readFileSync } from "node:fs";
import { cev } from "../../src/library";
import type { Terms } from "../../src/models/early-exercise/terms";
import { volatilityOf } from "../../src/models/early-exercise/implied";
import { bestTime } from "../timing";

const YEAR = 365;

interface Case {
  terms: Terms;
  option: Parameters<typeof cev>[0];
  price: number;
}

function read(line: string): Case {
  const [type, exercise, ...cells] = line.split(" ");
  const [S, K, days, r, q, sigma, beta] = cells.map(Number);
  const dividends = cells
    .slice(7)
    .filter(Boolean)
    .map((cell) => cell.split("@").map(parseFloat))
    .map(([amount, day]) => ({ amount, time: day / YEAR }));
  const isAmerican = exercise === "american";
  const terms: Terms = {
    type: type === "1" ? "call" : "put",
    S,
    K,
    T: days / YEAR,
    r,
    q,
    sigma,
    beta,
    dividends,
    isAmerican,
  };
  const option = { ...terms, exercise: isAmerican ? "american" : "european" } as const;
  return { terms, option, price: cev(option) };
}

const cases = readFileSync(0, "utf8").split("\n").map(read);

// `scale` moves the expiry, so that no pass finds its boundary remembered.
const priced = ({ option }: Case, scale: number): number => cev({ ...option, T: option.T * scale });
const implied = ({ terms, price }: Case, scale: number): number =>
  volatilityOf({ ...terms, T: terms.T * scale }, price);
const miss = (c: Case): number => cev({ ...c.option, sigma: implied(c, 1) }) - c.price;

const isPrice = process.argv[2] === "price";
const { time, sink } = bestTime(cases, isPrice ? priced : implied, 1000);
console.log([time, ...cases.map((c) => (isPrice ? c.price : miss(c))), sink].join("\n"));
