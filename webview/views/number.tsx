import type { VNode } from "preact";
import type { NumberPicture } from "../../src/views/protocol";
import { Chart } from "../charts/chart";
import type { Series } from "../charts/series";

function Curve({ label, over, x, y, far, inPercent, mark }: NonNullable<NumberPicture["curve"]>): VNode {
  const series: Series[] = [{ name: far ? "boundary" : label, x, y }];
  if (far) series.push({ name: "far boundary", x, y: far });
  if (mark)
    series.push({ name: "these inputs", x: [mark.x], y: [mark.y], mark: "points", look: "reference" });
  return (
    <Chart
      label={`${label} against ${over}`}
      series={series}
      x={{ title: over }}
      y={{ title: label, format: inPercent ? "percent" : "plain" }}
      markers={mark && [{ label: "", x: mark.x }]}
    />
  );
}

export function SingleNumber({ picture: { text, fields, curve } }: { picture: NumberPicture }): VNode {
  return (
    <>
      <output class="value">{text}</output>
      <div class={curve && "sweep"}>
        {curve && <Curve {...curve} />}
        <dl class="fields">
          {fields.map(({ name, meaning, text }) => (
            <div title={meaning}>
              <dt>{name}</dt>
              <dd>{text}</dd>
              <dd class="meaning">{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </>
  );
}
