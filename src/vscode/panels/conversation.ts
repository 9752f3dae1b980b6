import type { PricerCode } from "../../jobs/code-jobs";
import type { Answer, HostMessage, Preset, Request, SavedState, Scene } from "../../views/protocol";
import type { ReadChain, Runner } from "../../jobs/runner";
import { mayCallMarket } from "../../language/market/look-up";
import { readMessage, readSavedState } from "./schemas";
import type { Preferences } from "../../views/scene/spec";

/** A picture that comes sooner than this needs no coarse one before it, which would only flicker. */
const SKETCH_AFTER_MS = 80;

/** What a conversation needs of VS Code. */
interface Surroundings {
  preferences: () => Preferences;
  /** The text of the function that a scene measures, if it measures one. */
  codeOf?: (scene: Scene) => Promise<PricerCode | undefined>;
  readChain?: ReadChain;
  send: (message: HostMessage) => void;
  copy: (text: string) => Promise<void>;
  save: (name: string, make: () => Promise<Uint8Array>) => Promise<void>;
}

/** The host's side of one page. Each page has its own, so that none can disturb another. */
export class Conversation {
  private running: AbortController | undefined;
  private inspecting: AbortController | undefined;
  /** How long the last answer took, which is the best guess for the next edit. */
  private lastMs = 0;
  private latest: Request | undefined;
  /** Kept until the page asks for it, since a hidden page hears nothing. */
  private opening: Scene | undefined;
  private presets: Preset[] | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly host: Surroundings,
  ) {}

  /** A message that does not fit the protocol is dropped. */
  async receive(data: unknown): Promise<void> {
    const { host, runner } = this;
    const message = readMessage(data);
    switch (message?.kind) {
      case "ready":
        // A page that has loaded again numbers its requests from the start.
        this.stop();
        this.presets ??= await runner.run("presets", undefined);
        return this.sendOpen(readSavedState(message.saved));
      case "show":
        return this.show(message);
      case "inspect":
        return this.inspect(message.source);
      case "copy":
        return host.copy(message.text);
      case "export": {
        const { scene, format } = message;
        const make = async (): Promise<Uint8Array> =>
          runner.run(
            "export",
            { scene, format, ...host.preferences(), code: await host.codeOf?.(scene) },
            { readChain: host.readChain },
          );
        return host.save(`vollens-${scene.view}.${format}`, make);
      }
      case "save":
        return host.save(`vollens-${message.view}.${message.format}`, () => Promise.resolve(message.bytes));
    }
  }

  open(source: string, options: Scene["options"] = {}): void {
    this.opening = { view: "grid", source, options };
    this.sendOpen();
  }

  get measuresCode(): boolean {
    return this.latest?.scene.options.pricer !== undefined;
  }

  get readsMarket(): boolean {
    return mayCallMarket(this.latest?.scene.source ?? "");
  }

  /** For when the settings or a file have changed. Only the page knows what it has come to show. */
  refresh(): void {
    this.host.send({ kind: "stale" });
  }

  stop(): void {
    this.running?.abort();
    this.latest = undefined;
  }

  private sendOpen(saved?: SavedState): void {
    const { opening, presets } = this;
    if (!presets) return;
    this.host.send({
      kind: "open",
      current: opening?.view ?? saved?.current ?? "grid",
      scenes: [...(saved?.scenes ?? []), ...(opening ? [opening] : [])],
      chosen: saved?.chosen,
      presets,
    });
  }

  private async show(request: Request): Promise<void> {
    const { id, scene, edits } = request;
    if (scene.source === this.opening?.source) this.opening = undefined;
    this.stop();
    this.latest = request;
    const running = (this.running = new AbortController());
    const { signal } = running;
    const send = (message: HostMessage): void => void (signal.aborted || this.host.send(message));
    const { defaults, digits } = this.host.preferences();
    const input = { scene, edits, defaults, digits, code: await this.host.codeOf?.(scene) };
    const { readChain } = this.host;
    let isSlow = false;
    const onProgress = (done: number): void => void (isSlow && send({ kind: "progress", id, done }));
    const sketch = async (): Promise<void> => {
      isSlow = true;
      onProgress(0);
      // The whole job fails as its sketch does, and says why.
      const view = await this.runner.run("sketch", input, { signal, readChain }).catch(() => undefined);
      if (view) send({ kind: "sketch", id, view });
    };
    const [start, expectedMs] = [performance.now(), edits.length ? this.lastMs : 0];
    const timer = setTimeout(() => void sketch(), expectedMs > 2 * SKETCH_AFTER_MS ? 0 : SKETCH_AFTER_MS);
    const answer = await this.runner
      .run("view", input, { signal, onProgress, readChain })
      .catch((error: Error): Answer => ({ fault: { message: error.message } }));
    clearTimeout(timer);
    if (!signal.aborted) this.lastMs = performance.now() - start;
    const needsHost =
      isSlow || this.measuresCode || mayCallMarket(answer.fault ? "" : answer.view.scene.source);
    send({ kind: "answer", id, answer, basis: needsHost ? undefined : { defaults, digits } });
    // A sketch that is still on its way must not follow the answer.
    running.abort();
  }

  /** One cell at a time, so that a picture need not carry the reason for every gap. */
  private async inspect(source: string): Promise<void> {
    this.inspecting?.abort();
    const { signal } = (this.inspecting = new AbortController());
    const { defaults } = this.host.preferences();
    const code = this.latest && (await this.host.codeOf?.(this.latest.scene));
    const outcome = await this.runner
      .run("inspect", { source, defaults, code }, { signal, readChain: this.host.readChain })
      .catch((error: Error) => ({ error }));
    if (signal.aborted) return;
    const found = outcome.error
      ? { reason: outcome.error.message }
      : { estimate: outcome.fields.estimate, exact: outcome.fields.exact };
    this.host.send({ kind: "inspection", inspection: { source, ...found } });
  }
}
