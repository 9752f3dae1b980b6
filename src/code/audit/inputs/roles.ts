// What the name of a parameter says that it is.

export type Role =
  | "spot"
  | "forward"
  | "strike"
  | "time"
  /** The t of T − t. */
  | "now"
  /** When the payoff is paid, which is taken to be at expiry. */
  | "delivery"
  | "rate"
  | "discount"
  | "yield"
  | "carry"
  | "volatility"
  | "variance"
  | "elasticity"
  | "price"
  | "d1"
  | "d2"
  | "type"
  | "steps";

/** In lower case: `m_riskFreeRate2` is risk, free, rate, 2. */
export function wordsOf(name: string): string[] {
  const bare = name
    .replace(/^(?:[mps]?_+|m(?=[A-Z][a-z]))(?=.)/, "")
    .replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
  return (bare.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/** Each is tried on the words joined by spaces, and the first that fits gives the roles, likeliest first. */
const NAMES: [RegExp, string][] = [
  [/^d ?(?:1|plus|one)$/, "d1"],
  [/^d ?(?:2|minus|two)$/, "d2"],
  [/^[nm]$/, "steps"],
  [/^(?:(?:current|valuation|pricing) )?date$/, "now"],
  [/step|period|depth|^(?:n|nb|num) ?(?:t|tree|levels|nodes|intervals)$|^levels$|^tree size$/, "steps"],
  [
    /\b(?:min|max|low|lower|lo|high|upper|hi|guess|bump|shift|shock|range|list|grid|paths?|of vol|seed|label|name|date|barrier)\b(?<!expir\w+ date|maturity date)/,
    "",
  ],
  [/^(?:(?:is ?)?(?:call|put)(?: option)?|cp)$/, "type price"],
  [
    /type(?: 1)?$|^typ$|flag|^(?:cp|pc|c p|p c|kind|right|side|phi|omega|w|z|sign|cop|flavou?r|mode|option|opt|otype|nature)$|(?:call|put) ?(?:or )?(?:put|call)|^is |option (?:kind|right|side|class)/,
    "type",
  ],
  [/strike|exercise price|\bexerc?ice\b|^(?:k|ex|exercise|stk|strk|k [0p]|k price|x price)$/, "strike"],
  [/^x$/, "strike spot"],
  [/^e$/, "strike"],
  [/^fs$/, "spot forward"],
  [/^(?:f|f [0t]|fwd|fut)$|(?:forward|fwd|futures?)(?: price| rate| 0)?$/, "forward"],
  [/^(?:sigma|vol|sig) ?(?:2|sq|squared)$|variance|^var$/, "variance volatility"],
  [/vol(?!ume|ga)|sigma|\b(?:stdev|std ?dev|standard deviation)|^(?:sig|σ|iv|sd|std|sgm)$/, "volatility"],
  [/^v$/, "volatility variance price"],
  [/^(?:b|coc)$|carry/, "carry"],
  [/\bdiv|foreign|^(?:q|y|yield|rq|r q|r for|dy|continuous yield|convenience yield)$/, "yield"],
  [/^(?:d|delta|δ)$/, "yield"],
  [/^r ?f$/, "rate yield"],
  [/^(?:df|disc|discount|discount factor)$/, "discount rate"],
  [
    /\brate|interest|risk ?(?:free|less)|domestic|\btaux\b|^(?:r|rd|r d|r dom|ir|rfr|rr|i|r 0|r (?:pct|percent))$/,
    "rate",
  ],
  [/^t ?[df]$|deliver|settle/, "delivery"],
  [/^(?:t|time)$/, "time now"],
  [/^(?:t 0|now|current time|t now|today|valuation time)$/, "now"],
  [
    /matur|expir|\btime|\bdays?\b|\byears?\b|\bmonths\b|tenor|\bterm\b|duration|^(?:tau|τ|te|tm|ttm|tte|dte|t t|tt|cap t|t exp|exp|mat|t 1|yte|t mat|horizon)$/,
    "time",
  ],
  [
    /spot|stock|underl|asset|share|\bsous\b|^(?:so|s ?[0to]|s nought|s zero|s init|s price|ul|cur(?:rent)? price|initial (?:price|value)|x 0|p 0)$/,
    "spot",
  ],
  [/^s$/, "spot volatility"],
  [/^(?:price|p|px)$/, "price spot"],
  [
    /price|premium|market|\bmkt\b|target|observed|quote|^(?:c|op|mid|value|c 0|cm|(?:option|call|put) value)$/,
    "price",
  ],
  [/^(?:beta|β|gamma|γ|alpha|α|elasticity|exponent)$/, "elasticity"],
];

const known = new Map<string, Role[]>();

export function rolesOf(name: string): Role[] {
  let roles = known.get(name);
  if (!roles) {
    const words = wordsOf(name).join(" ");
    roles = (NAMES.find(([pattern]) => pattern.test(words))?.[1]
      .split(" ")
      .filter(Boolean) ?? []) as Role[];
    // Of t and T, the capital is the expiry.
    if (name === "T") roles = ["time"];
    if (known.size > 10_000) known.clear();
    known.set(name, roles);
  }
  return roles;
}

/** Whether inputs with these names are an option and its market. */
export function readAsPricer(names: string[]): boolean {
  const roles = new Set(names.flatMap(rolesOf));
  const has = (...any: Role[]): boolean => any.some((role) => roles.has(role));
  const market = [has("time"), has("rate", "discount"), has("volatility", "variance", "price", "d1")];
  const named = names.filter((name) => rolesOf(name).length);
  return has("spot", "forward") && has("strike") && market.filter(Boolean).length >= 2 && named.length >= 4;
}
