// Watches a run of the file, and keeps what each call came to.
import type { Span } from "../../language/problems";
import type { Word } from "../../language/syntax";
import { dottedName, type Form, type FormOf } from "../form";
import { type Call, type Code, Module, type Observer, type Place, Routine } from "../interpreter/context";
import { attempt } from "../interpreter/forks";
import { Written } from "../interpreter/members";
import { cellOf } from "../interpreter/names";
import { lenient } from "../interpreter/natives";
import { translateOwnCall } from "../known/own-call";
import { type Evaluator, KnownPricer, type Translated } from "../known/pricers";
import type { Signature } from "../known/signatures";
import type { Dialect } from "../languages/dialects";
import { doubtOf, Unknown, type Value } from "../values/value";
import { Account } from "./account";
import { claimAfter, fieldAfter, mayBeInequality } from "./call-text";
import type { FoundCall, KnownCall } from "./found";
import { countBelow, type Lines } from "./lines";
import { endOf, masked, type Mention, mentionsIn } from "./mentions";
import { closureOf, userCall } from "./user-call";
import type { Closure } from "../interpreter/functions";

export interface Site {
  call: FoundCall;
  /** Whether the program reaches it. What it came to elsewhere counts only if not. */
  isLive: boolean;
  /** The user's function that it calls. */
  closure?: Closure;
}

export interface Setting {
  text: string;
  dialect: Dialect;
  lines: Lines;
  evaluator: Evaluator;
  signatures: Signature[];
  mentions: Mention[];
  asides: Map<Form, Mention>;
}

const VARIES = "changes from one time to the next, in a loop or between calls";

const inputsOf = (call: FoundCall): string =>
  call.kind === "known" ? call.standalone : JSON.stringify([call.inputs, call.value]);

export class Sites implements Observer {
  /** By where the call's name ends. */
  readonly all = new Map<number, Site>();
  private mode: "live" | "exploring" | "deaf" = "live";
  private readonly fragments = new WeakMap<Place["scope"], Map<number, Code | undefined>>();
  /** A library's call that is being read from a comment. */
  private aside: Mention | undefined;

  constructor(private readonly setting: Setting) {}

  /** From now on the code is only run. */
  close(): void {
    this.mode = "deaf";
  }

  explore(work: () => void): void {
    const { mode } = this;
    if (mode === "deaf") return;
    this.mode = "exploring";
    try {
      work();
    } finally {
      this.mode = mode;
    }
  }

  intercept(node: FormOf<"call">): ((callee: Value, place: Place) => Value) | undefined {
    const mention = node.args.length ? undefined : this.mentionAt(node);
    if (mention)
      return (callee, place) =>
        lenient((_, call) => this.maskedCall(mention, callee, { ...call, scope: place.scope }));
    const written = dottedName(node.callee);
    if (!written || !this.setting.signatures.length) return undefined;
    return (callee, place) => {
      const row = this.setting.signatures.find(({ path }) => isMeant(path, written, callee, place));
      return row ? new KnownPricer([row], this.setting.evaluator, () => callee) : callee;
    };
  }

