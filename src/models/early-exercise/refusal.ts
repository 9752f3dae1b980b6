import { DomainError } from "../../numerics/domain-error";

/** Says why an approximation does not apply. */
export function refuse(cause: string, parameter = "method", remedy = "Use method=exact."): never {
  throw new DomainError("out-of-domain", `${cause} ${remedy}`, parameter);
}
