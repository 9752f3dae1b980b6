import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import GRAMMARS from "./grammars.json";
import { MAX_TREE_DEPTH, type Parse, Syntax } from "./tree";

/** Reads one of the files in grammars.json. Where they are is for the host to know. */
export type ReadGrammar = (file: string) => Promise<Uint8Array>;

let runtime: Promise<void> | undefined;

/** The cursor's node with all that is in it. */
function build(
  cursor: TreeCursor,
  language: Language,
  source: { text: string; offset: number },
): Syntax | undefined {
  const open: Syntax[] = [];
  for (;;) {
    const id = cursor.nodeTypeId;
    const type = language.types[id] ?? "ERROR";
    const isComment = type.endsWith("comment") || type === "line_continuation";
    const [start, end] = [cursor.startIndex + source.offset, cursor.endIndex + source.offset];
    // The parser makes up what it misses: a semicolon does no harm, but a bracket or a name is a guess.
    const isGuess = start === end && type !== ";" && cursor.nodeIsMissing;
    const isUnread = isGuess || open.length >= MAX_TREE_DEPTH;
    let node = isComment
      ? undefined
      : new Syntax(
          isUnread ? "ERROR" : type,
          start,
          end,
          isUnread || isNamed(language, id),
          source,
          language.fields[cursor.currentFieldId] ?? undefined,
        );
    if (node) open.at(-1)?.all.push(node);
    if (node && !isUnread && cursor.gotoFirstChild()) {
      open.push(node);
      continue;
    }
    while (open.length && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      node = open.pop();
    }
    if (!open.length) return node;
  }
}

const namedTypes = new Map<Language, boolean[]>();

function isNamed(language: Language, id: number): boolean {
  const named = namedTypes.get(language) ?? [];
  namedTypes.set(language, named);
  return (named[id] ??= id >= language.types.length || language.nodeTypeIsNamed(id));
}

export async function treeSitter(
  name: Exclude<keyof typeof GRAMMARS, "runtime">,
  read: ReadGrammar,
): Promise<Parse> {
  runtime ??= read(GRAMMARS.runtime).then((wasmBinary) => Parser.init({ wasmBinary }));
  const [bytes] = await Promise.all([read(GRAMMARS[name]), runtime]);
  const language = await Language.load(bytes);
  const parser = new Parser().setLanguage(language);
  return function* (text, offset) {
    const tree = parser.parse(text);
    if (!tree) return;
    const cursor = tree.walk();
    try {
      for (let more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
        const node = build(cursor, language, { text, offset });
        if (node) yield node;
      }
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}
