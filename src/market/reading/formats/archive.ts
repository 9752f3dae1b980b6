// The parts of a zip, and the elements of their XML.
import { Unzip, UnzipInflate } from "fflate/browser";
import { decode, Parser } from "saxen";
import { MarketError, type Progress } from "../../data";
import { refuseLargeWorkbook } from "../limits";

/** Deflate packs at most 1,032 to 1, so one step unpacks at most 17 MB past the limit. */
const STEP = 1 << 14;
const ELEMENTS_PER_REPORT = 5000;

const damaged = (): MarketError =>
  new MarketError("unreadable", "The workbook is damaged or cut short. Save or download it again.");

/** The text of each part whose path fits, by that path in lower case. The sizes that a zip declares are not trusted. */
export function unpack(bytes: Uint8Array, wanted: RegExp, progress: Progress): Map<string, string> {
  const parts = new Map<string, string>();
  let [size, unfinished] = [0, 0];
  const zip = new Unzip((entry) => {
    const path = entry.name.replaceAll("\\", "/").toLowerCase();
    if (!wanted.test(path)) return;
    const decoder = new TextDecoder();
    unfinished++;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      refuseLargeWorkbook((size += chunk.length));
      parts.set(path, (parts.get(path) ?? "") + decoder.decode(chunk, { stream: !isLast }));
      if (isLast) unfinished--;
    };
    entry.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    progress(0);
    try {
      zip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    } catch (error) {
      throw error instanceof MarketError ? error : damaged();
    }
  }
  if (unfinished) throw damaged();
  return parts;
}

export type Attributes = Partial<Record<string, string>>;

/** By an element's name without its prefix. Each is called as the element closes, with the text inside it. */
type Visitors = Partial<Record<string, (attributes: Attributes, text: string, parent: string) => void>>;

export function visitXml(xml: string | undefined, visitors: Visitors, progress: Progress): void {
  const parser = new Parser();
  const open: { name: string; attributes?: Attributes }[] = [];
  let [text, count] = ["", 0];
  parser.on("openTag", (tag, attributes) => {
    if (++count % ELEMENTS_PER_REPORT === 0) progress(0);
    const name = tag.slice(tag.indexOf(":") + 1);
    if (open.push({ name, attributes: Object.hasOwn(visitors, name) ? attributes() : undefined }) > 100)
      throw damaged();
    text = "";
  });
  parser.on("text", (part) => (text += decode(part)));
  parser.on("cdata", (part) => (text += part));
  parser.on("closeTag", () => {
    const { name = "", attributes } = open.pop() ?? {};
    if (attributes) visitors[name]?.(attributes, text, open.at(-1)?.name ?? "");
  });
  parser.on("error", () => {
    throw damaged();
  });
  if (xml) parser.parse(xml);
}
