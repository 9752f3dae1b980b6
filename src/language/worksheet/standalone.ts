import { type CallSummary, isDefinition } from "../evaluation";
import { inherited, marketIn } from "../market/again";
import { attempt, type Span } from "../problems";
import { resolveFunction } from "../spellings/functions";
import type { CallNode, Node } from "../syntax";
import { MAX_LENGTH } from "../syntax/limits";
import { parse } from "../syntax/parser";
import { asWritten } from "../words";
import { argumentsOf } from "./elsewhere";
import type { Binding } from "./evaluate";
import type { Line, Mention } from "./lines";

/** Past this many lines deep, a name is left as it is. */
const MAX_NESTING = 50;
const LITERAL = /^(?:\d+(?:\.\d+)?|\.\d+)(?:%|[a-z]+)?$/;

/** A line that is being written out. In a function's body, `args` has the text of each parameter. */
interface Place {
  line: Line;
  depth: number;
  args?: Map<string, string>;
}

const kindOf = (text: string): Node["kind"] | undefined => attempt(() => parse(text).expression.kind);

/** Whether it can stand beside any operator without brackets. */
const isAtom = (text: string): boolean => /^(?:number|name|string|call|list)$/.test(kindOf(text) ?? "");

/** Whether one of the catalog's calls is behind a line. */
function hasCall(line: Line): boolean {
  const lines = new Set([line]);
  for (const { source, uses } of lines) {
    for (const [, name] of source.matchAll(/(\w+)\s*\(/g)) if (resolveFunction(name)) return true;
    uses.forEach((setter) => lines.add(setter));
  }
  return false;
}

/**
 * A line's expression with its names and functions written out, for a view that has no worksheet.
 * A sweep that is read twice becomes two sweeps, since the language has no other way to say it.
 */
export function standaloneOf(line: Line, bindingOf: (line: Line) => Binding | undefined): string {
  const written = new Map<Line, string>();

  function called(call: CallNode, setter: Line, parameters: string[], place: Place): string | undefined {
    const bound = attempt(() => argumentsOf(parameters, call));
    if (!bound) return undefined;
    const args = new Map([...bound].map(([name, value]) => [name, write(place, value)]));
    return write({ line: setter, depth: place.depth + 1, args });
  }

  function calledAgain(call: CallNode, first: CallSummary, place: Place): string {
    const [[, file], ...rest] = inherited(first, call);
    const own = call.args.map((argument) => write(place, argument));
    return `${first.name}(${[asWritten(file), ...own, ...rest.map(([name, value]) => `${name}=${asWritten(value)}`)].join(", ")})`;
  }

  function valueOf({ text, call, field, isInput }: Mention, place: Place): string | undefined {
    const setter = place.line.uses.get(text);
    const binding = setter && bindingOf(setter);
    if (!setter || binding === undefined) return place.args?.get(text);
    if (typeof binding === "string") return /^[a-z-]+$/i.test(binding) ? binding : `"${binding}"`;
    if (isDefinition(binding)) return call && called(call, setter, binding.parameters, place);
    const named = marketIn(binding);
    if (call && named) return attempt(() => calledAgain(call, named, place));
    // A call stays a call, so that a position keeps its legs.
    if (typeof binding.value === "number" && !field && (isInput || !hasCall(setter)))
      return LITERAL.test(setter.source) ? setter.source : String(binding.value);
    if (!written.has(setter)) written.set(setter, write({ line: setter, depth: place.depth + 1 }));
    return written.get(setter);
  }

  function write(place: Place, span?: Span): string {
    const { source, statement, mentions } = place.line;
    const { start, end } = span ?? statement?.expression ?? { start: 0, end: source.length };
    let [text, done] = ["", start];
    for (const mention of place.depth > MAX_NESTING ? [] : mentions) {
      if (mention.start < done || mention.end > end) continue;
      const value = valueOf(mention, place);
      if (value === undefined || text.length + value.length + end - done > MAX_LENGTH) continue;
      text += source.slice(done, mention.start);
      done = (mention.call ?? mention).end;
      const standsAlone =
        /(?:^|[(,=:])\s*$/.test(text.slice(-20)) && /^\s*(?:[,)]|$)/.test(source.slice(done, end));
      text += standsAlone || isAtom(value) ? value : `(${value})`;
    }
    return text + source.slice(done, end);
  }

  return write({ line, depth: 0 });
}
