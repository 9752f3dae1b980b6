// Across the expiries: the term structure, the surface, and a look-up on it.
import type { VNode } from "preact";
import { rounded } from "../../src/views/protocol";
import { useContext, useEffect } from "preact/hooks";
import type { ChainPicture, Found, Surface } from "../../src/views/protocol/market";
import { rowAndColumn } from "../charts/cells";
import { Chart } from "../charts/chart";
import { FaultMessage } from "../controls";
import { HeatMap } from "../charts/heat-map";
import { TextField } from "../toolkit";
import { PageContext, post, useSelection } from "./host";
import { Labelled, Section, Select } from "./parts";
import { daysText, percent } from "./text";

const HEIGHT = 300;

const short = (value: number): string => String(rounded(value, 5));

function TermStructure({ expiries }: Pick<ChainPicture, "expiries">): VNode {
  const [x, y] = [expiries.map(({ T }) => 365 * T), expiries.map(({ atmVol }) => atmVol)];
  return (
    <Chart
      label="At-the-money volatility against days to expiry"
      series={[{ name: "each expiry, at its forward", mark: "points", x, y }]}
      x={{ title: "days" }}
      y={{ title: "at-the-money volatility", format: "percent" }}
      height={HEIGHT}
    />
  );
}

function SurfaceMap({ surface }: { surface: Surface }): VNode {
  const { choose } = useContext(PageContext);
  const { rows, columns, cells, scale } = surface;
  const onChoose = (cell: number): void => {
    const [row, column] = rowAndColumn(surface, cell);
    choose({ strike: short(rows.values[row]), time: `${short(columns.values[column])}d` });
  };
  const describe = (cell: number): string =>
    Number.isNaN(cells[cell]) ? "beyond the quoted strikes" : percent(cells[cell] / 100);
  return (
    <HeatMap label="Implied volatility" height={HEIGHT} {...surface} {...{ describe, onChoose }}>
      <span class="key">
        implied volatility, %{cells.some((cell) => cell > scale.high) && `, capped at ${scale.high}`}
      </span>
    </HeatMap>
  );
}

function Volatility({ found }: { found: Found }): VNode {
  if ("fault" in found) return <FaultMessage message={found.fault} />;
  return (
    <p class="found" role="status">
      <b>{percent(found.vol)}</b> at strike {short(found.strike)}, {daysText(found.T)},{" "}
      {found.through === "fit" ? "on the spline" : "from the quotes"}.
      {found.extrapolated && " This is beyond the quoted strikes or expiries."}
    </p>
  );
}

export function SurfaceView({ picture }: { picture: ChainPicture }): VNode {
  const { expiries, surfaces } = picture;
  const { choices, choose, found } = useContext(PageContext);
  const middle = expiries[expiries.length >> 1];
  const { strike = short(middle.forward), time = `${short(365 * middle.T)}d` } = choices;
  const linearIn = useSelection("linear in", ["total variance", "volatility"]);
  const interpolation = linearIn.value === "volatility" ? "volatility" : "variance";
  useEffect(
    () => post({ kind: "look-up", strike, expiry: time, interpolation }),
    [picture, strike, time, interpolation],
  );
  const field = (name: string, label: string, value: string, placeholder: string): VNode => (
    <Labelled label={label}>
      <TextField
        {...{ label, value, placeholder }}
        invalid={false}
        onChange={(text) => choose({ [name]: text })}
      />
    </Labelled>
  );
  return (
    <Section
      title="Term structure and surface"
      about={
        surfaces ? undefined : "One expiry makes no term structure, so only the strike changes the look-up."
      }
    >
      {surfaces && (
        <div class="pair even">
          <TermStructure expiries={expiries} />
          <SurfaceMap surface={surfaces[interpolation]} />
        </div>
      )}
      <div class="toolbar">
        {field("strike", "at strike", strike, "a price")}
        {field("time", "at expiry", time, "30d, 0.5 or a date")}
        <Select of={linearIn} />
      </div>
      {found && <Volatility found={found} />}
    </Section>
  );
}
