/** The methods that are not a formula named for its authors, or whose authors a name cannot spell. */
const TITLES: Partial<Record<string, string>> = {
  exact: "the exact method",
  series: "Cox's series",
  schroder: "Schroder's recursion",
  "closed-form": "the closed form",
  interpolation: "interpolation",
  "bjerksund-stensland-1993": "the 1993 Bjerksund-Stensland formula",
  "bjerksund-stensland-2002": "the 2002 Bjerksund-Stensland formula",
  crr: "the Cox-Ross-Rubinstein tree",
  "leisen-reimer": "the Leisen-Reimer tree",
  escrowed: "the escrowed-dividend formula",
  newton: "Newton's iteration",
  "atm-exact": "the at-the-money formula",
  "corrado-miller-quadratic": "the untuned Corrado-Miller quadratic",
  "stefanica-radoicic": "the Stefanica-Radoičić formula",
  "two-strikes": "the two-strike formula",
  "three-strikes": "the three-strike formula",
};

/** A method as a sentence names it: "Chance's formula", "the Corrado-Miller formula". */
export function methodTitle(method: string): string {
  const authors = method.replace(/\b[a-z]/g, (initial) => initial.toUpperCase());
  return TITLES[method] ?? (method.includes("-") ? `the ${authors} formula` : `${authors}'s formula`);
}
