// After a syntax error the parser may run on through sound statements, or take a function's body for the file's.
// So a broken statement is found by its indentation, and the text is parsed again without it.
import type { Span } from "../../../../language/problems";
import { type Parse, Syntax } from "../../../syntax/tree";

/** Each costs a parse of the whole text. */
const MAX_REPAIRS = 12;
const OPENS_BLOCK = /^(?:@\S+ +)*(?:function|macro|(?:mutable )?struct|if|for|while|let|try|begin)\b/;

const hasError = ({ type, all }: Syntax): boolean => type === "ERROR" || all.some(hasError);

/** The lists of the file's statements and of its modules'. */
const listsIn = (nodes: Syntax[]): Syntax[][] => [
  nodes,
  ...nodes.flatMap(({ type, all }) => (type === "ModuleDefinition" ? listsIn(all) : [])),
];

/** The statement that starts on the line of `at`: with the deeper lines below, and those that close it. */
function statementAround(text: string, at: number): Span | undefined {
  const from = text.lastIndexOf("\n", at - 1) + 1;
  const lines = text.slice(from).split("\n");
  const depth = lines[0].search(/\S|$/);
  let [offset, end, isFirst] = [from + lines[0].length, from + lines[0].trimEnd().length, true];
  for (const line of lines.slice(1)) {
    offset += line.length + 1;
    if (/^\s*(?:#|$)/.test(line)) continue;
    const isInside = line.search(/\S/) > depth || /^\s*(?:else|elseif|catch|finally)\b/.test(line);
    const closes =
      line.search(/\S/) === depth &&
      /^\s*(?:[)\]]|end\b)/.test(line) &&
      (!isFirst || !line.includes("end") || OPENS_BLOCK.test(lines[0].trim()));
    // A body that is not indented cannot be told from what follows it.
    if (isFirst && !isInside && !closes && OPENS_BLOCK.test(lines[0].trim()) && !/\bend\b/.test(lines[0]))
      return undefined;
    if (!isInside && !closes) break;
    [end, isFirst] = [offset - line.length + line.trimEnd().length, false];
    if (!isInside && /^\s*end\b/.test(line)) break;
  }
  return end > from + depth ? { start: from + depth, end } : undefined;
}

function firstBroken(nodes: Syntax[], text: string, offset: number): Span | undefined {
  for (const list of listsIn(nodes).reverse())
    for (const [i, node] of list.entries()) {
      if (node.type === "ModuleDefinition" || !hasError(node)) continue;
      // A statement that was ended too early comes before its error.
      const first = node.type === "ERROR" ? (list[i - 1] ?? node) : node;
      const span = [first, node]
        .map(({ start }) => statementAround(text, start - offset))
        .find((one) => one && one.end >= node.start - offset);
      const isLine =
        span && !text.slice(span.start, span.end).includes("\n") && node.end - offset <= span.end;
      const isWhole =
        span?.start === node.start - offset && span.end === node.start - offset + node.text.trimEnd().length;
      if (span && !isLine && !isWhole && !/^(?:bare)?module\b/.test(text.slice(span.start, span.start + 11)))
        return span;
    }
  return undefined;
}

export const recovering =
  (parse: Parse): Parse =>
  (text, offset) => {
    const broken = new Map<number, Syntax>();
    let [rest, nodes] = [text, [...parse(text, offset)]];
    for (
      let span;
      broken.size < MAX_REPAIRS &&
      (span = firstBroken(nodes, rest, offset)) &&
      !broken.has(span.start + offset);
    ) {
      const { start, end } = span;
      broken.set(start + offset, new Syntax("ERROR", start + offset, end + offset, true, { text, offset }));
      rest = rest.slice(0, start) + "x".padEnd(end - start) + rest.slice(end);
      nodes = [...parse(rest, offset)];
    }
    // Its stand-in is a name, wherever that has ended up.
    const restore = (list: Syntax[]): void =>
      list.forEach((node, i) =>
        node.all.length
          ? restore(node.all)
          : (list[i] = (node.type === "Identifier" && broken.get(node.start)) || node),
      );
    if (broken.size) restore(nodes);
    return nodes;
  };
