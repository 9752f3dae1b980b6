// Calls that a grammar does not find: ours, whose units and ranges no host language has, and any in a comment.
import type { Span } from "../../language/problems";
import { type Form, walk } from "../form";
import type { Dialect } from "../languages/dialects";
import { countBelow } from "./lines";
import { hasBody, isNotACall, nameOf, type Opening, openingsIn, ownCallAt } from "./call-text";
import { lineBefore, readCall } from "./extent";

export interface Part extends Span {
  /** In a `vol` fence our calls may have positional arguments. */
  positional?: boolean;
}

export interface Mention extends Opening {
  /** From its last name to its closing bracket, with comments blanked. */
  written: string;
  isOurs: boolean;
  /** "prose" is a comment, a docstring or text, where a call may make a claim. */
  setting: "code" | "prose" | "string";
  /** Where its comment or string starts. */
  passage: number;
  /** Our calls among its arguments. */
  nested: Mention[];
}

export const endOf = ({ name, written }: Mention): number => name + written.length;

/** The outermost of our calls, and the calls of any name in `others`. */
export function mentionsIn(
  text: string,
  parts: Part[],
  dialect: Dialect,
  others: ReadonlySet<string>,
): Mention[] {
  const mentions: Mention[] = [];
  let outer: Mention | undefined;
  for (const { start, end, positional } of parts)
    for (const opening of openingsIn(text, start, end)) {
      const own = ownCallAt(text, opening, dialect, positional);
      const isOther = !positional && others.has(nameOf(text, opening)) && !isNotACall(text, opening.start);
      const written = own ?? (isOther ? readCall(text, opening.name, dialect) : undefined);
      if (!written || hasBody(text, opening.name + written.length)) continue;
      const mention: Mention = {
        ...opening,
        written,
        isOurs: own !== undefined,
        setting: "code",
        passage: opening.name,
        nested: [],
      };
      const isNested = outer !== undefined && opening.name < endOf(outer);
      if (!isNested) mentions.push(mention);
      else if (own) outer?.nested.push(mention);
      if (!isNested && own) outer = mention;
    }
  return mentions;
}

/** A part of the text without the arguments of our calls. Comments in them stay, and so does every offset. */
export function masked(text: string, { start, end }: Span, mentions: Mention[]): string {
  let [result, done] = ["", start];
  for (let i = countBelow(mentions.length, (j) => mentions[j].name, start); i < mentions.length; i++) {
    const { isOurs, name, bracket, written } = mentions[i];
    if (name + written.length > end) break;
    if (!isOurs || !written.endsWith(")")) continue;
    const inside = written.slice(bracket + 1 - name, -1);
    result += text.slice(done, bracket + 1);
    result += inside.replace(/\S+|\s+/g, (run, at: number) =>
      run.trim() ? " ".repeat(run.length) : text.substr(bracket + 1 + at, run.length),
    );
    done = bracket + 1 + inside.length;
  }
  return result + text.slice(done, end);
}

/** Where a mention stands among the forms. */
interface Home {
  body: Form[];
  size: number;
  leaf?: Form;
}

function homesOf(statements: Form[], mentions: Mention[], found: Set<Mention>): Home[] {
  const homes = mentions.map((): Home => ({ body: statements, size: Infinity }));
  const below = (offset: number): number => countBelow(mentions.length, (i) => mentions[i].bracket, offset);
  const visit = (node: Form): void => {
    if (node.kind === "call" && node.callee.kind !== "constant") {
      const mention = mentions.at(below(node.callee.end));
      if (mention && mention.name < node.callee.end && mention.bracket < node.end) found.add(mention);
    }
    const holder = node.kind === "function" ? node.body : node;
    const body = holder?.kind === "block" || holder?.kind === "class" ? holder.body : undefined;
    const isLeaf = node.kind === "opaque" || (node.kind === "constant" && typeof node.value === "string");
    if (!body && !isLeaf) return;
    const size = node.end - node.start;
    for (let i = below(node.start), last = below(node.end); i < last; i++) {
      if (!body) homes[i].leaf = node;
      else if (size <= homes[i].size) Object.assign(homes[i], { body, size });
    }
  };
  for (const statement of statements) walk(statement, visit);
  return homes;
}

/** The start of the comment that an offset is in, with the comment lines above it. */
function commentStart(
  text: string,
  offset: number,
  { lineComment }: Dialect,
  blocks: Span[],
): number | undefined {
  const block = blocks[countBelow(blocks.length, (i) => blocks[i].start, offset) - 1] as Span | undefined;
  if (block && offset < block.end) return block.start;
  const line = lineBefore(text, offset);
  const column = line.search(lineComment);
  if (column < 0) return undefined;
  let start = offset - line.length + column;
  for (
    let above = offset - line.length - 1;
    above > 0 && offset - above < 2000;
    above -= lineBefore(text, above).length + 1
  ) {
    const earlier = lineBefore(text, above);
    if (earlier.trim() && earlier.trimStart().search(lineComment) !== 0) break;
    start = above - earlier.length;
  }
  return start;
}

/**
 * Puts an aside in the statements for each mention that is not a call among them, so that the run passes it, and
 * says what each stands in. Returns the mentions by their asides.
 */
export function plant(
  statements: Form[],
  mentions: Mention[],
  text: string,
  dialect: Dialect,
): Map<Form, Mention> {
  const [found, asides] = [new Set<Mention>(), new Map<Form, Mention>()];
  if (!mentions.length) return asides;
  const homes = homesOf(statements, mentions, found);
  const blocks = dialect.blockComment
    ? [...text.matchAll(dialect.blockComment)].map(({ 0: all, index }) => ({
        start: index,
        end: index + all.length,
      }))
    : [];
  const added = new Map<Form[], Form[]>();
  mentions.forEach((mention, i) => {
    if (found.has(mention)) return;
    const { body, leaf } = homes[i];
    const isString = leaf?.kind === "constant";
    const comment = isString ? undefined : commentStart(text, mention.name, dialect, blocks);
    const isText = dialect.family === "prose" || dialect.family === "other";
    if (isString)
      mention.setting = /^[a-z]?(?:"""|''')/.test(text.substr(leaf.start, 4)) ? "prose" : "string";
    else if (isText || comment !== undefined) mention.setting = "prose";
    if (!isText) mention.passage = comment ?? (isString ? leaf.start : mention.name);
    // Unread code takes effect first.
    const at = leaf?.kind === "opaque" ? leaf.end : mention.name;
    const aside: Form = { kind: "aside", start: at, end: leaf?.kind === "opaque" ? Infinity : at };
    asides.set(aside, mention);
    (added.get(body) ?? added.set(body, []).get(body))?.push(aside);
  });
  for (const [body, extra] of added) {
    const old = body.splice(0);
    let next = 0;
    for (const statement of old) {
      const isBefore = ({ start, end }: Span): boolean =>
        end === Infinity ? start <= statement.start : start < statement.end;
      while (next < extra.length && isBefore(extra[next])) body.push(extra[next++]);
      body.push(statement);
    }
    while (next < extra.length) body.push(extra[next++]);
  }
  return asides;
}
