// Calls that do not simply work out their arguments.
import { type Argument, type Form, form } from "../../form";
import {
  assign,
  binary,
  block,
  constant,
  jump,
  name,
  primitive,
  sequence,
  using,
  when,
} from "../../syntax/lowering";
import type { Syntax } from "../../syntax/tree";
import { Unknown } from "../../values/value";
import { USE_METHOD } from "./library/classes";
import { COLUMNS, IS_MISSING, MASKED, RUN_APART } from "./promises";
import { CHOOSE, IFELSE, MATCH_ARG, NEEDS, RUN } from "./syntax-functions";
import { wordOf, type Written } from "./written";

/** A call, with the means to lower its parts. */
interface Site {
  node: Syntax;
  written: Written[];
  /** Of the function that it is in. */
  parameters: Syntax[];
  lower: (node: Syntax) => Form;
  argumentsFrom: (written: Written[]) => Argument[];
  /** The call as any other, perhaps with other arguments. */
  plain: (args?: Argument[]) => Form;
}

type Special = (site: Site, first: Syntax) => Form | undefined;

const unknown = (node: Syntax): Form => form("opaque", node, { text: "" });

/** Code with an environment of its own. */
export const thunk = (node: Syntax, body: Form): Form =>
  form("function", node, {
    name: "the expression",
    parameters: [],
    body: block(node, [body]),
    givesLast: true,
  });

const apart = (node: Syntax, body: Form): Form => primitive(node, RUN_APART, thunk(node, body));

const LATER = new Unknown("A block of code", "is run later, if at all");

/** Code that may or may not run. */
export const perhaps = (node: Syntax, body: Form): Form =>
  sequence(node, [when(node, constant(node, LATER), body), constant(node, LATER)]);

interface Mask {
  /** What holds the columns: any list, or a table that is indexed. Without either they are not known. */
  data?: Form;
  table?: Form;
  reason?: string;
  only?: string;
}

/** Code in which a name, or `only` one, may mean a column. */
export function masking(node: Syntax, body: Form, { data, table, reason, only }: Mask = {}): Form {
  const columns = table ? primitive(node, COLUMNS, table) : (data ?? unknown(node));
  const details = [reason ?? "may be a column of the data", only ?? null].map((one) => constant(node, one));
  return primitive(node, MASKED, thunk(node, body), columns, ...details);
}

/** Its arguments are only looked at. */
function unevaluated({ node, written, lower }: Site, mask?: Mask): Form {
  const parts = written.flatMap(({ value }) => (value && value.type !== "dots" ? lower(value) : []));
  return masking(node, block(node, [perhaps(node, block(node, parts)), unknown(node)]), mask);
}

/** A verb whose first argument is the data. */
const verb: Special = (site, first) =>
  sequence(site.node, [site.lower(first), unevaluated({ ...site, written: site.written.slice(1) })]);

/** Each way is worked out only if some element takes it. */
const ifelse: Special = ({ node, written, lower }) => {
  const unnamed = written.filter((one) => !one.name);
  const [test, yes, no] = ["test", "yes", "no"].map(
    (label) => (written.find((one) => one.name === label) ?? unnamed.shift())?.value,
  );
  if (!test || !yes || written.length > 3) return unknown(node);
  return using(node, lower(test), (held) => {
    const way = (code: Syntax | undefined, side: boolean): Form =>
      when(node, primitive(node, NEEDS, held, constant(node, side)), code ? lower(code) : unknown(node));
    return primitive(node, IFELSE, held, way(yes, true), way(no, false));
  });
};

const lowerSwitch: Special = ({ node, written: [, ...cases], lower }, subject) => {
  if (cases.some(({ value }) => value?.type === "dots")) return undefined;
  const labels = cases.map((one) => constant(node, one.name ?? ""));
  return using(node, primitive(node, CHOOSE, lower(subject), ...labels), (chosen) => {
    // An empty alternative falls through to the next.
    const rest = cases.reduceRight<Form>(
      (otherwise, { value }, i) =>
        value
          ? when(node, binary(node, "<=", chosen, constant(node, i + 1)), lower(value), otherwise)
          : otherwise,
      constant(node, null),
    );
    return when(node, binary(node, ">", chosen, constant(node, 0)), rest);
  });
};

