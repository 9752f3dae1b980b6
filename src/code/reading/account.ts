// Where a call's inputs came from, and why it has no value.
import { type Form, walk } from "../form";
import type { Place } from "../interpreter/context";
import { cellOf } from "../interpreter/names";
import { scalarOf } from "../known/pricers";
import { doubtOf, Unknown, type Value } from "../values/value";
import type { Doubt, Origin } from "./found";
import type { Lines } from "./lines";

/** Keeps account of the names that one call reads. */
export class Account {
  readonly origins: Origin[] = [];
  /** The names whose values are not known, by the cause. */
  private readonly blocked = new Map<Unknown, Doubt[]>();

  constructor(
    private readonly place: Place,
    private readonly lines: Lines,
    private readonly start: number,
  ) {}

  variable(name: string): Value | undefined {
    return cellOf(name, this.place.scope, this.place.frame)?.value;
  }

  /** Notes a name that is a variable. */
  note(name: string): void {
    const { scope, frame } = this.place;
    const cell = cellOf(name, scope, frame);
    const [doubt, value] = [doubtOf(cell?.value), scalarOf(cell?.value)];
    if (!cell || doubt?.subject === name) return;
    // A variable that another file set has no line here.
    const isHere = cell.at >= 0 && scope.source.text.substr(cell.at, 400).includes(name);
    const position = isHere ? this.lines.from(this.start, cell.at) : undefined;
    if (doubt) {
      const named = { name, reason: doubt.dependence, ...(position && { line: position.line }) };
      this.blocked.set(doubt, [...(this.blocked.get(doubt) ?? []), named]);
    } else if (position && value !== undefined && !this.origins.some((one) => one.name === name))
      this.origins.push({ name, value, ...position });
  }

  noteAll(node: Form): void {
    walk(node, (part) => {
      if (part.kind === "name") this.note(part.name);
      return (
        part.kind !== "function" &&
        (part.kind !== "member" ||
          part.target.kind !== "name" ||
          !doubtOf(this.variable(part.target.name))?.path)
      );
    });
  }

  /** Each cause, said of the names that it reached the call through. */
  explain(causes: Unknown[]): Doubt[] {
    const doubts = causes.flatMap((cause) => this.blocked.get(cause) ?? this.sentence(cause));
    return doubts.filter(({ name }, i) => doubts.findIndex((other) => other.name === name) === i);
  }

  private sentence({ subject, reason, at }: Unknown): Doubt {
    if (at?.file !== this.place.scope.source) return { name: subject, reason };
    const { line, cell } = this.lines.from(this.start, at.offset);
    return { name: subject, reason: cell ? `${reason} in cell ${cell}` : reason, line };
  }
}
