// BigDecimal and BigInteger, which pricers use to round and now and then to sum a series.
import { Bound } from "../../interpreter/members";
import { type Native, native } from "../../interpreter/natives";
import { operate } from "../../values/arithmetic";
import { raise, Thing, toNumber, toText, toWhole, unfollowed, type Value } from "../../values/value";
import { entryOf } from "./nominal";

/** In the order of BigDecimal's ROUND_ constants. */
const MODES = ["UP", "DOWN", "CEILING", "FLOOR", "HALF_UP", "HALF_DOWN", "HALF_EVEN"];

const times = (a: bigint, b: bigint): bigint => operate("*", a, b) as bigint;
const power = (base: bigint, exponent: number): bigint => operate("**", base, BigInt(exponent)) as bigint;
const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

function quotient(top: bigint, bottom: bigint, mode: Value): bigint {
  if (bottom === 0n) raise("ArithmeticException");
  const [whole, excess] = [top / bottom, 2n * magnitude(top % bottom) - magnitude(bottom)];
  const isNegative = top < 0n !== bottom < 0n;
  const isOdd = whole % 2n !== 0n;
  const rules = [
    true,
    false,
    !isNegative,
    isNegative,
    excess >= 0n,
    excess > 0n,
    excess > 0n || (!excess && isOdd),
  ];
  const goesAway = rules.at(toWhole(mode)) ?? unfollowed();
  return goesAway && top % bottom ? whole + (isNegative ? -1n : 1n) : whole;
}

const [DOWN, HALF_UP, HALF_EVEN] = ["DOWN", "HALF_UP", "HALF_EVEN"].map((mode) =>
  BigInt(MODES.indexOf(mode)),
);

/** A MathContext. */
class Context extends Thing {
  constructor(
    readonly precision: number,
    readonly mode: Value,
  ) {
    super();
    if (precision <= 0) unfollowed();
  }
}

/** `digits` over ten to the power of `scale`. */
class Decimal extends Thing {
  constructor(
    readonly digits: bigint,
    readonly scale: number,
  ) {
    super();
  }

  override member(name: string): Value | undefined {
    const routine = entryOf(METHODS, name);
    return routine && new Bound(routine, this);
  }

  over({ digits, scale }: Decimal, wanted: number, mode: Value): Decimal {
    const shift = wanted - this.scale + scale;
    const top = times(this.digits, power(10n, Math.max(shift, 0)));
    return new Decimal(quotient(top, times(digits, power(10n, Math.max(-shift, 0))), mode), wanted);
  }

  plus(other: Decimal, sign = 1n): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.over(ONE, scale, 0n).digits + sign * other.over(ONE, scale, 0n).digits, scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(times(this.digits, other.digits), this.scale + other.scale);
  }

  /** The quotient, to a context's significant digits. */
  within({ precision, mode }: Context, divisor = ONE): Decimal {
    const count = ({ digits }: Decimal): number => String(magnitude(digits)).length;
    const scale = precision - count(this) + this.scale + count(divisor) - divisor.scale;
    const excess = Math.max(count(this.over(divisor, scale, DOWN)) - precision, 0);
    return this.over(divisor, scale - excess, mode);
  }

  /** With a context it rounds each product, with some more digits, as ANSI X3.274 has it. */
  power(exponent: number, context?: Context): Decimal {
    if (!context)
      return exponent < 0
        ? raise("ArithmeticException")
        : new Decimal(power(this.digits, exponent), this.scale * exponent);
    const working = new Context(context.precision + String(Math.abs(exponent)).length + 1, context.mode);
    let result = ONE;
    for (const bit of Math.abs(exponent).toString(2)) {
      result = result.times(result).within(working);
      if (bit === "1") result = result.times(this).within(working);
    }
    return (exponent < 0 ? ONE.within(working, result) : result).within(context);
  }

  /** By Newton's method on the digits, with two to spare and a last one that says whether any follow. */
  root(context: Context): Decimal {
    const shift = 2 * context.precision + 4 + Math.abs(this.scale % 2);
    const square = this.digits > 0n ? times(this.digits, power(10n, shift)) : unfollowed();
    let root = power(10n, Math.ceil(String(square).length / 2));
    while (root * root > square) root = (root + square / root) / 2n;
    return new Decimal(10n * root + (root * root < square ? 1n : 0n), (this.scale + shift) / 2 + 1).within(
      context,
    );
  }

  toDouble(): number {
    return Number(`${this.digits}e${-this.scale}`);
  }
}

