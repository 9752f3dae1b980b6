import { bind } from "../../language/bind";
import { fieldName } from "../../language/spellings/fields";
import { resolveFunction } from "../../language/spellings/functions";
import type { FunctionSpec } from "../../catalog/spec";
import type { Parameter } from "../../models/description";
import { parse } from "../../language/syntax/parser";
import type { Span } from "../../language/problems";
import type { Node } from "../../language/syntax";

/** A call of a catalog function as it was written. The span includes its field. */
export interface WrittenCall extends Span {
  spec: FunctionSpec;
  field?: string;
  /** In the order written, which decides what is rows and what is columns. */
  args: Map<Parameter, Node>;
}

function callsIn(node: Node): WrittenCall[] {
  const { start, end } = node;
  switch (node.kind) {
    case "negation":
      return callsIn(node.operand);
    case "chain":
      return [node.first, ...node.rest.map(({ operand }) => operand)].flatMap(callsIn);
    case "list":
      return node.items.flatMap(callsIn);
    case "field": {
      if (node.target.kind !== "call") return callsIn(node.target);
      return callsIn(node.target).map((call) => ({
        ...call,
        start,
        end,
        field: fieldName(call.spec, node.field),
      }));
    }
    case "call": {
      const spec = resolveFunction(node.callee.text);
      if (!spec) return node.args.flatMap(({ value }) => callsIn(value));
      const args = new Map([...bind(spec, node)].map(([parameter, { value }]) => [parameter, value]));
      return [{ spec, args, start, end }];
    }
    default:
      return [];
  }
}

/** The calls that get controls: those not inside another's argument. Throws an `ExpressionError`. */
export function outerCalls(source: string): WrittenCall[] {
  return callsIn(parse(source).expression);
}

export function textAt(source: string, part: Span | Node): string {
  return "isImplied" in part ? part.text : source.slice(part.start, part.end);
}

export function isReadBy({ methods }: Parameter, method: string): boolean {
  return methods?.includes(method) ?? true;
}

/** Stands for the field of a call, where a control's id has a parameter's name. */
export const FIELD = "field";

export const VEGA_SPOT = "option.vegaSpot";

export function controlId(callIndex: number, name: string): string {
  return `${callIndex}.${name}`;
}

export const isArgument = (control: string): boolean => /^\d+\./.test(control);
