import { isNumeric, obstruct, raise, reserve, Single, toNumber, unfollowed, type Value } from "./value";

/** The operators on two doubles, which are the same in every language. */
export const ON_DOUBLES = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  // JavaScript alone has no value for 1 to the power of infinity.
  "**": (a: number, b: number) => (a === 1 ? 1 : a ** b),
  /** The remainder has the sign of the dividend, as in C. */
  rem: (a: number, b: number) => a % b,
  /** It has the sign of the divisor, as in Python. */
  mod: (a: number, b: number) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b),
  /** The quotient rounded down, in step with `mod`. */
  "//": (a: number, b: number): number => (b === 0 ? a / b : Math.round((a - ON_DOUBLES.mod(a, b)) / b)),
  /** As `/`, but of two integers it is the quotient rounded towards zero. */
  quot: (a: number, b: number) => a / b,
  "<": (a: number, b: number) => a < b,
  "<=": (a: number, b: number) => a <= b,
  ">": (a: number, b: number) => a > b,
  ">=": (a: number, b: number) => a >= b,
  "==": (a: number, b: number) => a === b,
  "!=": (a: number, b: number) => a !== b,
};

/** Enough for the factorials of a tree of 5,000 steps. */
const MAX_BITS = 65_536;
const LARGE = 1n << 64n;

const bitsOf = (n: bigint): number => (n < LARGE && n > -LARGE ? 64 : n.toString(16).length * 4);
const divisor = (n: bigint): bigint => (n === 0n ? raise("ZeroDivisionError") : n);

function affordable(bits: number): void {
  if (bits > MAX_BITS) obstruct(`passes VolLens's budget of ${MAX_BITS} bits for an integer`);
  reserve(bits / 64);
}

/** Integers too large for a double still have a quotient, as in n! / (k! (n − k)!). */
function divideIntegers(a: bigint, b: bigint): number {
  const [top, bottom] = [Number(a), Number(b)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = bitsOf(b) - bitsOf(a) + 128;
  return Number((a << BigInt(shift)) / divisor(b)) * 2 ** -64 * 2 ** (64 - shift);
}

const modulo = (a: bigint, b: bigint): bigint => ((a % divisor(b)) + b) % b;

const ON_INTEGERS = {
  "+": (a: bigint, b: bigint) => a + b,
  "-": (a: bigint, b: bigint) => a - b,
  "*": (a: bigint, b: bigint) => {
    const product = a * b;
    if (product > LARGE || product < -LARGE) affordable(bitsOf(product));
    return product;
  },
  "/": divideIntegers,
  "**": (a: bigint, b: bigint) => {
    if (b < 0n) return Number(a) ** Number(b);
    affordable((a < LARGE && a > -LARGE ? Math.log2(Math.abs(Number(a)) || 1) : bitsOf(a)) * Number(b));
    return a ** b;
  },
  rem: (a: bigint, b: bigint) => a % divisor(b),
  mod: modulo,
  "//": (a: bigint, b: bigint) => (a - modulo(a, b)) / b,
  quot: (a: bigint, b: bigint) => a / divisor(b),
  "<": (a: bigint, b: bigint) => a < b,
  "<=": (a: bigint, b: bigint) => a <= b,
  ">": (a: bigint, b: bigint) => a > b,
  ">=": (a: bigint, b: bigint) => a >= b,
  "==": (a: bigint, b: bigint) => a === b,
  "!=": (a: bigint, b: bigint) => a !== b,
  "&": (a: bigint, b: bigint) => a & b,
  "|": (a: bigint, b: bigint) => a | b,
  xor: (a: bigint, b: bigint) => a ^ b,
  "<<": (a: bigint, b: bigint) => (affordable(bitsOf(a) + Number(b)), a << b),
  ">>": (a: bigint, b: bigint) => (b < 0n ? unfollowed() : a >> b),
};

export type Operator = keyof typeof ON_INTEGERS;

export const onDoubles = (operator: Operator): ((a: number, b: number) => number | boolean) | undefined =>
  (ON_DOUBLES as Partial<Record<Operator, (a: number, b: number) => number | boolean>>)[operator];

export const onIntegers = (operator: Operator): ((a: bigint, b: bigint) => Value) => ON_INTEGERS[operator];

const isInteger = (value: Value): value is bigint | boolean =>
  typeof value === "bigint" || typeof value === "boolean";

function onOthers(operator: Operator, a: Value, b: Value): Value {
  if (operator === "==" || operator === "!=") return (a === b) === (operator === "==");
  if (typeof a !== "string" || typeof b !== "string") return unfollowed();
  if (operator === "+") return (reserve((a.length + b.length) / 8), a + b);
  const compare = /^[<>]=?$/.test(operator) && onDoubles(operator);
  return compare ? compare(a < b ? -1 : Number(a > b), 0) : unfollowed();
}

/** An operator on numbers of any kinds, or on strings. Anything else is equal only to itself. */
export function operate(operator: Operator, a: Value, b: Value): Value {
  if (!isNumeric(a) || !isNumeric(b)) return onOthers(operator, a, b);
  if (isInteger(a) && isInteger(b)) {
    const result = ON_INTEGERS[operator](BigInt(a), BigInt(b));
    const isLogical = typeof a === "boolean" && typeof b === "boolean" && /^(?:&|\||xor)$/.test(operator);
    return isLogical ? Boolean(result) : result;
  }
  const result = (onDoubles(operator) ?? unfollowed())(toNumber(a), toNumber(b));
  const isSingle = typeof result === "number" && typeof a !== "number" && typeof b !== "number";
  return isSingle ? new Single(result) : result;
}

export function negate(value: Value): Value {
  if (typeof value === "number" || typeof value === "bigint") return -value;
  return value instanceof Single ? new Single(-value.value) : -BigInt(toNumber(value));
}

export function absolute(value: Value): Value {
  return toNumber(value) < 0 || Object.is(value, -0) ? negate(value) : value;
}

/** Towards zero, as a cast does. */
export function truncate(value: Value): bigint {
  if (typeof value === "bigint") return value;
  const number = toNumber(value);
  return Number.isFinite(number) ? BigInt(Math.trunc(number)) : unfollowed();
}

/** To `digits` decimals of the exact binary value, with a tie going to the even digit, as printf does. */
export function roundHalfEven(x: number, digits = 0): number {
  if (!(Math.abs(x) < 1e21) || digits > 99) return x;
  if (digits < 0) return roundHalfEven(x / 10 ** -digits) * 10 ** -digits;
  const exact = x.toFixed(100);
  const cut = exact.indexOf(".") + digits + 1;
  const kept = exact.slice(0, digits ? cut : cut - 1);
  const staysDown = /^50*$/.test(exact.slice(cut)) && Number(kept.at(-1)) % 2 === 0;
  return Number(staysDown ? kept : x.toFixed(digits));
}
