import { interpolateViridis, schemeRdBu, schemeYlGnBu } from "d3-scale-chromatic";
import type { Categories, Scale } from "../../src/views/protocol";

type Rgb = number[];

const rgb = (hex: string): Rgb => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));

/**
 * ColorBrewer's ramps and viridis, which the common kinds of colour blindness can tell apart.
 * Zero, or the lowest value, is near the background, so that it recedes.
 */
const RAMPS = {
  light: {
    signed: schemeRdBu[11].slice(1, -1).map(rgb).reverse(),
    plain: schemeYlGnBu[9].slice(0, -1).map(rgb),
  },
  dark: {
    signed: ["#b5e0f5", "#4393c3", "#22507f", "#1f2126", "#80302c", "#d6604d", "#fdc9a0"].map(rgb),
    plain: Array.from({ length: 9 }, (_, i) => rgb(interpolateViridis(i / 8))),
  },
};

/** Okabe and Ito's colours, then Paul Tol's muted ones. */
const CATEGORIES =
  "0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00 f0e442 332288 999933 882255 44aa99 bbbbbb 117733 aa4499 ddcc77"
    .split(" ")
    .map((hex) => rgb(`#${hex}`));

/** The steps of a ramp: more than the eye can tell apart. */
const LEVELS = 255;

export type Shade = keyof typeof RAMPS;

const clamp = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/** Where a value lies, from 0 to 1. Diverging goes by the square root, so that small errors show too. */
export function positioner({ kind, low, high }: Scale): (value: number) => number {
  const signed = (value: number, reach: number): number => 0.5 + (Math.sign(value) * clamp(reach)) / 2;
  if (kind === "sequential") return (value) => clamp((value - low) / (high - low));
  if (kind === "diverging") return (value) => signed(value, Math.sqrt(Math.abs(value) / high));
  const whole = kind === "log" ? Math.log(high / low) : Math.log1p(high / low);
  if (kind === "log") return (value) => clamp(Math.log(Math.abs(value) / low) / whole);
  return (value) => signed(value, Math.log(1 + Math.abs(value) / low) / whole);
}

function colourAt(position: number, { kind }: Scale, shade: Shade): Rgb {
  const ramp = RAMPS[shade][kind === "diverging" || kind === "signed-log" ? "signed" : "plain"];
  const along = position * (ramp.length - 1);
  const i = Math.min(Math.floor(along), ramp.length - 2);
  return ramp[i].map((from, channel) => Math.round(from + (along - i) * (ramp[i + 1][channel] - from)));
}

/** Red, green, blue and opacity for each colour, as a canvas holds them. */
const pixels = (colours: Rgb[]): Uint8ClampedArray<ArrayBuffer> =>
  new Uint8ClampedArray(colours.flatMap((colour) => [...colour, 255]));

const ramps: Partial<Record<string, Uint8ClampedArray<ArrayBuffer>>> = {};

export const rampOf = (scale: Scale, shade: Shade): Uint8ClampedArray<ArrayBuffer> =>
  (ramps[scale.kind + shade] ??= pixels(
    Array.from({ length: LEVELS }, (_, i) => colourAt(i / (LEVELS - 1), scale, shade)),
  ));

/** Gives the pixel of a value from a table, which is quick enough for a million cells. */
export function colouring(scale: Scale | Categories, shade: Shade): (value: number) => number {
  const table = new Int32Array(
    (scale.kind === "categories" ? pixels(CATEGORIES) : rampOf(scale, shade)).buffer,
  );
  if (scale.kind === "categories") return (index) => table[index % table.length];
  const positionOf = positioner(scale);
  return (value) => table[Math.round(positionOf(value) * (LEVELS - 1))];
}

/** Relative luminance, as WCAG 2 defines it. */
function luminance(colour: Rgb): number {
  const [red, green, blue] = colour.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Where black and white have the same contrast, 4.58 to 1. The better of the two never has less. */
const EVEN_LUMINANCE = Math.sqrt(0.05 * 1.05) - 0.05;

const css = (colour: Rgb): string => `rgb(${colour.join(" ")})`;

export function cellColours(
  value: number,
  scale: Scale,
  shade: Shade,
): { background: string; color: string } {
  const colour = colourAt(positioner(scale)(value), scale, shade);
  return { background: css(colour), color: luminance(colour) > EVEN_LUMINANCE ? "black" : "white" };
}

export const categoryColour = (index: number): string => css(CATEGORIES[index % CATEGORIES.length]);
