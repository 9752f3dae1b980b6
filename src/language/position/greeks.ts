import { GREEKS } from "../../catalog/models";
import { listOf } from "../../text/spelling";
import { TOO_LARGE } from "../arithmetic";
import type { Context, Position, Term } from "../context";
import { problemAt, refuse, refuseUnknown } from "../problems";
import { squash } from "../spellings/aliases";
import { FIELDS, isPriceField } from "../spellings/fields";
import type { FieldNode } from "../syntax";
import { notAPrice, once, positionOf, spotOf } from "./legs";

const NAMES = Object.keys(GREEKS);

/** Those that every leg has. Where the sum needs a warning, they are given only when asked for. */
function greeksOf({ legs, flaw, doubt }: Position): Record<string, number> {
  if (flaw || doubt || !legs.length || !sharesSpot({ legs })) return {};
  const each = legs.map(({ weight, price }) => ({ size: weight(), fields: price.fields?.() ?? {} }));
  const total = (name: string): number =>
    each.reduce((sum, { size, fields }) => sum + size * fields[name], 0);
  const totals = NAMES.map((name) => [name, total(name)] as const);
  return Object.fromEntries(totals.filter(([, value]) => Number.isFinite(value)));
}

export const sharesSpot = ({ legs }: Position): boolean =>
  legs.every(({ price }) => spotOf(price.call) === spotOf(legs[0].price.call));

/** A term that can say what it holds. Most are never asked, so nothing is worked out until then. */
export function holding({ swept, read }: Term, find: () => Position): Term {
  const position = once(find);
  return { swept, read, position, fields: swept ? undefined : () => greeksOf(position()) };
}

/** `(bs(…) - 2*bs(…)).delta`: the sum of each leg's Greek, times its size. */
export function greekOfPosition(whole: Term, { target, field }: FieldNode, context: Context): Term {
  const position = positionOf(whole);
  const { legs, flaw, doubt } = position;
  const name = FIELDS.get(squash(field.text)) ?? field.text.toLowerCase();
  if (!legs.length) {
    const cause = `${context.textOf(target)} has no field ${field.text}.`;
    const known = Object.keys(whole.fields?.() ?? {});
    const remedy = known.length
      ? `It has ${listOf(known, "and")}.`
      : "Write it after a call, or a sum of prices.";
    refuseUnknown(field, "unknown-field", cause, known, remedy);
  }
  if (isPriceField(field.text)) return whole;
  if (flaw) {
    const remedy = "A position adds up prices, each times a number.";
    refuse(target, "wrong-type", `This has no ${field.text}. ${flaw} ${remedy}`);
  }
  if (!NAMES.includes(name)) {
    const remedy = `Only the Greeks add up over its legs: ${listOf(NAMES, "and")}.`;
    refuseUnknown(field, "unknown-field", `A position has no field ${field.text}.`, NAMES, remedy);
  }
  if (doubt) {
    const message = `${doubt} counts as cash, with no Greeks. The underlying itself is a call with K=0.`;
    context.warn(problemAt(target, "likely-slip", message));
  } else if (!sharesSpot(position)) {
    const message = "These legs have different spots, and their Greeks are added as they stand.";
    context.warn(problemAt(target, "likely-slip", message));
  }
  const greeks = legs.map(({ price }) => price.field?.(field));
  const { swept, read } = context.term([whole], () => {
    let total = 0;
    for (let i = 0; i < legs.length; i++) total += legs[i].weight() * (greeks[i]?.read() ?? NaN);
    if (Number.isFinite(total)) return total;
    // The whole knows best why a size has no value.
    whole.read();
    return context.fail(problemAt(target, "out-of-range", TOO_LARGE));
  });
  const asLeg = { legs: [], flaw: notAPrice(name) };
  return { swept, read, position: () => asLeg, greek: { name, of: whole } };
}
