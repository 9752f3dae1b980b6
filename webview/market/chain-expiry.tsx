// One expiry: its smile with the fits, and the distribution that it implies.
import type { VNode } from "preact";
import { useContext, useEffect } from "preact/hooks";
import type {
  ChainPicture,
  ErrorTable,
  ExpiryPicture,
  Model,
  QuotedExpiry,
  SmilesPicture,
} from "../../src/views/protocol/market";
import { Chart } from "../charts/chart";
import type { Series } from "../charts/series";
import { PageContext, post, useSelection } from "./host";
import { Expression, Figures, Section, Select, Table } from "./parts";
import { count, distinct, expiryText, figure, modelsIn, percent, type Titles } from "./text";

type Fitted = ChainPicture["expiries"][number];

const AXES = {
  strike: (strike: number): number => strike,
  "K/S": (strike: number, { S }: QuotedExpiry): number => strike / S,
  "ln(K/F)/√T": (strike: number, { forward, T }: QuotedExpiry): number =>
    Math.log(strike / forward) / Math.sqrt(T),
};
const SYMBOLS: Partial<Record<string, string>> = {
  sigma: "σ",
  beta: "β",
  rho: "ρ",
  eta: "η",
  gamma: "γ",
  alpha: "α",
  nu: "ν",
};
const MEASURES = { rmse: "RMSE in price", withinSpread: "within spread" };
/** The expiry shown first is the nearest to this many years. The shortest has the noisiest smile. */
const USUAL_T = 0.25;

interface SmileProps {
  titles: Titles;
  terms: QuotedExpiry;
  drawing?: ExpiryPicture;
  axis: keyof typeof AXES;
  fit: ErrorTable["fit"];
}

function Smile({ titles, terms, drawing, axis, fit }: SmileProps): VNode {
  const { strike, bidVol, vol, askVol } = terms.quotes;
  const { strikes = [], curves = [] } = drawing ?? {};
  const along = (strike: number): number => AXES[axis](strike, terms);
  const hasSpreads = askVol.some(Number.isFinite);
  const market: Series = {
    name: hasSpreads ? "mid (bid to ask)" : "quotes",
    mark: "points",
    look: "reference",
    x: strike.map(along),
    y: vol,
    ...(hasSpreads && { low: bidVol, high: askVol }),
  };
  // The richest model has the solid line, and lies lowest: it would hide the others' dashes where they agree.
  const order = modelsIn(titles).reverse();
  const fitted = curves
    .filter((curve) => curve.fit === fit)
    .sort((a, b) => order.indexOf(a.model) - order.indexOf(b.model))
    .map(({ model, converged, vols }) => ({
      name: (titles[model] ?? model) + (converged ? "" : " (did not converge)"),
      look: order.indexOf(model),
      x: strikes.map(along),
      y: vols,
    }));
  // The quotes set the scale, since a fit's wing or a stray ask may go anywhere.
  const [low, high] = [Math.min(...vol), Math.max(...vol)];
  const room = Math.max(0.12 * (high - low), 0.01);
  return (
    <Chart
      label={`Implied volatility against ${axis}`}
      series={[market, ...fitted]}
      x={{ title: axis }}
      y={{ title: "implied volatility", format: "percent", domain: [Math.max(0, low - room), high + room] }}
      markers={[{ label: "forward", x: along(terms.forward) }]}
    />
  );
}

