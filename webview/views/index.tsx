import { h, type VNode } from "preact";
import type { Picture } from "../../src/views/protocol";
import { Compare } from "./compare";
import { Grid } from "./grid";
import { Model } from "./model";
import { SingleNumber } from "./number";
import { Papers } from "./papers";

type Component<Kind> = (props: { picture: Extract<Picture, { kind: Kind }> }) => VNode;

const PICTURES: { [Kind in Picture["kind"]]: Component<Kind> } = {
  number: SingleNumber,
  grid: Grid,
  compare: Compare,
  model: Model,
  papers: Papers,
};

export function draw(picture: Picture): VNode {
  return h(PICTURES[picture.kind] as Component<Picture["kind"]>, { picture }) as VNode;
}
