import { editDistance } from "./edit-distance";

/** The form in which names are compared: `Σ`, `𝜎` and `σ` are one name, as are `σ₀` and `σ0`. */
export function fold(name: string): string {
  return (/^[ -~]*$/.test(name) ? name : name.normalize("NFKC")).toLowerCase();
}

/** The candidate that `word` most likely misspells, abbreviates or spells out. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  const typed = fold(word);
  let best: string | undefined;
  let bestDistance = Math.floor(typed.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bestDistance) continue;
    const distance = editDistance(typed, fold(candidate));
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  const sharesStem = (name: string): boolean =>
    Math.min(name.length, typed.length) >= 3 && (name.startsWith(typed) || typed.startsWith(name));
  return best ?? candidates.find((candidate) => sharesStem(fold(candidate)));
}

/** "a, b or c" */
export function listOf(words: readonly string[], conjunction = "or"): string {
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
