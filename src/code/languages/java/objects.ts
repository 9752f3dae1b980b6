// Constructors, enums, and the objects that tests run on.
import type { Form, FormOf } from "../../form";
import { allocate, construct, CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, type Frame, type Place, Routine, type Staging } from "../../interpreter/context";
import { Overloads } from "../../interpreter/functions";
import { bind, Class, hasField, Super } from "../../interpreter/members";
import { lenient } from "../../interpreter/natives";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, lose, Thing, toText, unfollowed, type Unknown, type Value } from "../../values/value";
import { Enumerator } from "./nominal";

function runConstructor(type: Value | undefined, self: Value | undefined, args: Value[], call: Call): null {
  const constructor = type instanceof Namespace ? type.cells.get(CONSTRUCTOR)?.value : undefined;
  const result = constructor instanceof Routine ? constructor.invoke({ ...call, args, self }) : type;
  const doubt = doubtOf(result);
  if (doubt) for (const value of constructor ? [self, ...args] : args) lose(value, doubt);
  return null;
}

export const THIS_CONSTRUCTOR = lenient((args, call) =>
  runConstructor(call.frame.owner, call.frame.self, args, call),
);

export const SUPER_CONSTRUCTOR = lenient((args, call) => {
  const { owner, self } = call.frame;
  const base = owner?.bases.at(0);
  runConstructor(base, self, args, call);
  // An object has one variable for each name, so it cannot hold both a field and the one that hides it.
  const own = owner instanceof Class ? owner.layouts.flatMap(({ fields }) => fields) : [];
  const twin = own.find(({ name }) => base instanceof Class && hasField(base, name));
  if (twin) lose(self, call.scope.unknown(call.node, "hides a field of its base class", twin.name));
  return null;
});

export const SUPER = lenient((_, { frame: { self, owner } }) =>
  self === undefined || !owner ? unfollowed() : (doubtOf(self) ?? new Super(self, owner)),
);

/** A method by its bare name, where a variable has that name too. */
export const OWN_METHOD = lenient(([given], call) => {
  const name = toText(given);
  const { self, owner } = call.frame;
  let found = self instanceof Instance ? self.type?.find(name) : undefined;
  for (let around = owner; around && !found; around = around.outer) found = around.find(name);
  const member = found?.value ?? call.scope.module.lookUp(name);
  if (member instanceof Routine) return self === undefined ? member : bind(member, self, call);
  const why = call.scope.unknown(call.node, "is defined in no file that VolLens can read", name);
  lose(self, why);
  return why;
});

/** Takes the constant's own class if it has a body, its name, its position, and the constructor's arguments. */
export const ENUMERATOR = lenient(([body, name, ordinal, ...args], call) => {
  const type = body instanceof Class ? body : (call.frame.owner ?? unfollowed());
  const object = new Enumerator(type, toText(name), ordinal as bigint);
  for (const [field, cell] of allocate(type).cells) object.cells.set(field, cell);
  runConstructor(type, object, args, call);
  return object;
});

const OUTER = "outer this";
/** A method that is being tried may let its object, or another like it, out of sight again. */
const releasing = new Set<Form>();

/** The object in whose method an inner object was made. Whatever gets the inner one may call its methods. */
class Outer extends Thing {
  constructor(
    readonly object: Value,
    private readonly inner: Instance,
  ) {
    super();
  }

  override escape(why: Unknown): void {
    const { type } = this.inner;
    lose(this.object, why);
    const text = type instanceof Class ? type.origin?.node : undefined;
    if (!type || !text || releasing.has(text)) return;
    releasing.add(text);
    try {
      for (const { value } of type.cells.values())
        if (value instanceof Overloads) value.release(why, this.inner);
    } finally {
      releasing.delete(text);
    }
  }
}

function outerOf(object: Value | undefined): Value | undefined {
  const link = object instanceof Instance ? object.get(OUTER) : undefined;
  return link instanceof Outer ? link.object : link;
}

/** The first step in making an object of an inner class. */
export const ENCLOSE = lenient((_, { frame, scope, node }) => {
  const { self, owner } = frame;
  if (!(self instanceof Instance)) return null;
  let maker: Frame | undefined = frame;
  while (maker?.self === self) maker = maker.call?.frame;
  let object = maker?.self;
  while (object instanceof Instance && owner?.outer && !object.type?.lineage().includes(owner.outer))
    object = outerOf(object);
  self.cell(OUTER).set(new Outer(object ?? scope.unknown(node, "is not known", "the outer object"), self));
  return null;
});

/** What a bare name in an inner class is a member of: its object, one around that, a class, or the file. */
export const HOLDER = lenient(([given], { frame, scope }) => {
  const name = toText(given);
  let { self, owner } = frame;
  for (; owner; [self, owner] = [outerOf(self), owner.outer]) {
    if (name === `${owner.name}.this`) return self ?? unfollowed();
    const member = owner.find(name)?.value;
    if (member === undefined ? hasField(owner, name) : member instanceof Overloads && member.isMethod)
      return self ?? unfollowed();
    if (member !== undefined) return owner;
  }
  return scope.module;
});

/** The methods that no heir can override. */
export const privateMethods = new WeakSet<FormOf<"function">>();
const virtuals = new WeakMap<Namespace, Map<string, boolean>>();

export function dispatches(name: string, owner: Namespace): boolean {
  const known = virtuals.get(owner) ?? new Map<string, boolean>();
  let isVirtual = known.get(name);
  if (isVirtual === undefined) {
    const member = owner.find(name)?.value;
    const options = member instanceof Overloads ? member.options : [];
    isVirtual =
      hasField(owner, name) || options.some(({ node }) => node.receiver && !privateMethods.has(node));
    virtuals.set(owner, known.set(name, isVirtual));
  }
  return isVirtual;
}

/** What each method is to JUnit. */
export const testRoles = new WeakMap<FormOf<"function">, "once" | "before" | "test">();

export function stage(
  test: FormOf<"function">,
  owner: Namespace | undefined,
  place: Place,
): Staging | undefined {
  if (!owner || testRoles.get(test) !== "test") return undefined;
  const names = new Set(
    owner
      .lineage()
      .toReversed()
      .flatMap(({ cells }) => [...cells.keys()]),
  );
  const members = [...names].map((name) => owner.find(name)?.value);
  const methods = members.flatMap((member) => (member instanceof Overloads ? member.options : []));
  const run = (role: string, self?: Value): void => {
    for (const one of methods) if (testRoles.get(one.node) === role) one.invoke({ ...place, args: [], self });
  };
  // A nested test relies on the fixtures of the class around it.
  if (owner.outer) return undefined;
  run("once");
  const self = construct(owner, { ...place, args: [] });
  run("before", self);
  return { self };
}
