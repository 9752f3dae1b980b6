// Times our library or the npm peer. Usage: driver CONTENDER FUNCTION < rows. The output is peers.cpp's.
import { readFileSync } from "node:fs";
import { BlackScholes } from "@uqee/black-scholes";
import { bs, cev, iv, ncx2Cdf, ncx2Sf } from "../../src/library";
import { cirOption } from "../../src/models/cir";
import type { OptionType } from "../../src/models/contract";
import { bestTime } from "../timing";

type Kernel = (row: Float64Array, scale: number) => number;

const typeOf = (row: Float64Array): OptionType => (row[0] ? "call" : "put");

const vollens: Record<string, Kernel> = {
  bs: (c, scale) =>
    bs({ type: typeOf(c), S: c[1] * scale, K: c[2] * scale, T: c[3], r: c[4], q: c[5], sigma: c[6] }),
  iv: (c, scale) =>
    iv({ type: typeOf(c), S: c[1] * scale, K: c[2] * scale, T: c[3], r: c[4], q: c[5], price: c[6] * scale }),
  cev: (c, scale) =>
    cev({
      type: typeOf(c),
      S: c[1] * scale,
      K: c[2] * scale,
      T: c[3],
      r: c[4],
      q: c[5],
      sigma: c[6],
      beta: c[7],
    }),
  ncx2_cdf: (c, scale) => ncx2Cdf(c[0] * scale, c[1], c[2]),
  ncx2_sf: (c, scale) => ncx2Sf(c[0] * scale, c[1], c[2]),
  cir_option: (c, scale) =>
    cirOption({
      type: typeOf(c),
      r: c[1],
      kappa: c[2],
      theta: c[3],
      sigma: c[4],
      T: c[5],
      maturity: c[6],
      K: c[7] * scale,
    }),
};

// At its most precise. It has no yield, so the spot is discounted for it.
const peer = new BlackScholes({
  sigmaToPricePrecision: "double",
  priceToSigmaAccuracy: 1e-12,
  priceToSigmaBRight: 3,
});
const spotOf = (c: Float64Array, scale: number): number => c[1] * scale * Math.exp(-c[5] * c[3]);

const uqee: Record<string, Kernel> = {
  bs: (c, scale) =>
    peer.option({
      type: typeOf(c),
      underlying: spotOf(c, scale),
      strike: c[2] * scale,
      time: c[3],
      rate: c[4],
      sigma: c[6],
    }).price,
  iv: (c, scale) =>
    peer.sigma({
      type: typeOf(c),
      underlying: spotOf(c, scale),
      strike: c[2] * scale,
      time: c[3],
      rate: c[4],
      price: c[6] * scale,
    }),
};

const [contender, name] = process.argv.slice(2);
const kernel = (contender === "vollens" ? vollens : uqee)[name];
const lines = readFileSync(0, "utf8").trim().split("\n");
const rows = lines.map((line) => Float64Array.from(line.split(" "), Number));

function orNan(row: Float64Array, scale: number): number {
  try {
    return kernel(row, scale);
  } catch {
    return NaN;
  }
}

const { time, sink } = bestTime(rows, orNan, 300);
console.log([time, ...rows.map((row) => orNan(row, 1)), sink].join("\n"));