const ONE = new Decimal(1n, 0);

/** The digits that a number is written with. */
function written(value: Value): Decimal {
  const text = typeof value === "number" || typeof value === "bigint" ? String(value) : toText(value);
  const [, whole, fraction = "", exponent = "0"] =
    /^(-?\d+)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i.exec(text) ?? unfollowed();
  return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
}

function exact(value: Value): Decimal {
  if (typeof value !== "number" || !Number.isFinite(value)) return written(value);
  let [scaled, scale] = [value, 0];
  for (; !Number.isInteger(scaled); scale++) scaled *= 2;
  return new Decimal(BigInt(scaled) * power(5n, scale), scale);
}

const decimal = (value: Value): Decimal => (value instanceof Decimal ? value : unfollowed());
const context = (value: Value): Context => (value instanceof Context ? value : unfollowed());
const rounded = (result: Decimal, given?: Value): Decimal =>
  given === undefined ? result : result.within(context(given));
const ofOne = (run: (a: Decimal) => Decimal): Native =>
  native("a context?", ([a, given]) => rounded(run(decimal(a)), given));
const ofTwo = (run: (a: Decimal, b: Decimal) => Decimal): Native =>
  native("a b context?", ([a, b, given]) => rounded(run(decimal(a), decimal(b)), given));

/** No `divide` of two alone, which for a BigInteger drops the remainder. */
const METHODS: Record<string, Native> = {
  doubleValue: native("a", ([a]) => decimal(a).toDouble()),
  setScale: native("a scale mode", ([a, scale, mode]) => decimal(a).over(ONE, toWhole(scale), mode)),
  divide: native("a b scale mode?", ([a, b, scale, ...mode]) =>
    mode.length
      ? decimal(a).over(decimal(b), toWhole(scale), mode[0])
      : decimal(a).within(context(scale), decimal(b)),
  ),
  pow: native("a exponent context?", ([a, exponent, ...given]) =>
    decimal(a).power(toWhole(exponent), given.map(context).at(0)),
  ),
  sqrt: native("a context", ([a, given]) => decimal(a).root(context(given))),
  add: ofTwo((a, b) => a.plus(b)),
  subtract: ofTwo((a, b) => a.plus(b, -1n)),
  multiply: ofTwo((a, b) => a.times(b)),
  round: ofOne((a) => a),
  abs: ofOne(({ digits, scale }) => new Decimal(magnitude(digits), scale)),
  negate: ofOne(({ digits, scale }) => new Decimal(-digits, scale)),
  compareTo: native("a b", ([a, b]) => BigInt(Math.sign(Number(decimal(a).plus(decimal(b), -1n).digits)))),
};

/** A class with its constructor and its static members. Those may be imported by themselves. */
function classOf(name: string, make: Native, statics: Record<string, Value>): Record<string, Value> {
  const type = Object.assign(new Bound(make, null), { member: (word: string) => entryOf(statics, word) });
  return {
    [name]: type,
    ...Object.fromEntries(Object.entries(statics).map(([word, one]) => [`${name}.${word}`, one])),
  };
}

const MAKE = native("self value context?", ([, value, given]) =>
  rounded(value instanceof Decimal ? value : exact(value), given),
);
const STATICS = {
  ZERO: written(0n),
  ONE,
  TWO: written(2n),
  TEN: written(10n),
  valueOf: native("value", ([value]) => written(value)),
};
const modes = (prefix: string): Record<string, Value> =>
  Object.fromEntries(MODES.map((mode, i) => [prefix + mode, BigInt(i)]));

export const DECIMALS: Record<string, Value> = {
  ...classOf("BigDecimal", MAKE, { ...STATICS, ...modes("ROUND_") }),
  ...classOf("BigInteger", MAKE, STATICS),
  ...classOf(
    "MathContext",
    native("self precision mode?", ([, precision, mode = HALF_UP]) => new Context(toWhole(precision), mode)),
    {
      DECIMAL32: new Context(7, HALF_EVEN),
      DECIMAL64: new Context(16, HALF_EVEN),
      DECIMAL128: new Context(34, HALF_EVEN),
    },
  ),
  ...modes("RoundingMode."),
};

/** Commons Math's `Precision.round`. */
export const ROUND = native("x scale", ([x, scale]) =>
  written(toNumber(x)).over(ONE, toWhole(scale), HALF_UP).toDouble(),
);
