// Strings: their methods, and the writing of values in them.
import { arrayOf, lenient, native } from "../../interpreter/natives";
import { roundHalfEven } from "../../values/arithmetic";
import { List } from "../../values/collections";
import { doubtOf, isNumeric, reserve, toNumber, toText, unfollowed, type Value } from "../../values/value";
import { EnumMember, isList, plain, toIndex } from "./values";

const twoDigitExponent = (text: string): string => text.replace(/(e[-+])(\d)$/, "$10$2");

function floatText(x: number): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
  if (x && (Math.abs(x) < 1e-4 || Math.abs(x) >= 1e16)) return twoDigitExponent(x.toExponential());
  return Object.is(x, -0) ? "-0.0" : Number.isInteger(x) ? `${x}.0` : String(x);
}

/** What `str` gives. For an enum of strings that depends on Python's version. */
export function textOf(value: Value): string {
  if (value instanceof EnumMember && !value.isMixed && !value.type.find("__str__"))
    return `${value.type.name}.${value.name}`;
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "object") return value ? unfollowed(value) : "None";
  return typeof value === "number" ? floatText(value) : String(value);
}

const SPECIFIER = /^(?:(.)?([<>^]))?([-+ ])?(0)?(\d{1,3})?(,)?(?:\.(\d\d?))?([fe%ds])?$/;

function digitsOf(value: Value, type: string | undefined, precision: string | undefined): string {
  if (!type && !precision) return textOf(value).replace(/^-/, "");
  if (type === "d" && typeof value === "bigint") return String(value < 0n ? -value : value);
  const [x, digits] = [Math.abs(toNumber(value)) * (type === "%" ? 100 : 1), Number(precision ?? 6)];
  if (!Number.isFinite(x)) return floatText(x);
  if (type === "e") return twoDigitExponent(x.toExponential(digits));
  if ((type !== "f" && type !== "%") || x >= 1e21) unfollowed();
  return roundHalfEven(x, digits).toFixed(digits) + (type === "%" ? "%" : "");
}

function formatted(given: Value, specifier: string): string {
  if (!specifier) return textOf(given);
  const value = given instanceof EnumMember ? unfollowed() : plain(given);
  const parts: (string | undefined)[] = SPECIFIER.exec(specifier) ?? unfollowed();
  const [, fill = " ", align, plus = "", zero, least = 0, comma = "", precision, type] = parts;
  const width = Number(least);
  let text = typeof value === "string" && !precision && (type ?? "s") === "s" ? value : undefined;
  if (text === undefined) {
    const sign = toNumber(value) < 0 || Object.is(value, -0) ? "-" : plus.replace("-", "");
    const digits = digitsOf(value, type, precision).replace(/^\d+/, (all) =>
      all.replace(/\B(?=(\d{3})+$)/g, comma),
    );
    text = sign + (zero ? digits.padStart(width - sign.length, "0") : digits);
  }
  const share = { "<": 0, "^": 0.5, ">": 1 }[align ?? (isNumeric(value) ? ">" : "<")] ?? 0;
  return text.padStart(text.length + Math.floor((width - text.length) * share), fill).padEnd(width, fill);
}

/** `template % values`. */
export function interpolate(template: string, values: Value): string {
  const items = isList(values, "tuple") ? values.items.slice() : [values];
  return template.replace(/%(-?)([^%a-zA-Z]*)(.?)/g, (_, left: string, flags: string, type: string) => {
    if (type === "%") return type;
    const [item] = items.length ? items.splice(0, 1) : unfollowed();
    const align = left ? "<" : flags.startsWith("0") ? "" : ">";
    return formatted(type === "s" ? textOf(item) : item, align + flags + type.replace("i", "d"));
  });
}

/** Takes each piece of an f-string with its specifier. One that is not known raises nothing, so a `try` goes on. */
export const F_STRING = lenient((args, { scope, node }) => {
  try {
    const pieces = args.map((one, i) => (i % 2 ? "" : formatted(one, toText(args[i + 1]))));
    reserve(pieces.reduce((size, { length }) => size + length, 0) / 8);
    return pieces.join("");
  } catch (error) {
    return args.map(doubtOf).find(Boolean) ?? scope.stopped(node, error);
  }
});

const method = (parameters: string, run: (text: string, ...args: Value[]) => Value): Value =>
  native(`self ${parameters}`, ([self, ...args]) => run(toText(plain(self)), ...args.map(plain)));

const stripper = (isLeft: boolean, isRight: boolean): Value =>
  method("characters?", (text, characters) => {
    const goes = (letter: string): boolean => toText(characters ?? " \t\r\n").includes(letter);
    let [start, end] = [0, text.length];
    while (isLeft && start < end && goes(text[start])) start++;
    while (isRight && start < end && goes(text[end - 1])) end--;
    return text.slice(start, end);
  });

const choices = (value: Value): string[] => (isList(value, "tuple") ? value.items : [value]).map(toText);
const capitalised = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
const bounded = (text: string): string => (reserve(text.length / 8), text);

export const STRING_METHODS = {
  lower: method("", (text) => text.toLowerCase()),
  casefold: method("", (text) => text.toLowerCase()),
  upper: method("", (text) => text.toUpperCase()),
  capitalize: method("", capitalised),
  title: method("", (text) => text.replace(/\p{L}+/gu, capitalised)),
  strip: stripper(true, true),
  lstrip: stripper(true, false),
  rstrip: stripper(false, true),
  startswith: method("prefix", (text, prefix) => choices(prefix).some((one) => text.startsWith(one))),
  endswith: method("suffix", (text, suffix) => choices(suffix).some((one) => text.endsWith(one))),
  find: method("part", (text, part) => BigInt(text.indexOf(toText(part)))),
  isdigit: method("", (text) => /^\d+$/.test(text)),
  center: method("width fill?", (text, width, fill = " ") => {
    const [size, spare] = [reserve(toIndex(width)), toIndex(width) - text.length];
    return text
      .padStart(text.length + (spare >> 1) + (spare & size & 1), toText(fill))
      .padEnd(size, toText(fill));
  }),
  replace: method("old new", (text, old, added) => {
    const parts = text.split(toText(old) || unfollowed());
    reserve((parts.length * toText(added).length) / 8);
    return parts.join(toText(added));
  }),
  split: method(
    "sep?",
    (text, sep) => new List(sep ? text.split(toText(sep)) : (text.match(/\S+/g)?.slice() ?? [])),
  ),
  join: native("self items", ([self, items], call) => {
    const parts = arrayOf(items, call).map((one) => toText(plain(one)));
    reserve(parts.reduce((size, { length }) => size + length + toText(self).length, 0) / 8);
    return parts.join(toText(self));
  }),
  format: lenient(([self, ...args], { named, scope, node }) => {
    let next = 0;
    try {
      return toText(self).replace(
        /\{\{|\}\}|\{([^{}:]*):?([^}]*)\}/g,
        (all, key?: string, specifier = "") => {
          if (key === undefined) return all[0];
          const value = /^\d*$/.test(key) ? args.at(key ? Number(key) : next++) : named?.get(key);
          return bounded(formatted(value === undefined ? unfollowed() : value, specifier as string));
        },
      );
    } catch (error) {
      return scope.stopped(node, error);
    }
  }),
};
