export { readChain } from "./chain";
export { readHistory } from "./history";
export { kindOf } from "./kind";
export { readLeverage } from "./history/leverage";
export { refuseLargeFile } from "./limits";
