import type { LRParser } from "@lezer/lr";
import { MAX_TREE_DEPTH, type Parse, Syntax } from "./tree";

/** In a Lezer grammar, a name that starts with a capital is not a keyword or a sign. */
export function lezer(parser: LRParser): Parse {
  return (text, offset) => {
    const source = { text, offset };
    const open = [new Syntax("", offset, offset, true, source)];
    parser.parse(text).iterate({
      enter({ name, from, to, type }) {
        if (name.endsWith("Comment")) return false;
        const isTooDeep = open.length > MAX_TREE_DEPTH;
        const isError = type.isError || isTooDeep;
        const node = new Syntax(
          isError ? "ERROR" : name,
          from + offset,
          to + offset,
          isError || /^[A-Z]/.test(name),
          source,
        );
        open[open.length - 1].all.push(node);
        if (!isTooDeep) open.push(node);
        return !isTooDeep;
      },
      leave: () => void open.pop(),
    });
    return open[0].all[0].all;
  };
}