function FitTable({ titles, fits }: { titles: Titles; fits: Fitted["fits"] | ChainPicture["fits"] }): VNode {
  const hasSpreads = fits.bs.withinSpread !== null;
  const row = (model: Model): (string | VNode)[] => {
    const fit = fits[model] ?? { converged: false, problem: "" };
    const parameters = Object.entries(fit).flatMap(([name, value]) =>
      typeof value === "number" && !(name in MEASURES)
        ? `${SYMBOLS[name] ?? name}\u00a0=\u00a0${name === "sigma" ? percent(value) : figure(value)}`
        : [],
    );
    const account = (
      <div class="wrapped">
        {model === "spline" ? "free of butterfly and calendar arbitrage" : parameters.join(", ")}
        {!fit.converged && (
          <p class="warning">
            {"rmse" in fit ? "Did not converge." : "No fit."} {fit.problem}
          </p>
        )}
      </div>
    );
    const { rmse = null, withinSpread = null } = "rmse" in fit ? fit : {};
    return [
      titles[model] ?? model,
      account,
      figure(rmse, 3),
      ...(hasSpreads ? [percent(withinSpread, 1)] : []),
    ];
  };
  return (
    <Table
      label="Fits"
      head={["model", "parameters", MEASURES.rmse, ...(hasSpreads ? [MEASURES.withinSpread] : [])]}
      words={2}
      rows={modelsIn(titles).map(row)}
    />
  );
}

function Distribution({ terms, drawing }: { terms: Fitted; drawing: ExpiryPicture }): VNode {
  const { deviation, below } = terms.distribution;
  const { prices, implied, lognormal } = drawing.density;
  return (
    <Section
      title="Implied distribution"
      about={`The price at ${expiryText(terms)} by the spline, beside the lognormal with the same mean and standard deviation (${figure(deviation)}).`}
    >
      <div class="pair">
        <Chart
          label="Density of the price at expiry"
          series={[
            { name: "implied", x: prices, y: implied },
            { name: "lognormal", x: prices, y: lognormal },
          ]}
          x={{ title: "price at expiry" }}
          y={{ title: "density", zero: true }}
          markers={[{ label: "forward", x: terms.forward }]}
          height={260}
        />
        <Table
          label="The chance of ending below a price"
          head={["chance of ending below", "implied", "lognormal"]}
          rows={below.map((row) => [figure(row.price, 5), percent(row.implied), percent(row.lognormal)])}
        />
      </div>
    </Section>
  );
}

export function Expiry({ picture }: { picture: SmilesPicture | ChainPicture }): VNode {
  const { expiries } = picture;
  const fitted = picture.kind === "chain" ? picture : undefined;
  const titles = fitted?.models ?? {};
  const gaps = expiries.map(({ T }) => Math.abs(T - USUAL_T));
  const expiry = useSelection("expiry", distinct(expiries.map(expiryText)), gaps.indexOf(Math.min(...gaps)));
  const axis = useSelection("against", Object.keys(AXES) as (keyof typeof AXES)[]);
  const fit = useSelection("fit", ["per expiry", "whole chain"]);
  const drawing = useContext(PageContext).expiry;
  useEffect(() => post({ kind: "expiry", index: expiry.index }), [picture, expiry.index]);
  // The figures wait for the curves, so that the two never disagree.
  const index = drawing?.index ?? expiry.index;
  const terms = expiries[index];
  const expression = drawing?.expressions[fit.value];
  return (
    <>
      <Section title="Smile">
        <div class="toolbar">
          <Select of={expiry} />
          <Select of={axis} />
          <Select of={fit} />
        </div>
        <Figures
          of={[
            ["Forward", figure(terms.forward, 6), `from ${terms.forwardFrom}`],
            ["Discount", terms.discount.toFixed(5), `from ${terms.discountFrom}`],
            ["Rate", percent(terms.r)],
            ["At-the-money volatility", percent(terms.atmVol)],
            ["Quotes used", count(terms.used)],
          ]}
        />
        <Smile {...{ titles, terms, drawing }} axis={axis.value} fit={fit.value} />
        {fitted && (
          <FitTable
            titles={titles}
            fits={(fit.value === "per expiry" ? fitted.expiries[index] : fitted).fits}
          />
        )}
        {expression && <Expression text={expression} action="Open in playground" />}
      </Section>
      {fitted && drawing && <Distribution terms={fitted.expiries[index]} drawing={drawing} />}
    </>
  );
}
