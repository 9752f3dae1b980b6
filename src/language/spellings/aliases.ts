import { fold } from "../../text/spelling";

/** The form in which other libraries' names are compared: `risk_free`, `riskFree` and `risk.free` are one. */
export const squash = (name: string): string => fold(name).replace(/[_. -]/g, "");

/** From each of the squashed names in a row, parted by spaces, to the row's key. */
export const byAlias = (rows: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(rows).flatMap(([ours, theirs]) => theirs.split(/\s+/).map((one) => [one, ours])));

export const CHOICES = byAlias({
  call: "calls calloption ce optiontypecall optioncall",
  put: "puts putoption pe optiontypeput optionput",
  american: "a am amer",
  european: "e eu euro",
  crr: "binomial coxrossrubinstein",
});
