// C++'s arithmetic, with 32 bits for an int and 64 for a long. A `bigint` is always an int.
import { negate, onIntegers, operate, type Operator, truncate } from "../../values/arithmetic";
import { isNumeric, obstruct, Single, toNumber, unfollowed, type Value } from "../../values/value";

export interface Width {
  bits: number;
  isSigned: boolean;
  /** The name of an enum. */
  tag?: string;
}

const INT: Width = { bits: 32, isSigned: true };
export const SIZE: Width = { bits: 64, isSigned: false };

/** One side of `?:` is an int, and the other may have made it a double. */
export const UNSURE: Width = { ...INT, tag: "?" };

/** An integer that is not a plain int. It extends Single only so that the interpreter reads it as a number. */
export class Wide extends Single {
  override readonly value: number;

  constructor(
    readonly exact: bigint,
    readonly width: Width,
  ) {
    super(0);
    this.value = Number(exact);
  }
}

export const sizeOf = (count: number): Wide => new Wide(BigInt(count), SIZE);
export const isFloat = (value: Value): value is Single => value instanceof Single && !(value instanceof Wide);
export const isCharacter = (value: Value): value is string => typeof value === "string" && value.length === 1;
export const isInteger = (value: Value): boolean => typeof value === "bigint" || value instanceof Wide;

/** A char or a bool takes part in arithmetic as an int. */
export function promoted(value: Value): Value {
  if (typeof value === "boolean") return BigInt(value);
  return isCharacter(value) ? BigInt(value.charCodeAt(0)) : value;
}

export const toDouble = (value: Value): number =>
  typeof value === "number" ? value : toNumber(promoted(value));

const exactly = (value: Value): bigint => (value instanceof Wide ? value.exact : truncate(promoted(value)));

/** An unsigned integer wraps, and so does a cast from a wider one. Any other that does not fit is undefined. */
export function toInteger(value: Value, width = INT): Value {
  const { bits, isSigned } = width;
  if (value instanceof Wide && value.width === width) return value;
  const exact = exactly(value);
  const isSmall = exact >= 0n && exact < 0x80000000n && bits >= 32;
  const fitted = isSmall ? exact : isSigned ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact);
  if (fitted !== exact && !(value instanceof Wide) && (isSigned || !isInteger(value)))
    obstruct("overflows its integer type");
  return !width.tag && (bits < 32 || (bits === 32 && isSigned)) ? fitted : new Wide(fitted, width);
}

export const tagOfValue = (value: Value): string | undefined =>
  value instanceof Wide ? value.width.tag : undefined;

function commonWidth(a: Value, b: Value): Width {
  const first = a instanceof Wide ? a.width : INT;
  const second = b instanceof Wide ? b.width : INT;
  if (first === UNSURE || second === UNSURE) return UNSURE;
  const wider = first.bits > second.bits || (first.bits === second.bits && !first.isSigned) ? first : second;
  return wider.tag ? INT : wider;
}

/** A number in the type that it has when it meets another. */
export function beside(value: Value, other: Value): Value {
  if (!isNumeric(value) || !isNumeric(other) || typeof value === "number") return value;
  if (typeof other === "number") return toNumber(value);
  const isSameType = !(other instanceof Wide) || tagOfValue(value) === (other.width.tag ?? "");
  if (isFloat(value) || isFloat(other)) return new Single(toNumber(value));
  return isSameType ? value : toInteger(value, commonWidth(value, other));
}

export function arithmetic(operator: Operator, left: Value, right: Value): Value {
  const a = promoted(left);
  const b = promoted(right);
  if (!isInteger(a) || !isInteger(b))
    return isNumeric(a) && isNumeric(b) ? operate(operator, beside(a, b), beside(b, a)) : unfollowed();
  const width = commonWidth(a, operator === "<<" || operator === ">>" ? a : b);
  let x = exactly(a);
  let y = exactly(b);
  if (!width.isSigned && (x < 0n || y < 0n))
    [x, y] = [BigInt.asUintN(width.bits, x), BigInt.asUintN(width.bits, y)];
  if (y === 0n && (operator === "quot" || operator === "rem")) obstruct("divides an integer by zero");
  if (width === UNSURE && operator === "quot" && x % y) obstruct("may be a division of integers");
  const result = onIntegers(operator)(x, y);
  return typeof result === "bigint" ? toInteger(result, width) : result;
}

export const negative = (value: Value): Value =>
  isInteger(promoted(value)) ? arithmetic("-", 0n, value) : negate(value);

/** Undefined for a literal with a suffix of the user's, or a hexadecimal fraction. */
export function numberLiteral(written: string): Value | undefined {
  const text = written.replaceAll("'", "").replace(/^\+/, "").toLowerCase();
  if (text.startsWith("-")) {
    const magnitude = numberLiteral(text.slice(1));
    return magnitude === undefined ? undefined : negative(magnitude);
  }
  const whole = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)([ulz]*)$/.exec(text);
  if (whole) {
    const exact = BigInt(whole[1].replace(/^0(?=\d)/, "0o"));
    const isSigned = !whole[2].includes("u");
    const bits = /[lz]/.test(whole[2]) || exact >= 2 ** (isSigned ? 31 : 32) ? 64 : 32;
    return bits === 32 && isSigned ? exact : new Wide(exact, { bits, isSigned });
  }
  const real = /^([\d.]+(?:e[-+]?\d+)?)([fl]?)$/.exec(text);
  return real ? (real[2] === "f" ? new Single(Number(real[1])) : Number(real[1])) : undefined;
}
