import type { ViewKind } from "./protocol";
import { compare } from "./compare";
import { grid } from "./grid";
import { model } from "./model";
import { papers } from "./papers";
import type { ViewSpec } from "./scene/spec";

export const VIEWS: Record<ViewKind, ViewSpec> = {
  grid,
  compare,
  model,
  papers,
};
