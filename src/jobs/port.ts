// What a worker has of its host, in Node or in a browser. One bundle serves both.
import type { Port } from "./thread";

export const port = async (): Promise<Port> =>
  (await (typeof process === "undefined" ? import("./browser/port") : import("./node/port"))).port;
