import type { FunctionSpec } from "./spec";

export const years: FunctionSpec = {
  name: "years",
  summary: "The time to a date, in years of 365 days.",
  parameters: [
    { kind: "date", name: "date", key: "date", aliases: ["to"], meaning: "the date" },
    { kind: "date", name: "from", key: "from", meaning: "the date to count from", default: "today" },
  ],
  title: () => "Years between two dates",
  value: (o) => (o.date - o.from) / 365,
  fields: {},
  examples: ['years("2027-03-19", from="2026-12-21") ≈ 0.241096'],
};
