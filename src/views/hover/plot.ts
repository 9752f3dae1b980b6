import { base64 } from "../../text/base64";
import { measureOf } from "../../language/assist/describe";
import { formatInput } from "../../text/format";
import type { Curve } from "../../language/evaluation";

/** An image in a hover cannot read the theme's variables, so it has colours for each kind of theme. */
const COLOURS = {
  dark: { line: "#4daafc", text: "#b5b5b5", axis: "#5a5a5a", mark: "#ffb454" },
  light: { line: "#005fb8", text: "#555555", axis: "#bbbbbb", mark: "#c24e00" },
};

export type Shade = keyof typeof COLOURS;

const [WIDTH, HEIGHT] = [200, 112];
const [TOP, RIGHT, BOTTOM] = [22, WIDTH - 5, HEIGHT - 16];
const MOST_POINTS = 200;

const escapeXml = (text: string): string =>
  text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

function svgOf({ label, over, x, y, far, inPercent, mark }: Curve, shade: Shade): string | undefined {
  const stride = Math.ceil(x.length / MOST_POINTS);
  const pointsOf = (line: Float64Array): number[][] =>
    Array.from({ length: Math.ceil(x.length / stride) }, (_, i) => [x[i * stride], line[i * stride]]).sort(
      ([a], [b]) => a - b,
    );
  // A gap parts the two lines.
  const points = far ? [...pointsOf(y), [NaN, NaN], ...pointsOf(far)] : pointsOf(y);
  const heights = [...points.map(([, height]) => height), mark?.y ?? NaN].filter(Number.isFinite);
  const [left, right] = [points[0][0], points[points.length - 1][0]];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  if (heights.length < 3 || left === right || !Number.isFinite(high - low + right - left)) return undefined;

  // Rounding noise on a flat line is not a shape.
  const isFlat = high - low <= 1e-9 * Math.abs(high);
  const levels = (isFlat ? [high] : [high, low]).map((level) => ({
    level,
    text: formatInput(level, inPercent ? "percent" : "plain", 3),
  }));
  const margin = 8 + 5.8 * Math.max(...levels.map(({ text }) => text.length));
  const across = (value: number): string =>
    (margin + ((value - left) / (right - left)) * (RIGHT - margin)).toFixed(1);
  const down = (value: number): number =>
    Math.round(10 * (BOTTOM - 4 - (isFlat ? 0.5 : (value - low) / (high - low)) * (BOTTOM - 4 - TOP))) / 10;
  const path = points.map(([at, height], i) =>
    Number.isNaN(height)
      ? ""
      : `${i && !Number.isNaN(points[i - 1][1]) ? "L" : "M"}${across(at)} ${down(height)}`,
  );
  const text = (at: number, height: number, anchor: string, content: string): string =>
    `<text x="${at}" y="${height}" text-anchor="${anchor}">${escapeXml(content)}</text>`;
  const colours = COLOURS[shade];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="10" fill="${colours.text}">`,
    `<path d="M${margin} ${TOP - 4}V${BOTTOM}H${RIGHT}" fill="none" stroke="${colours.axis}"/>`,
    `<path d="${path.join("")}" fill="none" stroke="${colours.line}" stroke-width="1.6" stroke-linejoin="round"/>`,
    mark && Number.isFinite(mark.y)
      ? `<circle cx="${across(mark.x)}" cy="${down(mark.y)}" r="3" fill="${colours.mark}"/>`
      : "",
    text(margin, 10, "start", label),
    ...levels.map(({ level, text: content }) => text(margin - 4, down(level) + 3, "end", content)),
    text(margin, HEIGHT - 3, "start", formatInput(left, measureOf(over), 3)),
    text((margin + RIGHT) / 2, HEIGHT - 3, "middle", over),
    text(RIGHT, HEIGHT - 3, "end", formatInput(right, measureOf(over), 3)),
    "</svg>",
  ].join("");
}

/** An `<img>` of the curve, or undefined if there is too little of it to draw. */
export function plotImage(curve: Curve, shade: Shade): string | undefined {
  const svg = svgOf(curve, shade);
  const address = svg && `data:image/svg+xml;base64,${base64(new TextEncoder().encode(svg))}`;
  const description = escapeXml(`${curve.label} against ${curve.over}`);
  return address && `<img src="${address}" width="${WIDTH}" height="${HEIGHT}" alt="${description}">`;
}
