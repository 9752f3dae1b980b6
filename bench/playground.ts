import type { Frame } from "playwright-core";
import { Workbench } from "../scripts/vscode/workbench";
import { probe } from "./host/probe";
import { printTable } from "./report";

const grid = (call: string, count: number): string =>
  `${call}, S=100, T=0.02..2 count ${count}, K=61..160 count ${count}, σ=30%)`;

/** Each with how many times to move its slider. */
const CASES: [string, string, number][] = [
  ["Corrado-Miller, 100 × 100", grid("iv_error(method=corrado-miller", 100), 100],
  ["exact volatility, 100 × 100", grid("iv_error(method=exact", 100), 60],
  ["Li, with gaps, 100 × 100", grid("iv_error(method=li", 100), 60],
  ["CEV by Sankaran, 100 × 100", grid("cev_error(method=sankaran", 100), 60],
  ["CEV by Sankaran, 300 × 300", grid("cev_error(method=sankaran", 300), 15],
  ["Corrado-Miller, 1000 × 1000", grid("iv_error(method=corrado-miller", 1000), 5],
];
const CHANGES = 1000;
const STAGES = 4;

/**
 * Runs in the page. Moves the slider of σ just after a frame, and gives the milliseconds until the first new
 * picture is drawn, until the whole one is, and until the end of the frame that shows it.
 */
async function slide(slider: HTMLInputElement, times: number): Promise<number[][]> {
  const timings: number[][] = [];
  for (let i = 0; i < times; i++) {
    const shown = document.querySelector(".means dd")?.getAttribute("title");
    const start = performance.now();
    slider.value = String(20 + ((slider.valueAsNumber - 19) % 30));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const drawn: number[] = [];
    // The canvas is painted in the task that changes the figures, before any observer hears of it.
    await new Promise<void>((resolve) => {
      const observer = new MutationObserver(() => {
        if (document.querySelector(".means dd")?.getAttribute("title") === shown) return;
        drawn.push(performance.now() - start);
        if (document.querySelector(".caption .warning")) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document.body, { subtree: true, attributes: true, childList: true });
    });
    await new Promise(requestAnimationFrame);
    // A task queued from a frame's callback runs once that frame is drawn.
    await new Promise((resolve) => setTimeout(resolve));
    timings.push([drawn[0], drawn[drawn.length - 1], performance.now() - start]);
  }
  return timings;
}

async function show(frame: Frame, source: string): Promise<void> {
  const field = frame.getByRole("textbox", { name: "Expression" });
  await field.fill("1");
  await frame.locator(".value").waitFor();
  await field.fill(source);
  await frame.locator(".figure:has(.plot):not(:has(.caption .warning))").waitFor();
}

const milliseconds = (time: number): string => `${time.toFixed(0)} ms`;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
const quantile = (times: number[], share: number): string =>
  milliseconds(times.toSorted((a, b) => a - b)[Math.floor(times.length * share)]);

export async function benchPlayground(): Promise<void> {
  const workbench = await Workbench.open();
  try {
    const askHost = await probe(workbench);
    await askHost();
    await workbench.runCommand("VolLens: Open Playground");
    const frame = await workbench.playground("tab");
    const move = (times: number): Promise<number[][]> =>
      frame.getByRole("slider", { name: "σ slider" }).evaluate(slide, times);

    const speeds = [
      [
        "From a slider to the picture",
        "drawn",
        "90th percentile",
        "frame over",
        "first drawn",
        "host blocked",
      ],
    ];
    for (const [name, source, times] of CASES) {
      await askHost();
      await show(frame, source);
      const timings = await move(times);
      const [first, whole, framed] = [0, 1, 2].map((i) => timings.map((timing) => timing[i]));
      const { blockedMs } = await askHost();
      speeds.push([
        name,
        quantile(whole, 0.5),
        quantile(whole, 0.9),
        quantile(framed, 0.5),
        quantile(first, 0.5),
        milliseconds(blockedMs),
      ]);
    }
    printTable(speeds);

    await show(frame, CASES[0][1]);
    const { page } = workbench;
    // A frame has a session only if it has a process of its own.
    const session = await page
      .context()
      .newCDPSession(frame)
      .catch(() => page.context().newCDPSession(page));
    const memory = [["Memory after changes", "host's heap", "host's resident set", "page's heap"]];
    for (let stage = 0; stage <= STAGES; stage++) {
      await move(stage ? CHANGES / STAGES : 20);
      const { heap, resident } = await askHost();
      await session.send("HeapProfiler.collectGarbage");
      const { usedSize } = await session.send("Runtime.getHeapUsage");
      memory.push([String((stage * CHANGES) / STAGES), ...[heap, resident, usedSize].map(megabytes)]);
    }
    printTable(memory);
  } finally {
    await workbench.close();
  }
}
