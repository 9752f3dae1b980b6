import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { PaperCell, PapersPicture, PaperTable, Version } from "../../src/views/protocol/papers";
import { isChoosing, moved } from "../charts/cells";
import { post } from "../host";

const VERSIONS: Version[] = ["printed", "recomputed", "corrected"];
/** A computed value is read out with this many more decimals than the paper has. */
const FINER = 3;

/** Of a table, then of a row and a column in it. */
type Place = [number, number, number];

function fixed(value: number | null, decimals: number): string {
  return value === null ? "–" : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

interface TableProps extends Pick<PapersPicture, "version" | "decimals"> {
  table: PaperTable;
  onPoint: (row: number, column: number) => void;
}

/** One stop for the Tab key; the arrow keys move inside it. */
function Table({ table: { title, header, rows }, version, decimals, onPoint }: TableProps): VNode {
  const [[atRow, atColumn], setAt] = useState([0, 0]);
  const width = rows[0].cells.length;
  const copy = (cell: PaperCell | null): void => void (cell && post({ kind: "copy", text: cell.expression }));
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = moved(event, [atRow, atColumn], [rows.length, width], 1);
    if (next) (event.currentTarget as HTMLElement).querySelectorAll("td")[next[0] * width + next[1]].focus();
    else if (isChoosing(event)) copy(rows[atRow].cells[atColumn]);
    else return;
    event.preventDefault();
  };
  const draw = (cell: PaperCell | null, row: number, column: number): VNode => (
    <td
      class={cell?.marks ? "differs" : undefined}
      tabIndex={row === atRow && column === atColumn ? 0 : -1}
      onClick={() => copy(cell)}
      onPointerEnter={() => onPoint(row, column)}
      onFocus={() => {
        setAt([row, column]);
        onPoint(row, column);
      }}
    >
      {cell && fixed(cell.values[version], decimals)}
      <sup>{cell?.marks}</sup>
    </td>
  );
  const startsBlock = (row: number): boolean => rows[row].labels[0] !== rows[row - 1]?.labels[0];
  return (
    <table class="ruled" role="grid" aria-readonly aria-label={title || "The table"} onKeyDown={onKeyDown}>
      {title && <caption>{title}</caption>}
      <thead>
        <tr>
          {header.map((text, i) => (
            <th scope="col" class={i >= header.length - width ? "over-marks" : undefined}>
              {text}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ labels, cells }, row) => (
          <tr class={labels.length > 1 && startsBlock(row) ? "block" : undefined}>
            {labels.map((label, i) => (
              <th scope="row" class={i === 0 && !startsBlock(row) ? "repeated" : undefined}>
                {label}
              </th>
            ))}
            {cells.map((cell, column) => draw(cell, row, column))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Means({ means, version, decimals }: PapersPicture): VNode {
  return (
    <table class="ruled facts">
      <thead>
        <tr>
          <th scope="col">mean</th>
          {VERSIONS.map((one) => (
            <th scope="col">{one}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {means.map(({ label, values }) => (
          <tr>
            <th scope="row">{label}</th>
            {VERSIONS.map((one) => (
              <td class={one === version ? "current" : undefined}>{fixed(values[one], decimals)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Reading({ cell, decimals }: { cell: PaperCell; decimals: number }): VNode {
  return (
    <>
      {cell.place}:
      {VERSIONS.map((one, i) => (
        <span>
          {`${i ? "," : ""} ${one}\u00a0`}
          <b>{fixed(cell.values[one], one === "printed" ? decimals : decimals + FINER)}</b>
        </span>
      ))}{" "}
      <code>{cell.expression}</code>
    </>
  );
}

export function Papers({ picture }: { picture: PapersPicture }): VNode {
  const { tables, version, decimals, means, notes } = picture;
  const [place, setPlace] = useState<Place>();
  const cell = place && tables.at(place[0])?.rows.at(place[1])?.cells.at(place[2]);
  return (
    <div class="papers">
      {notes.map(({ mark, text }) => (
        <p class="why">
          {mark && <b class="differs">{mark}</b>} {text}
        </p>
      ))}
      <div class="tables">
        {tables.map((table, index) => (
          <Table
            key={table.title}
            {...{ table, version, decimals }}
            onPoint={(row, column) => setPlace([index, row, column])}
          />
        ))}
      </div>
      {means.length > 0 && <Means {...picture} />}
      <p class={cell ? "readout pinned" : "readout"} role="status">
        {cell ? (
          <Reading {...{ cell, decimals }} />
        ) : (
          "Point at a cell, or use the arrow keys, for its three values. Click, or press Enter, to copy it as an expression."
        )}
      </p>
    </div>
  );
}
