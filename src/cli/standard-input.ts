import { decodeText, utf16Order } from "../text/decode";
import { UsageError } from "./command";

const MAX_HELD_BYTES = 20_000_000;

/** The bytes as they arrive, with UTF-16 turned into UTF-8, whose line ends are single bytes. */
async function* narrowed(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let wide: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of input) {
    if (start) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length < 2) continue;
      const order = utf16Order(start);
      [wide, start] = [order && new TextDecoder(order), undefined];
    }
    yield wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk;
  }
  if (start) yield start;
}

/** The text in runs of whole lines, as they arrive. */
export async function* wholeLines(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of narrowed(input)) {
    const end = Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r")) + 1;
    if (end) {
      yield decodeText(Buffer.concat([...held, chunk.subarray(0, end)]));
      [held, size] = [[], 0];
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
    if (size > MAX_HELD_BYTES)
      throw new Error("The input has 20 MB with no line of text. Send shorter lines.");
  }
  yield decodeText(Buffer.concat(held));
}

/** Each line that is not blank or a comment, without waiting for the next. */
export async function* standardInput(): AsyncGenerator<string> {
  if (process.stdin.isTTY)
    throw new UsageError("eval needs an expression, or lines of them on standard input.");
  for await (const text of wholeLines(process.stdin))
    yield* text.split(/\r\n?|\n/).filter((line) => !/^\s*(#|$)/.test(line));
}
