import type {
  MarketReply,
  MarketRequest,
  Problem,
  Prompt,
  Role,
  Source,
  Subject,
} from "../../views/protocol/market";
import type { Runner } from "../../jobs/runner";
import type { Analysed, AnsweredFile } from "../../jobs/market-jobs";
import { readRequest } from "./market-schemas";

/** What a study needs of VS Code. */
interface Surroundings {
  send: (reply: MarketReply) => void;
  /** The size comes first, so that a file that is too large is never read. */
  open: (uri: string) => Promise<{ size: number; read: () => PromiseLike<Uint8Array> }>;
  /** Undefined if the user dismisses the prompt, or the signal closes it. */
  ask: (prompt: Prompt, source: Source, signal: AbortSignal) => PromiseLike<string | undefined>;
  chooseFile: (title: string) => Promise<Source | undefined>;
  price: (expression: string) => void;
}

const SECOND_FILES = { chain: "A later day's option chain", history: "The stocks' leverage by year" };

/** The host's side of one tab: a file, what the user has said of it, and its analysis. */
export class Study {
  /** Undefined while the work goes on. */
  private analysed: Analysed | undefined;
  /** What is known meanwhile. */
  private early: Analysed | undefined;
  private isClosed = false;
  private running = new AbortController();
  /** The latest question of each kind about a chain. */
  private readonly queries = new Map<string, AbortController>();

  constructor(
    private readonly runner: Runner,
    private readonly host: Surroundings,
    public subject: Subject,
  ) {}

  /** A message that does not fit the protocol is dropped. */
  async receive(data: unknown): Promise<void> {
    const request = readRequest(data);
    const { subject } = this;
    switch (request?.kind) {
      case "ready":
        return this.sendStatus();
      case "cancel":
        if (this.analysed) return;
        this.stop();
        this.analysed = {
          problem: { role: "main", code: "cancelled", message: "The analysis was cancelled." },
        };
        return this.sendStatus();
      case "retry":
        return this.run();
      case "switch": {
        const analysis = subject.analysis === "chain" ? "history" : "chain";
        return this.run({ analysis, main: { ...subject.main, answers: {} } });
      }
      case "add-file": {
        const second = await this.host.chooseFile(SECOND_FILES[subject.analysis]);
        return second && !this.isClosed ? this.run({ ...this.subject, second }) : undefined;
      }
      case "remove-file":
        return this.run({ ...subject, second: undefined });
      case "correct":
        return this.correct(request.role, request.answers);
      case "expiry":
      case "look-up":
        return this.query(request);
      case "price":
        return this.host.price(request.expression);
    }
  }

  /** Reads the files afresh and analyses them. What they leave open is asked, unless `isQuiet`. */
  async run(subject = this.subject, isQuiet = false): Promise<void> {
    this.stop();
    const { signal } = (this.running = new AbortController());
    // A whole earlier picture says more than part of a new one, and keeps the page from jumping.
    const showsEarlier = this.analysed?.picture !== undefined;
    [this.subject, this.analysed, this.early] = [subject, undefined, undefined];
    this.sendStatus();
    const analysed = await this.analyse(subject, showsEarlier, signal).catch(
      ({ message }: Error): Analysed => ({
        problem: { role: "main", code: "unreadable", message },
      }),
    );
    if (signal.aborted) return;
    this.analysed = analysed;
    this.sendStatus();

    const { problem } = analysed;
    const source = problem && subject[problem.role];
    if (!source || !problem.question || isQuiet) return;
    const { question, role } = problem;
    const answer = await this.host.ask({ ...question, message: problem.message }, source, signal);
    if (answer && !signal.aborted) await this.correct(role, { [question.key]: answer });
  }

  close(): void {
    this.isClosed = true;
    this.stop();
  }

  private stop(): void {
    for (const work of [this.running, ...this.queries.values()]) work.abort();
  }

  private sendStatus(): void {
    const result = this.analysed && { ...this.analysed, packed: undefined };
    this.host.send({ kind: "status", subject: this.subject, result });
  }

  /** An empty answer takes an earlier one back. */
  private async correct(role: Role, changes: Source["answers"]): Promise<void> {
    const source = this.subject[role];
    if (!source) return;
    const given = Object.entries({ ...source.answers, ...changes }).filter(([, text]) => text.trim());
    await this.run({ ...this.subject, [role]: { ...source, answers: Object.fromEntries(given) } });
  }

  private async load(role: Role, source: Source, signal: AbortSignal): Promise<AnsweredFile | Problem> {
    const { uri, name, answers } = source;
    try {
      const { size, read } = await this.host.open(uri);
      const refusal = await this.runner.run("marketSize", { size, role }, { signal });
      return refusal ?? { name, answers, bytes: await read() };
    } catch (error) {
      return { role, code: "unreadable", message: `${name} could not be read. ${(error as Error).message}` };
    }
  }

  private async analyse(subject: Subject, showsEarlier: boolean, signal: AbortSignal): Promise<Analysed> {
    const main = await this.load("main", subject.main, signal);
    if ("code" in main) return { problem: main };
    const loaded = subject.second && (await this.load("second", subject.second, signal));
    const [second, problem] = loaded && "code" in loaded ? [undefined, loaded] : [loaded, undefined];
    const onProgress = (done: number, part?: unknown): void => {
      const early = showsEarlier || signal.aborted ? undefined : (part as Analysed | undefined);
      this.early = early ?? this.early;
      this.host.send({ kind: "progress", done, early: early?.picture });
    };
    const input = { analysis: subject.analysis, main, second };
    return { problem, ...(await this.runner.run("market", input, { signal, onProgress })) };
  }

  private async query(request: Extract<MarketRequest, { kind: "expiry" | "look-up" }>): Promise<void> {
    const { runner, host } = this;
    const { packed, picture } = this.analysed ?? this.early ?? {};
    if (!packed || picture?.kind !== "chain") return;
    if (request.kind === "expiry" && request.index >= picture.expiries.length) return;
    const work = new AbortController();
    this.queries.get(request.kind)?.abort();
    this.queries.set(request.kind, work);
    const options = { signal: work.signal };
    try {
      host.send(
        request.kind === "expiry"
          ? { kind: "expiry", picture: await runner.run("marketExpiry", { ...request, packed }, options) }
          : { kind: "found", found: await runner.run("marketLookUp", { ...request, packed }, options) },
      );
    } catch (error) {
      if (work.signal.aborted) return;
      this.analysed = { problem: { role: "main", code: "unreadable", message: (error as Error).message } };
      this.sendStatus();
    }
  }
}
