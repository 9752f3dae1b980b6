import type { VNode } from "preact";
import type { ModelCurve, ModelPicture } from "../../src/views/protocol/model";
import { Chart } from "../charts/chart";
import type { Series } from "../charts/series";

const GAP_HEIGHT = 180;
/** Room for a tick such as -0.005, so that the two charts line up. */
const GUTTER = 6;

function Facts({ facts: [header, ...rows] }: Pick<ModelPicture, "facts">): VNode {
  return (
    <table class="ruled facts">
      <thead>
        <tr>
          {header.map((text) => (
            <th scope="col">{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...texts]) => (
          <tr>
            <th scope="row">{name}</th>
            {texts.map((text) => (
              <td>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Model({ picture }: { picture: ModelPicture }): VNode {
  const { x, y, curves, blackScholes, showsGaps, markers, facts } = picture;
  const line = ({ name, values }: ModelCurve): Series => ({ name, x: x.values, y: values });
  const gap = (curve: ModelCurve): Series => ({
    ...line(curve),
    y: curve.values.map((value, i) => value - (blackScholes?.values[i] ?? NaN)),
  });
  const reference = blackScholes ? [blackScholes] : [];
  const gutter = showsGaps ? GUTTER : undefined;
  const gapTitle = `${y.title} less Black-Scholes`;
  return (
    <div class="model">
      <Chart
        label={`${y.title} against ${x.title}`}
        series={[
          ...curves.map(line),
          ...reference.map((one): Series => ({ ...line(one), look: "reference" })),
        ]}
        {...{ x, y, markers, gutter }}
      />
      {showsGaps && (
        <Chart
          label={`${gapTitle} against ${x.title}`}
          series={curves.map(gap)}
          height={GAP_HEIGHT}
          y={{ title: gapTitle, zero: true }}
          {...{ x, markers, gutter }}
        />
      )}
      {facts.length > 0 && <Facts facts={facts} />}
      <details>
        <summary>Each curve as an expression</summary>
        {[...curves, ...reference].map(({ name, expression }) => (
          <p>
            {name}: <code>{expression}</code>
          </p>
        ))}
      </details>
    </div>
  );
}
