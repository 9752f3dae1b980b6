import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Scale, rounded } from "../../src/views/protocol";
import { type ComparedMethod, type ComparePicture, NO_WINNER, TIE } from "../../src/views/protocol/compare";
import { inputsAt, rowAndColumn } from "../charts/cells";
import { categoryColour } from "../charts/colour";
import { HeatMap } from "../charts/heat-map";
import { post } from "../host";
import { Key, Legend, Mark } from "../charts/legend";
import { errorText, type Order, ranked, Ranking, shareText } from "./compare-ranking";

/** The shared scale reaches this factor to either side of the tolerance, so it stays put as inputs move. */
const REACH = 1000;
const SMALL_HEIGHT = 165;

const sizeText = (error: number): string => (Number.isNaN(error) ? "no value" : errorText(Math.abs(error)));

/** A method keeps its colour as inputs move. The later methods win most, so they get the clearest colours. */
const entrantsOf = ({ methods }: ComparePicture): ComparedMethod[] =>
  methods.filter(({ best }) => best !== null).reverse();

function copyCell({ rows, columns }: ComparePicture, { template }: ComparedMethod, cell: number): void {
  const [row, column] = rowAndColumn({ rows, columns }, cell);
  post({
    kind: "copy",
    text: `${template[0]}${rows.values[row]}${template[1]}${columns.values[column]}${template[2]}`,
  });
}

function BestMap({ picture }: { picture: ComparePicture }): VNode {
  const { rows, columns, methods, winners, tolerance } = picture;
  const entrants = entrantsOf(picture);
  const names = [...entrants.map(({ name }) => name), "a tie"];
  const cells = useMemo(() => {
    const category = (winner: number): number =>
      winner === TIE ? entrants.length : entrants.indexOf(methods[winner]);
    return Float64Array.from(winners, (winner) => (winner === NO_WINNER ? NaN : category(winner)));
  }, [picture]);
  const [pointed, setPointed] = useState<number>();
  const describe = (cell: number): string => {
    const sizes = entrants
      .map(({ name, errors }) => ({ name, size: Math.abs(errors[cell]) }))
      .filter(({ size }) => size >= 0);
    const [first, second] = sizes.sort((a, b) => a.size - b.size);
    if (!first) return "no method on the map has a value.";
    const next = second
      ? `, ${winners[cell] === TIE ? "level with" : "then"} ${second.name} ${errorText(second.size)}`
      : "";
    return `${first.name} ${errorText(first.size)}${next}.${first.size > tolerance ? " None is within the tolerance." : ""}`;
  };
  const shares = [
    ...entrants.map(({ best }) => best ?? 0),
    winners.filter((one) => one === TIE).length / winners.length,
  ];
  const shown = [...names.keys()].filter((index) => shares[index] > 0).sort((a, b) => shares[b] - shares[a]);
  return (
    <div class="best">
      <HeatMap
        label="The best method in each cell"
        scale={{ kind: "categories", names }}
        bare
        onPoint={setPointed}
        {...{ rows, columns, cells }}
      />
      <Legend scale={{ kind: "categories", names: [] }} hasGaps={winners.includes(NO_WINNER)}>
        {shown.map((index) => (
          <Key text={`${names[index]} ${shareText(shares[index])}`}>
            <rect width={12} height={12} fill={categoryColour(index)} />
          </Key>
        ))}
      </Legend>
      <p class="readout" role="status">
        {pointed === undefined || pointed >= cells.length
          ? "Point at a cell, or use the arrow keys, for its best two methods."
          : `${inputsAt(picture, pointed)}: ${describe(pointed)}`}
      </p>
    </div>
  );
}

function Multiples({ picture, methods }: { picture: ComparePicture; methods: ComparedMethod[] }): VNode {
  const { rows, columns, tolerance } = picture;
  const scale: Scale = { kind: "log", low: tolerance / REACH, high: tolerance * REACH };
  const sizes = useMemo(
    () => new Map(picture.methods.map(({ name, errors }) => [name, errors.map(Math.abs)])),
    [picture],
  );
  const [reached, setReached] = useState<{ cell: number; method: string }>();
  const cell = reached && reached.cell < picture.winners.length ? reached.cell : undefined;
  const pointed = methods.find(({ name }) => name === reached?.method);
  const reading = ({ name, errors, reason }: ComparedMethod, at: number): string =>
    `${inputsAt(picture, at)}: ${name} ${Number.isNaN(errors[at]) ? `has no value. Its first empty cell says: ${reason}` : sizeText(errors[at])}`;
  return (
    <section class="every">
      <h2>The size of each method's error</h2>
      <Legend scale={scale} hasGaps={methods.some(({ missing }) => missing > 0)}>
        <Key text={`tolerance, ${rounded(tolerance)}`}>
          <Mark d="M0 6h12" />
        </Key>
      </Legend>
      <div class="multiples">
        {methods.map(({ name, meaning, errors }, index) => (
          <div key={name}>
            <h3 title={meaning}>
              <span>{name}</span> <span>{cell !== undefined && sizeText(errors[cell])}</span>
            </h3>
            <HeatMap
              label={`The error of ${name}`}
              cells={sizes.get(name) ?? errors}
              contours={[tolerance]}
              onChoose={(at) => copyCell(picture, methods[index], at)}
              height={SMALL_HEIGHT}
              ringed={name === reached?.method ? undefined : cell}
              onPoint={(at) => setReached(at === undefined ? at : { cell: at, method: name })}
              bare
              {...{ rows, columns, scale }}
            />
          </div>
        ))}
      </div>
      <p class={pointed ? "readout pinned" : "readout"} role="status">
        {" "}
        {pointed && cell !== undefined
          ? reading(pointed, cell)
          : "Point at a cell of one map to read it in all. Click, or press Enter, to copy it as an expression."}
      </p>
    </section>
  );
}

export function Compare({ picture }: { picture: ComparePicture }): VNode {
  const [order, setOrder] = useState<Order>({ by: "within", isWorstFirst: false });
  const methods = ranked(picture.methods, order);
  // The maps of exact methods are blank, so those come last.
  const mapped = methods
    .filter(({ mean }) => mean !== null)
    .sort((a, b) => Number(a.best === null) - Number(b.best === null));
  const entrants = entrantsOf(picture);
  const colourOf = (method: ComparedMethod): string | undefined =>
    method.best ? categoryColour(entrants.indexOf(method)) : undefined;
  return (
    <div class="compare">
      <div class="overview">
        <BestMap picture={picture} />
        <div class="standings">
          <Ranking {...{ methods, order, colourOf }} onOrder={setOrder} />
          <p class="note">
            Choose a heading to sort. Mean and worst leave out cells with no value. Methods in italics are not
            on the map.
          </p>
          {methods
            .filter(({ mean }) => mean === null)
            .map(({ name, reason }) => (
              <p class="why">
                <b>{name}</b> has no value here. {reason}
              </p>
            ))}
        </div>
      </div>
      <Multiples picture={picture} methods={mapped} />
    </div>
  );
}