  called(call: Call, callee: Value, result: Value | undefined): void {
    if (!(callee instanceof Routine) || !this.hears(call)) return;
    const { node } = call;
    const named = node.kind === "call" ? node.callee : node;
    const isKnown = callee instanceof KnownPricer;
    const earlier = this.all.get(named.end);
    if (earlier && (earlier.isLive ? this.mode !== "live" : false)) return;
    if (earlier?.call.unknown.length && earlier.isLive === (this.mode === "live")) return;
    const closure = isKnown ? undefined : closureOf(callee, call);
    if (!closure && !(isKnown && callee.latest)) return;
    const span = { start: named.start, end: node.end, bracket: named.end };
    const account = new Account(call, this.setting.lines, span.start);
    if (node.kind === "call") for (const { value } of node.args) account.noteAll(value);
    if (closure) this.keep(userCall(span, closure, call, result, account), closure);
    else if (isKnown && callee.latest) {
      const mention =
        this.aside?.bracket === this.mentionAt(node as FormOf<"call">, true)?.bracket
          ? this.aside
          : undefined;
      const hasField = mention !== undefined && /^blsprice\(/.test(callee.latest.translation.source);
      this.keep(this.knownCall(span, callee.latest, account, hasField, mention?.setting === "prose"));
    }
  }

  passed(place: Place): void {
    const mention = this.setting.asides.get(place.node);
    if (!mention || !this.hears(place)) return;
    if (mention.isOurs) return void this.ownCall(mention, place);
    if (mention.setting !== "prose") return;
    const { text } = this.setting;
    const { start, name, written } = mention;
    this.aside = mention;
    this.explore(() =>
      this.evaluate({ start, end: endOf(mention), text: text.slice(start, name) + written }, place, true),
    );
    this.aside = undefined;
  }

  private hears({ frame }: Place): boolean {
    return (
      this.mode === "live" || (this.mode === "exploring" && (frame.explores || this.aside !== undefined))
    );
  }

  private mentionAt({ callee, end }: FormOf<"call">, isAny = false): Mention | undefined {
    const { mentions } = this.setting;
    const outer = mentions.at(
      Math.max(countBelow(mentions.length, (i) => mentions[i].name, callee.end) - 1, 0),
    );
    const mention =
      outer &&
      [outer, ...outer.nested].find(({ name, bracket }) => name < callee.end && callee.end <= bracket);
    return mention && (isAny || mention.isOurs) && mention.bracket < end ? mention : undefined;
  }

  /** A call that looks like ours is the user's if they have a function of that name. */
  private maskedCall(mention: Mention, callee: Value, call: Call): Value {
    if (!(callee instanceof Written))
      return this.setting.evaluator.valueOf(this.ownCall(mention, call), call);
    const code = this.compiled(
      { start: mention.name, end: endOf(mention), text: mention.written },
      call,
      mention,
    );
    return code ? code(call.frame) : call.scope.unknown(call.node, "is something that VolLens cannot read");
  }

  private ownCall(mention: Mention, place: Place, outer = mention): Translated {
    const { text, lines, evaluator } = this.setting;
    const { name: start, bracket, written } = mention;
    const { setting, passage } = outer;
    const account = new Account(place, lines, start);
    const preamble = text.slice(Math.max(passage, start - 2000), outer.name);
    const translated = translateOwnCall(written, {
      language: place.scope.module.language.name,
      isCode: setting === "code",
      variable: (name) => account.variable(name),
      evaluationOf: (value) => evaluator.evaluationOf(value),
      evaluate: (part) =>
        this.evaluate(
          { text: part.text, start: start + part.start, end: start + part.end },
          place,
          false,
          account,
        ),
      read: (name) => {
        if (assigns(preamble, name))
          return new Unknown(name, "is assigned in this comment or string, which is not run");
        account.note(name);
        const value = place.scope.compile({ kind: "name", name, start, end: start + name.length })(
          place.frame,
        );
        const isText = /^(?:prose|other)$/.test(place.scope.module.language.name);
        return isText && doubtOf(value) ? new Unknown(name, "has no value here") : value;
      },
    });
    if (this.hears(place)) {
      const isClosed = written.endsWith(")");
      this.keep(
        this.knownCall(
          { start, end: endOf(mention), bracket },
          translated,
          account,
          isClosed,
          isClosed && setting === "prose",
        ),
      );
      if (mention === outer) for (const inner of mention.nested) this.ownCall(inner, place, outer);
    }
    return translated;
  }

  /** A piece of the text, read by itself in the host's language. Our calls in it are masked, but for `spared`. */
  private compiled(part: Word, { scope }: Place, spared?: Mention, account?: Account): Code | undefined {
    const cache = this.fragments.get(scope) ?? new Map<number, Code | undefined>();
    this.fragments.set(scope, cache);
    if (cache.has(part.start) && !account) return cache.get(part.start);
    const whole = { start: spared ? spared.bracket - spared.name + 1 : 0, end: part.text.length };
    const text = masked(
      part.text,
      { ...whole, start: 0 },
      mentionsIn(part.text, [whole], this.setting.dialect, new Set()),
    );
    const forms = scope.module.language.read(`(${text});`, part.start - 1);
    const [only] = forms;
    if (forms.length === 1) account?.noteAll(only);
    if (!cache.has(part.start))
      cache.set(
        part.start,
        forms.length === 1 && only.kind !== "opaque"
          ? scope.compile({ ...part, kind: "block", body: [only] })
          : undefined,
      );
    return cache.get(part.start);
  }

  private evaluate(part: Word, place: Place, isKnownOnly: boolean, account?: Account): Value {
    const code = this.compiled(part, place, undefined, account);
    const before = isKnownOnly && this.all.size;
    const outcome = code && attempt(code, place.frame);
    if (before !== false)
      for (const [bracket, { call }] of [...this.all].slice(before))
        if (call.kind === "user") this.all.delete(bracket);
    const reason = outcome?.raised
      ? `raises ${outcome.raised.kind}`
      : "is not something that VolLens can work out";
    return outcome && !outcome.raised
      ? outcome.value
      : new Unknown(part.text.replace(/\s+/g, " ").slice(0, 40), reason);
  }

  private knownCall(
    span: Span & { bracket: number },
    { translation, doubts }: Translated,
    account: Account,
    hasField: boolean,
    mayClaim: boolean,
  ): KnownCall {
    const { text, dialect } = this.setting;
    const field = hasField ? fieldAfter(text, span.end) : "";
    let claim = mayClaim ? claimAfter(text, span.start, span.end + field.length) : undefined;
    if (claim && dialect.family === "other" && mayBeInequality(text, span.start, claim.text))
      claim = undefined;
    const end = span.end + field.length + (claim?.text.length ?? 0);
    return {
      kind: "known",
      ...span,
      ...translation,
      end,
      claim: claim && { start: end - claim.number.length, end },
      source: translation.source + field + (claim?.text ?? ""),
      standalone: translation.standalone + field,
      origins: account.origins,
      unknown: account.explain(doubts),
    };
  }

  /** A call that is reached several times with different inputs has no one value. */
  private keep(call: FoundCall, closure?: Closure): void {
    const isLive = this.mode === "live";
    const earlier = this.all.get(call.bracket);
    if (!earlier || (isLive && !earlier.isLive))
      return void this.all.set(call.bracket, { call, isLive, closure });
    if (earlier.isLive !== isLive || earlier.call.unknown.length) return;
    if (!call.unknown.length && inputsOf(call) === inputsOf(earlier.call)) return;
    const changed = call.origins.filter(({ name, value }) =>
      earlier.call.origins.some((one) => one.name === name && one.value !== value),
    );
    const unknown = call.unknown.length
      ? call.unknown
      : changed.length
        ? changed.map(({ name, line }) => ({ name, reason: VARIES, line }))
        : [{ name: "An input", reason: VARIES }];
    earlier.call = { ...call, unknown, ...(call.kind === "user" && { value: undefined }) };
  }
}

/** Whether a comment sets a name itself, so that the code's value is not the one meant. */
function assigns(comment: string, name: string): boolean {
  const target = name.replace(/[$.]/g, "\\$&");
  return (
    comment.includes(name) &&
    new RegExp(
      String.raw`^[\s#%/*>.'"]*(?:[\w ,]{0,80}[ ,])?${target}(?:,[\w ,]{0,80})? *(?:=(?!=)|<-)`,
      "m",
    ).test(comment)
  );
}

/** Whether a signature's name means the callee: as written, or through an import. A parameter or a method is another. */
function isMeant(path: string, written: string, callee: Value, { scope, frame }: Place): boolean {
  const [head] = written.split(".");
  const holder = cellOf(head, scope, frame)?.value;
  if (path === written || path.replaceAll(".", "_") === written)
    return written.includes(".") || !doubtOf(holder)?.reason.startsWith("is a parameter");
  const imported = holder === undefined ? undefined : doubtOf(callee)?.path;
  if (imported) return !imported.includes("(") && `.${imported}`.endsWith(`.${path}`);
  return (
    callee instanceof Written &&
    !callee.isMethod &&
    callee.name === path &&
    (holder === callee || holder instanceof Module)
  );
}
