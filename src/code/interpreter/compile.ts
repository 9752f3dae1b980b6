// Turns forms into closures of our own. No text of the user's ever reaches a runtime.
import type { Form, FormOf } from "../form";
import { meter } from "../values/budget";
import { Cell, Unknown, type Value } from "../values/value";
import { compileAddress, compileAssign, compileDeclare, compileOverload } from "./assignment";
import { compileCall } from "./calls";
import { compileClass } from "./classes";
import type { Code, Scope } from "./context";
import { compileBlock, compileIf, compileJump, compileLogical, compileTry } from "./control";
import { compileFunction } from "./functions";
import { compileFor, compileWhile } from "./loops";
import { getMember } from "./members";
import { compileName, passOver } from "./names";
import { compileBinary, getIndex } from "./operators";

function compileMember(node: FormOf<"member">, scope: Scope): Code {
  const owner = scope.compile(node.target);
  // A library's member is looked up once.
  let library: string | undefined;
  let member: Value = null;
  return (frame) => {
    const target = owner(frame);
    const path = target instanceof Unknown ? target.path : undefined;
    if (path && path === library) return member;
    try {
      const found = getMember(target, node.name, { node, scope, frame });
      if (path) [library, member] = [path, found];
      return found;
    } catch (error) {
      const why = scope.stopped(node, error);
      meter.doubts++;
      return why;
    }
  };
}

function compileIndex(node: FormOf<"index">, scope: Scope): Code {
  const container = scope.compile(node.target);
  const keys = node.indices.map((index) => scope.compile(index));
  return (frame) => {
    const target = container(frame);
    const indices: Value[] = [];
    for (let i = 0; i < keys.length; i++) indices.push(keys[i](frame));
    return getIndex(target, indices, { node, scope, frame });
  };
}

export function compile(node: Form, scope: Scope): Code {
  switch (node.kind) {
    case "constant":
      return () => node.value;
    case "name":
      return compileName(node, scope);
    case "member":
      return compileMember(node, scope);
    case "index":
      return compileIndex(node, scope);
    case "call":
      return compileCall(node, scope, compileAddress);
    case "binary":
      return compileBinary(node, scope);
    case "logical":
      return compileLogical(node, scope);
    case "if":
      return compileIf(node, scope);
    case "block":
      return compileBlock(node, scope);
    case "declare":
      return compileDeclare(node, scope);
    case "assign":
      return compileAssign(node, scope);
    case "while":
      return compileWhile(node, scope);
    case "for":
      return compileFor(node, scope);
    case "jump":
      return compileJump(node, scope);
    case "try":
      return compileTry(node, scope);
    case "overload":
      return compileOverload(node, scope);
    case "class":
      return compileClass(node, scope);
    case "function": {
      const make = compileFunction(node, scope);
      return (frame) => make(frame);
    }
    case "address": {
      const [address, value] = [compileAddress(node.target, scope), scope.compile(node.target)];
      return (frame) => address(frame) ?? new Cell(scope.textOf(node.target), value(frame));
    }
    case "aside": {
      const here = scope.inner();
      return (frame) => (scope.source.observer?.passed({ node, scope: here, frame }), null);
    }
    case "pattern":
    case "opaque": {
      const text = node.kind === "opaque" ? node.text : "";
      const [here, why] = [scope.inner(), scope.unknown(node, "is something that VolLens cannot read")];
      return (frame) => passOver(text, node, why, here, frame);
    }
  }
}
