import type { ReactElement } from "react";
import type { Failure } from "../../queries/answer.ts";

/** What a panel shows in place of an answer that is yet to come, or cannot be had. */
export function Unavailable({ failure }: { failure?: Failure }): ReactElement {
  const [place] = failure?.diagnostics ?? [];
  if (!failure) return <p className="panel-line note">Working…</p>;
  return (
    <p className="panel-line note">
      {place ? `This needs a working rule. See the problem on line ${place.line}.` : failure.message}
    </p>
  );
}
