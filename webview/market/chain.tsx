import type { VNode } from "preact";
import type { ChainPicture, SmilesPicture } from "../../src/views/protocol/market";
import { Approximations, Arbitrages, PricingErrors } from "./chain-errors";
import { Expiry } from "./chain-expiry";
import { SurfaceView } from "./chain-surface";
import { count, tally } from "./text";

export function ChainView({ picture }: { picture: SmilesPicture | ChainPicture }): VNode {
  const { quotes, used, skipped, expiries } = picture;
  return (
    <>
      <div class="summary">
        <p>
          <b>
            {count(used)} of {count(quotes)} quotes used
          </b>
          , in {expiries.length} {expiries.length > 1 ? "expiries" : "expiry"}.
          {used < quotes && ` Skipped: ${tally(skipped)}.`}
        </p>
        <p class="note">{picture.kind === "chain" ? picture.notes.join(" ") : "Fitting the models…"}</p>
      </div>
      <Expiry picture={picture} />
      {picture.kind === "chain" && (
        <>
          <SurfaceView picture={picture} />
          <PricingErrors titles={picture.models} tables={picture.errorTables} />
          <Arbitrages {...picture.arbitrage} />
          {picture.approximations.length > 0 && <Approximations errors={picture.approximations} />}
        </>
      )}
    </>
  );
}
