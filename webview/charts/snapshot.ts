// Turns what a part of the page shows into a picture that stands alone, so that no view needs a second way to draw.
import type { ImageFormat } from "../../src/views/protocol";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const PNG_SCALE = 2;
/** Hints and actions, which mean nothing in a file. */
const LEFT_OUT = ".readout, .cursor, h2 .link";
const FONT = ["font-family", "font-size", "font-weight", "font-style"];
const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linejoin",
  "opacity",
  "shape-rendering",
];

type Attributes = Record<string, string | number>;

function set(element: Element, attributes: Attributes): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const make = (tag: string, attributes: Attributes): Element =>
  set(document.createElementNS(SVG, tag), attributes);

function styleOf(element: Element, names: string[]): Attributes {
  const style = getComputedStyle(element);
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));
}

/** A copy that carries the look which the style sheets gave it. */
function copyOf(drawing: Element): Element {
  const copy = document.createElementNS(SVG, drawing.localName);
  for (const { name, value } of drawing.attributes) {
    if (!/^(class|style|role|tabindex|aria-)/.test(name)) copy.setAttribute(name, value);
  }
  set(copy, styleOf(drawing, drawing.localName === "text" ? [...PAINT, ...FONT] : PAINT));
  for (const child of drawing.childNodes)
    copy.append(child instanceof Element ? copyOf(child) : child.cloneNode());
  return copy;
}

/** One element for each line that the browser broke the text into. */
function linesOf(text: Text, parent: Element): Element[] {
  const lines: { box: DOMRect; start: number; end: number }[] = [];
  const range = document.createRange();
  for (const { index, 0: word } of text.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const box = range.getBoundingClientRect();
    const last = lines.at(-1);
    if (last?.box.y === box.y) last.end = index + word.length;
    else lines.push({ box, start: index, end: index + word.length });
  }
  const look = {
    ...styleOf(parent, FONT),
    fill: getComputedStyle(parent).color,
    "dominant-baseline": "central",
  };
  return lines.map(({ box, start, end }) => {
    const line = make("text", { x: box.x, y: box.y + box.height / 2, ...look });
    line.textContent = text.data.slice(start, end);
    return line;
  });
}

const isClear = (colour: string): boolean => /^rgba\(.*, 0\)$/.test(colour);

function shapesOf(element: Element): Element[] {
  const style = getComputedStyle(element);
  if (element.matches(LEFT_OUT) || style.display === "none" || style.visibility === "hidden") return [];
  const { x, y, width, height } = element.getBoundingClientRect();
  if (element instanceof SVGElement)
    return [set(copyOf(element), { x, y, width, height, overflow: "visible" })];
  if (element instanceof HTMLCanvasElement) {
    return [make("image", { x, y, width, height, preserveAspectRatio: "none", href: element.toDataURL() })];
  }
  const [top, bottom, left] = [style.borderTopWidth, style.borderBottomWidth, style.borderLeftWidth].map(
    parseFloat,
  );
  const boxes = [
    { x, y, width, height, fill: style.backgroundColor },
    { x, y, width, height: top, fill: style.borderTopColor },
    { x, y: y + height - bottom, width, height: bottom, fill: style.borderBottomColor },
    { x, y, width: left, height, fill: style.borderLeftColor },
  ].filter((box) => box.width && box.height && !isClear(box.fill));
  const contents = [...element.childNodes].flatMap((child) =>
    child instanceof Text ? linesOf(child, element) : child instanceof Element ? shapesOf(child) : [],
  );
  return [...boxes.map((box) => make("rect", box)), ...contents];
}

function svgOf(figure: Element): string {
  figure.classList.add("whole");
  const { left, top } = figure.getBoundingClientRect();
  const [width, height] = [figure.scrollWidth, figure.scrollHeight].map((size) => size + 2 * MARGIN);
  const [x, y] = [left - MARGIN, top - MARGIN];
  const fill = getComputedStyle(figure).getPropertyValue("--vscode-editor-background");
  const svg = make("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  svg.append(make("rect", { x, y, width, height, fill }), ...shapesOf(figure));
  figure.classList.remove("whole");
  return new XMLSerializer().serializeToString(svg);
}

export async function snapshot(figure: Element, format: ImageFormat): Promise<Uint8Array> {
  const svg = svgOf(figure);
  if (format === "svg") return new TextEncoder().encode(svg);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
