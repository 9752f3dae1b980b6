// `datetime`, for dates that the text gives, with no time zone.
import { native } from "../../../interpreter/natives";
import { onDoubles, type Operator } from "../../../values/arithmetic";
import { isNumeric, raise, toNumber, toText, unfollowed, type Value } from "../../../values/value";
import { Operand, toIndex, Type } from "../values";

const DAY = 86_400;
/** Those of a format that are numbers, from the year to the second. */
const DIRECTIVES = "YmdHMS";
const COMPARISON = /^[<>=!]=?$/;

class Duration extends Operand {
  constructor(readonly seconds: number) {
    super();
  }

  override member(name: string): Value | undefined {
    const days = Math.floor(this.seconds / DAY);
    if (name === "total_seconds") return native("", () => this.seconds);
    if (name === "seconds") return BigInt(Math.floor(this.seconds - days * DAY));
    return name === "days" ? BigInt(days) : undefined;
  }

  operate(operator: Operator, other: Value, isOnRight: boolean): Value | undefined {
    const f = onDoubles(operator);
    if (isNumeric(other) && f && (operator === "*" || (operator === "/" && !isOnRight)))
      return duration(f(this.seconds, toNumber(other)) as number);
    if (!(other instanceof Duration) || !f) return undefined;
    const result = f(this.seconds, other.seconds);
    if (operator === "+" || operator === "-") return duration(result as number);
    return COMPARISON.test(operator) || (operator === "/" && other.seconds) ? result : undefined;
  }
}

/** Python keeps microseconds. */
const duration = (seconds: number): Duration =>
  Math.abs(seconds) < 1e11 ? new Duration(Math.round(seconds * 1e6) / 1e6) : unfollowed();

function written(date: Date, format: string): string {
  const parts = date.toISOString().split(/\D/);
  return format.replace(/%(.)/g, (_, letter: string) =>
    DIRECTIVES.includes(letter) ? parts[DIRECTIVES.indexOf(letter)] : unfollowed(),
  );
}

class Moment extends Operand {
  constructor(
    /** Since 1970. */
    readonly seconds: number,
    readonly hasTime: boolean,
  ) {
    super();
  }

  override member(name: string): Value | undefined {
    const date = new Date(this.seconds * 1000);
    if (name === "date" && this.hasTime)
      return native("", () => new Moment(Math.floor(this.seconds / DAY) * DAY, false));
    if (name === "strftime") return native("format", ([format]) => written(date, toText(format)));
    if (name === "weekday") return native("", () => BigInt((date.getUTCDay() + 6) % 7));
    const at = ["year", "month", "day"].indexOf(name);
    return at < 0
      ? undefined
      : BigInt([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()][at]);
  }

  operate(operator: Operator, other: Value, isOnRight: boolean): Value | undefined {
    if (other instanceof Duration && (operator === "+" || (operator === "-" && !isOnRight))) {
      const shift = this.hasTime ? other.seconds : Math.floor(other.seconds / DAY) * DAY;
      const seconds = this.seconds + (operator === "+" ? shift : -shift);
      return Math.abs(seconds) < 1e11 ? new Moment(seconds, this.hasTime) : unfollowed();
    }
    if (!(other instanceof Moment) || other.hasTime !== this.hasTime) return undefined;
    if (operator === "-") return duration(this.seconds - other.seconds);
    return COMPARISON.test(operator) ? onDoubles(operator)?.(this.seconds, other.seconds) : undefined;
  }
}

function moment([year, month, day, hour = 0, minute = 0, second = 0]: number[], hasTime: boolean): Moment {
  const date = new Date(Date.UTC(year >= 100 ? year : unfollowed(), month - 1, day, hour, minute, second));
  const isReal =
    date.getUTCMonth() === month - 1 && date.getUTCDate() === day && date.getUTCMinutes() === minute;
  return isReal ? new Moment(date.getTime() / 1000, hasTime) : raise("ValueError");
}

function parsed(text: string, format: string, hasTime: boolean): Moment {
  const directives = Array.from(format.matchAll(/%(.)/g), ([, letter]) => letter);
  if (format.length > 40 || !directives.every((letter) => DIRECTIVES.includes(letter))) unfollowed();
  const pattern = format.replace(/%.|\W/g, (one) =>
    one === "%Y" ? "(\\d{4})" : one.length > 1 ? "(\\d\\d?)" : `\\${one}`,
  );
  const found = new RegExp(`^${pattern}$`).exec(text) ?? raise("ValueError");
  const part = (letter: string, i: number): number =>
    directives.includes(letter) ? Number(found[directives.indexOf(letter) + 1]) : [1900, 1, 1, 0, 0, 0][i];
  return moment(Array.from(DIRECTIVES, part), hasTime);
}

const fromIso = (hasTime: boolean): Value =>
  native("text", ([text]) =>
    /^\d{4}-\d\d-\d\d$/.test(toText(text)) ? parsed(toText(text), "%Y-%m-%d", hasTime) : unfollowed(),
  );

const UNITS = [DAY, 1, 1e-6, 1e-3, 60, 3600, 7 * DAY];

export const DATES = {
  date: new Type(
    "datetime.date",
    (x) => x instanceof Moment,
    (args) => moment(args.map(toIndex), false),
    { parameters: "year month day" },
  ),
  datetime: new Type(
    "datetime.datetime",
    (x) => x instanceof Moment && x.hasTime,
    (args) => moment(args.map(toIndex), true),
    {
      parameters: "year month day hour? minute? second?",
    },
  ),
  timedelta: new Type(
    "datetime.timedelta",
    (x) => x instanceof Duration,
    (args) => duration(args.reduce<number>((seconds, one, i) => seconds + toNumber(one) * UNITS[i], 0)),
    { parameters: "days? seconds? microseconds? milliseconds? minutes? hours? weeks?" },
  ),
  "date.fromisoformat": fromIso(false),
  "datetime.fromisoformat": fromIso(true),
  "datetime.strptime": native("text format", ([text, format]) => parsed(toText(text), toText(format), true)),
};
