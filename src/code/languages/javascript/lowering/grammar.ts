// The grammar takes `x < (-2)` for the start of a type's arguments. No type has a `~`, so it is shown that in place
// of the minus, which is then put back.
import { type Parse, Syntax } from "../../../syntax/tree";

const MINUS = /\(-(?=[\d.])(?<=<[^<>\n;"'`]{0,60})/g;

export const withNegatives = (parse: Parse): Parse =>
  function* (text, offset) {
    const places = new Set<number>();
    const shown = text.replace(MINUS, (_, at: number) => (places.add(offset + at + 1), "(~"));
    const restore = ({ all }: Syntax): void =>
      all.forEach((node, i) => {
        if (node.type === "~" && places.has(node.start))
          all[i] = new Syntax("-", node.start, node.end, false, { text, offset }, node.role);
        restore(node);
      });
    for (const node of parse(shown, offset)) {
      if (places.size) restore(node);
      yield node;
    }
  };
