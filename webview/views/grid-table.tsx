import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { GridPicture } from "../../src/views/protocol";
import { isChoosing, labelAt, moved, widthOf } from "../charts/cells";
import { cellColours } from "../charts/colour";
import { useShade } from "../theme";
import { numberText, shortFormat } from "./grid-text";

/** As much as a table draws at once. Means and colours still come from every cell. */
const [MAX_ROWS, MAX_COLUMNS] = [101, 21];

/** Up to `limit` indices at an even stride, with the first and the last. */
function spread(length: number, limit: number): number[] {
  const stride = Math.max(1, Math.ceil((length - 1) / (limit - 1)));
  return Array.from({ length: Math.ceil((length - 1) / stride) + 1 }, (_, i) =>
    Math.min(i * stride, length - 1),
  );
}

interface TableProps {
  picture: GridPicture;
  chosen?: number;
  isOutside: (value: number) => boolean;
  onPoint: (cell: number | undefined) => void;
  onChoose: (cell: number) => void;
}

export function Table({ picture, chosen, isOutside, onPoint, onChoose }: TableProps): VNode {
  const { rows, columns, cells, scale, summary, quantity } = picture;
  const shade = useShade();
  const body = useRef<HTMLTableSectionElement>(null);
  const width = widthOf(picture);
  const [down, across] = [spread(rows.values.length, MAX_ROWS), spread(width, MAX_COLUMNS)];
  const [focused, setFocused] = useState(0);
  const stop = Math.min(focused, down.length * across.length - 1);
  const short = shortFormat(picture);
  const means = columns && summary;

  const drawCell = (i: number, j: number): VNode => {
    const cell = down[i] * width + across[j];
    const value = cells[cell];
    const isGap = Number.isNaN(value);
    const onKeyDown = (event: KeyboardEvent): void => {
      const next = moved(event, [i, j], [down.length, across.length], 1);
      if (next) body.current?.rows[next[0]].cells[next[1] + 1].focus();
      else if (isChoosing(event)) onChoose(cell);
      else return;
      event.preventDefault();
    };
    const onFocus = (): void => {
      setFocused(i * across.length + j);
      onPoint(cell);
    };
    return (
      <td
        class={isGap ? "cell gap" : isOutside(value) ? "cell outside" : "cell"}
        title={isGap ? undefined : numberText(value)}
        style={isGap ? undefined : cellColours(value, scale, shade)}
        tabIndex={i * across.length + j === stop ? 0 : -1}
        aria-selected={cell === chosen}
        onPointerEnter={() => onPoint(cell)}
        onClick={() => onChoose(cell)}
        {...{ onFocus, onKeyDown }}
      >
        {short(value)}
      </td>
    );
  };
  const [some, all] = [down.length * across.length, cells.length].map((count) =>
    count.toLocaleString("en-US"),
  );

  return (
    <>
      <div class={columns ? "grid" : "grid single"}>
        <table role="grid" aria-readonly aria-label={quantity} onPointerLeave={() => onPoint(undefined)}>
          <thead>
            <tr>
              <th scope="col" class="corner">
                {columns ? `${rows.name} \\ ${columns.name}` : rows.name}
              </th>
              {across.map((column) => (
                <th scope="col">{columns ? labelAt(columns, column) : quantity}</th>
              ))}
              {means && <th scope="col">mean</th>}
            </tr>
          </thead>
          <tbody ref={body}>
            {down.map((row, i) => (
              <tr>
                <th scope="row">{labelAt(rows, row)}</th>
                {across.map((_, j) => drawCell(i, j))}
                {means && <td class="mean">{short(means.rows[row])}</td>}
              </tr>
            ))}
          </tbody>
          {means && (
            <tfoot>
              <tr>
                <th scope="row">mean</th>
                {[...across.map((column) => means.columns[column]), means.mean].map((mean) => (
                  <td class="mean">{short(mean)}</td>
                ))}
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      {some !== all && (
        <p class="note">
          Showing {some} of {all} cells, evenly spread.{summary && " The means are of all."}
        </p>
      )}
    </>
  );
}
