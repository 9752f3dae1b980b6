import type { Syntax } from "../../syntax/tree";
import { typeName } from "./types";

export const isStatic = (node: Syntax): boolean =>
  node.type === "constant_declaration" || node.find("modifiers")?.find("static") !== undefined;

/** What the text of one file says of its names, as far as it has been lowered. */
export class Names {
  private readonly scopes = [new Map<string, string>()];
  /** The types of fields, and of methods by "name()". One that is declared in two ways is "". */
  private readonly members = new Map<string, string>();
  private readonly statics = new Set<string>();
  private readonly classes = new Set<string>();

  /** Whether the class that is being lowered sees the members of an object around it. */
  isInner = false;

  /** Notes the members of all the classes in a node. */
  survey(node: Syntax): void {
    const note = (name: string, type: string): unknown =>
      this.members.set(name, (this.members.get(name) ?? type) === type ? type : "");
    const [type, name] = [node.find("type"), node.find("name")?.text];
    if (type && /^(?:field|constant)_declaration$/.test(node.type))
      for (const one of node.findAll("declarator")) {
        note(one.all[0].text, typeName(type, one));
        if (isStatic(node)) this.statics.add(one.all[0].text);
      }
    else if (type && node.type === "method_declaration") note(`${name}()`, typeName(type));
    else if (type && name && node.type === "formal_parameter") note(name, typeName(type, node));
    else if (node.type === "import_declaration") this.classes.add(node.text.replace(/.*\.|\W/g, ""));
    else if (/^(?:class|enum|interface|record)_|^formal_parameters$/.test(node.type)) {
      if (name) this.classes.add(name);
      for (const child of node.children) this.survey(child);
    }
  }

  within<Result>(work: () => Result): Result {
    this.scopes.push(new Map());
    try {
      return work();
    } finally {
      this.scopes.pop();
    }
  }

  inside<Result>(isInner: boolean, work: () => Result): Result {
    const { isInner: before } = this;
    this.isInner = isInner;
    try {
      return work();
    } finally {
      this.isInner = before;
    }
  }

  mayBeOuter(name: string): boolean {
    return (
      this.isInner && this.local(name) === undefined && (!/^[A-Z]\w/.test(name) || this.members.has(name))
    );
  }

  declare(name: string, type: string): void {
    this.scopes.at(-1)?.set(name, type);
  }

  private local(name: string): string | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  typeOf(name: string): string | undefined {
    return this.local(name) ?? this.memberType(name);
  }

  memberType(name: string): string | undefined {
    return this.members.get(name);
  }

  isVariable(name: string): boolean {
    return this.typeOf(name) !== undefined;
  }

  isTaken(name: string): boolean {
    return this.classes.has(name) || this.isVariable(name);
  }

  /** A class has one member of each name, so a static field gives way to a method of its name. */
  staticField(name: string): string {
    return this.statics.has(name) && this.members.has(`${name}()`) ? `${name} ` : name;
  }

  variable(name: string): string {
    return this.local(name) === undefined ? this.staticField(name) : name;
  }

  field(owner: string, name: string): string {
    return owner === "this" || this.classes.has(owner) ? this.staticField(name) : name;
  }
}