const tryCatch: Special = ({ node, written, lower }) => {
  const part = (...labels: (string | undefined)[]): Syntax | undefined =>
    written.find((one) => labels.includes(one.name))?.value;
  const [code, onError, last] = [part(undefined, "expr"), part("error"), part("finally")];
  if (!code || written.some((one) => !/^(?:expr|error|warning|finally)$/.test(one.name ?? "expr")))
    return undefined;
  // A warning counts as something that could not be followed, so its handler may have run.
  const handlers = [onError, part("warning")].flatMap((handler, i) =>
    handler
      ? {
          catches: constant(handler, i === 0),
          body: primitive(handler, RUN, lower(handler), unknown(handler)),
        }
      : [],
  );
  return form("try", node, { body: lower(code), handlers, finally: last && lower(last) });
};

const matchArg: Special = ({ node, written, parameters, lower }, first) => {
  if (written.length > 2 || (written.at(1)?.name ?? "choices") !== "choices") return undefined;
  const choices =
    written.at(1)?.value ?? parameters.find((one) => one.get("name").text === first.text)?.find("default");
  return choices && primitive(node, MATCH_ARG, lower(first), lower(choices));
};

const lowerAssign: Special = ({ node, written, lower }, first) => {
  const [value, place] = [written.at(1)?.value, written.at(2)?.value?.text];
  if (first.type !== "string" || !value || written.length > 3 || written[0].name) return undefined;
  return place ? undefined : assign(node, name(first, wordOf(first)), lower(value));
};

/** Names that are written bare, and stand for themselves. */
const quoting: Special = ({ written, plain, argumentsFrom }) =>
  plain(
    written.flatMap((one) =>
      one.value?.type === "identifier" && !one.name
        ? { value: constant(one.value, wordOf(one.value)) }
        : argumentsFrom([one]),
    ),
  );

const each = (names: string, special: Special): [string, Special][] =>
  names.split(" ").map((one) => [one, special]);

const SPECIALS = new Map<string, Special>([
  ...each(
    "within subset transform mutate transmute summarise summarize reframe filter arrange select group_by count slice",
    verb,
  ),
  ...each("mutate_at mutate_if summarise_at do distinct add_column add_row", verb),
  ...each("aes vars tibble tribble data_frame qplot", (site) => unevaluated(site)),
  ...each("quote bquote expression substitute alist", (site) =>
    unevaluated(site, { reason: "is in code that is run later, if at all" }),
  ),
  ...each("rm remove library require", quoting),
  ["curve", (site) => unevaluated(site, { reason: "is the variable of curve()", only: "x" })],
  ["replicate", ({ node, plain }) => perhaps(node, apart(node, plain()))],
  ["ifelse", ifelse],
  [
    "UseMethod",
    ({ node, written, lower }, first) =>
      jump(node, "return", written.length > 1 ? unknown(node) : primitive(node, USE_METHOD, lower(first))),
  ],
  ["switch", lowerSwitch],
  ["tryCatch", tryCatch],
  ["match.arg", matchArg],
  ["assign", lowerAssign],
  ["missing", ({ node }, first) => primitive(node, IS_MISSING, name(first, first.text))],
  [
    "local",
    ({ node, written, lower }, first) => (written.length === 1 ? apart(node, lower(first)) : undefined),
  ],
  [
    "try",
    ({ node, lower }, first) =>
      form("try", node, { body: lower(first), handlers: [{ body: unknown(node) }] }),
  ],
  ["test_that", ({ node, plain }) => apart(node, plain())],
  [
    "with",
    (site, first) => {
      const { written, lower } = site;
      const code = written.at(1)?.value;
      return code && written.length === 2
        ? masking(code, lower(code), { data: lower(first) })
        : verb(site, first);
    },
  ],
]);

export function specialCall(word: string, site: Site): Form | undefined {
  const { node, written, lower } = site;
  const first = written.at(0)?.value;
  if (word === "return" && written.length < 2) return jump(node, "return", first && lower(first));
  return first && SPECIALS.get(word)?.(site, first);
}
