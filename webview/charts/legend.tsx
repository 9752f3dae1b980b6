import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Categories, type Scale, rounded } from "../../src/views/protocol";
import { axisScale, axisText } from "./scale";
import { categoryColour, positioner, rampOf } from "./colour";
import { useShade } from "../theme";
import { useWidth } from "./width";

/** The room that a label needs. */
const LABEL_PX = 46;

const textOf = (value: number, digits: number): string => axisText(value, { title: "" }, digits);

/** Round values, the most wanted first. */
function candidates({ kind, low, high }: Scale): number[] {
  if (kind === "sequential")
    return axisScale({ title: "" }, [low, high], 5, 0).ticks.map(({ value }) => value);
  const top = Math.floor(Math.log10(high));
  const powers = Array.from({ length: 20 }, (_, i) => Number(`1e${top - i}`)).filter((power) => power >= low);
  if (kind === "log") return powers;
  const sizes = kind === "diverging" ? [high, high / 4].map((size) => rounded(size, 2)) : powers;
  return [0, ...sizes.flatMap((size) => [-size, size])];
}

function Ramp({ scale }: { scale: Scale }): VNode {
  const shade = useShade();
  const [ref, width] = useWidth();
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pixels = rampOf(scale, shade);
    if (!canvas.current) return;
    canvas.current.width = pixels.length / 4;
    canvas.current.getContext("2d")?.putImageData(new ImageData(pixels, pixels.length / 4), 0, 0);
  }, [scale.kind, shade]);
  const tickText = (value: number): string =>
    (scale.isCapped && Math.abs(value) === scale.high ? (value < 0 ? "≤" : "≥") : "") + textOf(value, 10);
  const ticks: { x: number; text: string }[] = [];
  for (const value of candidates(scale)) {
    const x = positioner(scale)(value) * (width - 1) + 0.5;
    if (ticks.every((tick) => Math.abs(tick.x - x) >= LABEL_PX)) ticks.push({ x, text: tickText(value) });
  }
  const from = scale.kind === "signed-log" ? -scale.high : scale.low;
  const label = `Colour scale from ${textOf(from, 3)} to ${textOf(scale.high, 3)}`;
  return (
    <div class="ramp" role="img" aria-label={label} ref={ref}>
      <canvas ref={canvas} height={1} />
      <svg width={width} height={16}>
        {ticks.map(({ x, text }) => (
          <g>
            <path class="tick" d={`M${x} 0v3`} />
            <text
              x={Math.max(text.length * 3, Math.min(x, width - text.length * 3))}
              y={14}
              text-anchor="middle"
            >
              {text}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}

/** A line in a halo of its opposite, which shows on any colour. */
export function Mark({ d }: { d: string }): VNode {
  return (
    <g>
      <path class="halo" d={d} />
      <path class="mark" d={d} />
    </g>
  );
}

/** A symbol, 12 pixels square, and what it means. */
export function Key({ text, children }: { text: string; children: ComponentChildren }): VNode {
  return (
    <span class="key">
      <svg width={12} height={12} aria-hidden="true">
        {children}
      </svg>
      {text}
    </span>
  );
}

interface LegendProps {
  scale: Scale | Categories;
  hasGaps?: boolean;
  /** More keys. */
  children?: ComponentChildren;
}

export function Legend({ scale, hasGaps, children }: LegendProps): VNode {
  return (
    <div class="legend">
      {scale.kind === "categories" ? (
        scale.names.map((name, index) => (
          <Key text={name}>
            <rect width={12} height={12} fill={categoryColour(index)} />
          </Key>
        ))
      ) : (
        <Ramp scale={scale} />
      )}
      {children}
      {hasGaps && (
        <Key text="no value">
          <path class="tick" d="M.5 .5h11v11H.5zM0 6l6-6M0 12L12 0M6 12l6-6" />
        </Key>
      )}
    </div>
  );
}
