// The user's templates are lowered once. Their parameters are variables, which get their values from each call.
import { type Call, Routine } from "../../interpreter/context";
import { Bound, Class } from "../../interpreter/members";
import { lenient } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, type Namespace } from "../../values/objects";
import { Cell, doubtOf, isNumeric, lose, toText, toWhole, unfollowed, type Value } from "../../values/value";
import { NOTES } from "./dispatch";
import { ABSENT, DOUBLE, EMPTY, Initialiser, Kind, Pointer } from "./kinds";
import { typeOfWhole } from "./objects";
import { AUTO, Generic, typeOf } from "./typing";

/** A function with the arguments in its angle brackets. */
class Instantiated extends Bound {
  constructor(
    routine: Routine,
    private readonly types: Value[],
  ) {
    super(routine, null);
  }

  override invoke(call: Call): Value {
    explicit.set(call, this.types);
    return this.routine.invoke(call);
  }
}

/** Templates of classes that have been given some type other than double. */
const unusual = new WeakSet<Namespace>();
const explicit = new WeakMap<Call, Value[]>();

const argumentName = (template: string, position: number): string => `argument ${template} ${position}`;

/** A class with its arguments is an heir of the template. */
export const INSTANTIATE = lenient(([template, ...args], call) => {
  if (template instanceof Generic) return template.instantiate(args, call);
  if (template instanceof Routine) return new Instantiated(template, args);
  const isPlain = args.every((one) => one === DOUBLE || one === USUAL);
  // An alias or a variable was worked out for doubles.
  if (!(template instanceof Class)) return isPlain || doubtOf(template) ? template : unfollowed();
  const type = new Class(template.name, template.outer);
  type.bases.push(template);
  type.cell(NOTES.instance).value = true;
  if (!isPlain) unusual.add(template);
  args.forEach((value, i) => (type.cell(argumentName(type.name, i)).value = value));
  return type;
});

/** `Class<T>::name`. A static member is not told of the arguments, so they must be the usual ones. */
export const AS_SCOPE = lenient(([type], call) => {
  if (!(type instanceof Class) || !type.cells.has(NOTES.instance)) return type;
  const isUsual = [...type.cells.values()].every(({ value }) => value === true || value === DOUBLE);
  return isUsual ? type.bases[0] : call.scope.unknown(call.node, "is a template on a type other than double");
});

/** What a class's parameter is where no object shows it, as when an audit makes one: double, for a number. */
const USUAL = new Kind((value, place) => {
  const only = value instanceof Initialiser && value.items.length === 1 ? value.items[0] : value;
  return (isNumeric(only) || only === ABSENT || only === EMPTY ? DOUBLE : AUTO).convert(only, place);
});

export const isUsual = (type: Value): boolean => type === USUAL;

/** A parameter of the enclosing class. The third argument is its default. */
export const CLASS_ARGUMENT = lenient(([template, position, fallback = USUAL], { node, scope, frame }) => {
  const { self, owner } = frame;
  const name = argumentName(toText(template), toWhole(position));
  const type = self instanceof Instance ? typeOfWhole(self) : undefined;
  const isHidden = owner && unusual.has(owner) && !type?.lineage().includes(owner);
  return (
    type?.find(name)?.value ??
    (isHidden ? scope.unknown(node, "has a type that is not known", owner.name) : fallback)
  );
});

/** A parameter of a function: as its call gives it, or as the second argument has it. */
export const FUNCTION_ARGUMENT = lenient(
  ([position, otherwise = USUAL], { frame }) =>
    (frame.call && explicit.get(frame.call)?.[toWhole(position)]) ?? otherwise,
);

export const DEDUCE = lenient(([value, isElement]) => {
  const list = value instanceof Pointer ? value.list : value;
  const shown =
    isElement && list instanceof List
      ? list.items[0]
      : isElement && list instanceof Cell
        ? list.value
        : value;
  return shown instanceof Instance && shown.type ? shown.type : typeOf(shown);
});

/** `Box b(3)` takes the class's parameter from its constructor's argument, where we would take it for a double. */
export const CHECK_DEDUCED = lenient(([type, value], call) => {
  if (type === USUAL && isNumeric(value) && typeof value !== "number")
    lose(call.frame.self, call.scope.unknown(call.node, "has a type that is not known"));
  return null;
});
