import type { VNode } from "preact";
import { ANALYSES } from "../../src/views/protocol/market";
import { ChainView } from "./chain";
import { HistoryView } from "./history";
import { PageContext, post, usePage } from "./host";
import { Reading, Trouble } from "./reading";

/** More would push the result out of sight. */
const WARNINGS_IN_SIGHT = 3;

function Warnings({ warnings }: { warnings: string[] }): VNode {
  const all = warnings.map((warning) => <p class="warning">{warning}</p>);
  const rest = all.splice(WARNINGS_IN_SIGHT);
  return (
    <>
      {all}
      {rest.length > 0 && (
        <details>
          <summary>More warnings ({rest.length})</summary>
          {rest}
        </details>
      )}
    </>
  );
}

export function App(): VNode | null {
  const page = usePage();
  const { subject, result: { picture, problem, secondFindings } = {}, progress } = page;
  if (!subject) return null;
  const { analysis, main, second } = subject;
  const isBusy = progress !== undefined;
  return (
    <PageContext.Provider value={page}>
      <main class="market">
        {isBusy && <progress aria-label="Analysing" value={progress} />}
        <header>
          <h1>
            {main.name} <span>{ANALYSES[analysis]}</span>
          </h1>
          {isBusy && <span class="note">Analysing… {Math.round(100 * progress)}%</span>}
          <button class="link" onClick={() => post({ kind: isBusy ? "cancel" : "retry" })}>
            {isBusy ? "Cancel" : "Read again"}
          </button>
        </header>
        <div class="sources">
          <Reading key={analysis} role="main" source={main} subject={subject} findings={picture?.findings} />
          {second && <Reading role="second" source={second} subject={subject} findings={secondFindings} />}
        </div>
        <div class="report" aria-busy={isBusy && !page.isEarly}>
          {problem && <Trouble key={problem.message} {...{ subject, problem }} />}
          {picture && <Warnings warnings={picture.warnings} />}
          {picture && picture.kind !== "history" && <ChainView picture={picture} />}
          {picture?.kind === "history" && <HistoryView picture={picture} />}
        </div>
      </main>
    </PageContext.Provider>
  );
}
