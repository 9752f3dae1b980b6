// Lists with an S3 class, and S4 objects as plain records.
import { invoke } from "../../../interpreter/calls";
import { type Call, Routine } from "../../../interpreter/context";
import { lenient, native } from "../../../interpreter/natives";
import { copy, Grid, holdsAnything } from "../../../libraries/arrays";
import { Instance } from "../../../values/objects";
import { doubtOf, toText, unfollowed, type Value } from "../../../values/value";
import { functionNamed } from "../environment";
import { isFrame, itemsIn, traitsOf, vector } from "../vectors";

/** Other attributes change no arithmetic, and are dropped. */
function withAttribute(x: Value, name: string, value: Value, call: Call): Value {
  if (name !== "class") return /^\.|^(?:names|dim|dimnames|levels|tsp)$/.test(name) ? unfollowed() : x;
  const classes = itemsIn(value).map(toText);
  const isSpecial = (one: string): boolean =>
    one === "data.frame" ||
    ["$", "$<-", "[[", "[[<-", "length"].some(
      (generic) => functionNamed(`${generic}.${one}`, call) instanceof Routine,
    );
  if (!holdsAnything(x) || x.doubt || isFrame(x) || classes.some(isSpecial)) unfollowed(x);
  const traits = { ...x.traits, classes: classes.length ? classes : undefined };
  return new Grid(x.items.slice(), undefined, traits);
}

/** A number may be an integer, which is not told from a double. */
function classesOf(x: Value): readonly string[] {
  if (doubtOf(x)) unfollowed(x);
  if (holdsAnything(x)) return traitsOf(x).classes ?? [isFrame(x) ? "data.frame" : "list"];
  return typeof x === "string" ? ["character"] : unfollowed();
}

export const USE_METHOD = native("generic", ([generic], call) => {
  const { frame, scope } = call;
  const [own, object] = [frame.call ?? unfollowed(), frame.cells.at(0)?.value ?? unfollowed()];
  const method = (name: string): Value => functionNamed(`${toText(generic)}.${name}`, call);
  const isNumber =
    typeof object === "number" && !["integer", "double"].some((one) => method(one) instanceof Routine);
  const found = [...(isNumber ? ["numeric"] : classesOf(object)), "default"].map(method);
  // A file that could not be read may hold a nearer method.
  const chosen = scope.module.hidden ? found[0] : found.find((one) => one instanceof Routine);
  return chosen instanceof Routine ? invoke(chosen, { ...own }) : unfollowed();
});

export const CLASSES: Record<string, Value> = {
  class: native("x", ([x]) => vector([...classesOf(x)])),
  "class<-": native("x value", ([x, value], call) => withAttribute(x, "class", value, call)),
  "attr<-": native("x which value", ([x, name, value], call) => withAttribute(x, toText(name), value, call), {
    isLenient: true,
  }),
  structure: lenient(([x = unfollowed(), ...rest], call) =>
    rest.length
      ? unfollowed()
      : [...(call.named ?? [])].reduce(
          (object: Value, [name, value]) => withAttribute(object, name, value, call),
          x,
        ),
  ),
  inherits: native("x what", ([x, what]) => classesOf(x).some((one) => itemsIn(what).includes(one))),
  // A method of the user's may set the slots otherwise.
  new: lenient((args, { named = new Map<string, Value>(), scope }) => {
    const { text } = scope.source;
    if (args.length !== 1 || /initialize|setRefClass/.test(text)) unfollowed();
    return new Instance(
      undefined,
      [...named].map(([name, value]) => [name, copy(value)]),
    );
  }),
};
