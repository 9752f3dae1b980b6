// One line for each model.
export { bachelier } from "./bachelier";
export { bs } from "./black-scholes";
export { cev } from "./cev";
export { jump } from "./jump";
export { sabr } from "./sabr";
export { svi } from "./svi";
