// Python's text as forms, with what a notebook or a console adds to it.
import { type Form, walk } from "../../../form";
import type { Syntax } from "../../../syntax/tree";
import { DEFINITIONS } from "./definitions";
import { EXPRESSIONS } from "./expressions";
import { lowerAll, rules } from "./lower";
import { PATTERNS } from "./patterns";
import { STATEMENTS } from "./statements";

Object.assign(rules, EXPRESSIONS, STATEMENTS, DEFINITIONS, PATTERNS);

const blank = (text: string): string => " ".repeat(text.length);

/** IPython's magics as Python of the same length. What `%timeit` assigns does not last, and `%run` may assign anything. */
function withoutMagics(text: string): string {
  return text.replace(
    /^([ \t]*)((%%?|!)([a-zA-Z]\w*)(?: +-[a-z] ?\d*)*)(.*)/gm,
    (all, ...parts: string[]) => {
      const [indent, head, sign, word, rest] = parts;
      const isRun =
        sign === "%" && /^(?:time|timeit|prun)$/.test(word) && (word === "time" || !/^[^(]*=/.test(rest));
      if (isRun) return indent + "0;".padEnd(head.length) + rest;
      const setsAny = sign === "%" && /^(?:run|load|store|reset)$/.test(word) && rest.length > 1;
      // A line of a string, or one that goes on from the last, may start with a `%` too.
      const isMagic =
        sign !== "%" ||
        /^(?:matplotlib|pylab|\w*load\w*|config|pip|conda|cd|ls|pwd|env|who|timeit|prun|precision)/.test(
          word,
        );
      return setsAny || isMagic ? indent + (setsAny ? "exec()" : "0").padEnd(head.length + rest.length) : all;
    },
  );
}

/** A console's transcript, without its prompts and its output. */
function withoutPrompts(text: string): string {
  if (!/^\s*>>> /.test(text)) return text;
  return text.replace(/^.*/gm, (line) => {
    const prompt = /^\s*(?:>>>|\.\.\.)/.exec(line)?.[0] ?? line;
    return blank(prompt) + line.slice(prompt.length);
  });
}

const hasPrintStatement = (node: Syntax): boolean =>
  node.type === "print_statement" ||
  (/_(?:statement|clause|definition)$|^block$/.test(node.type) && node.all.some(hasPrintStatement));

export function lowerPython(text: string, parse: (text: string) => Iterable<Syntax>): Form[] {
  let nodes = parse(withoutMagics(withoutPrompts(text)));
  // In Python 2, which a `print` statement gives away, 1/2 is 0.
  const mayFloor = /\bprint +[^\s(=]/.test(text) && !/__future__.*division/.test(text);
  const floors = mayFloor && (nodes = [...nodes]).some(hasPrintStatement);
  const forms = lowerAll(nodes);
  for (const statement of floors ? forms : [])
    walk(statement, (node) => {
      if ((node.kind === "binary" || node.kind === "assign") && node.operator === "/") node.operator = "quot";
    });
  return forms;
}
