import { normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import { plain } from "../models/parameters";
import type { FunctionSpec } from "./spec";
import type { NumberParameter } from "../models/description";

const x = plain({
  name: "x",
  key: "x",
  aliases: ["z"],
  meaning: "the point",
  example: "1.96",
  range: [-4, 4],
});
const p = plain({
  name: "p",
  key: "x",
  aliases: ["x"],
  meaning: "the probability",
  domain: "probability",
  example: "0.975",
  range: [0.001, 0.999],
});

function normal(
  name: string,
  what: string,
  of: NumberParameter,
  f: (x: number) => number,
  example: string,
): FunctionSpec {
  return {
    name,
    summary: `The standard normal ${what}.`,
    parameters: [of],
    title: () => `Standard normal ${what}`,
    value: (o) => f(o.x),
    fields: {},
    examples: [example],
  };
}

export const normalFunctions = [
  normal("normcdf", "distribution function", x, normalCdf, "normcdf(x=1.96) ≈ 0.975002"),
  normal("normpdf", "density", x, normalPdf, "normpdf(x=0) ≈ 0.398942"),
  normal("norminv", "quantile", p, normalQuantile, "norminv(p=0.975) ≈ 1.959964"),
];
