import { type ReactElement, useEffect, useState } from "react";
import { orError } from "../../base/errors.ts";
import { SAFE_LINK_LENGTH } from "../../formats/links/link.ts";
import { toPlainLink } from "../../formats/links/plain-link.ts";
import { copyText } from "../browser/download.ts";
import { linkView, shareLink } from "../state/navigation.ts";
import { downloadDocument } from "../state/saving.ts";
import { workspace } from "../state/workspace.ts";

export function Links({ copying }: { copying?: Promise<boolean> }): ReactElement {
  const [link] = useState(() => orError(shareLink));
  const [message, setMessage] = useState("Copying…");
  const { document } = workspace.get();
  const plain = location.href.split("#")[0] + toPlainLink(document, linkView());
  const refused = "The browser did not allow copying. Select the address and copy it.";
  useEffect(() => {
    copying?.then((isCopied) => setMessage(isCopied ? "Link copied. It holds the whole schedule." : refused));
  }, [copying]);
  const isLong = typeof link !== "string" || link.length > SAFE_LINK_LENGTH;
  return (
    <div className="form share">
      <p role="status">{typeof link === "string" ? message : link.message}</p>
      {typeof link === "string" && (
        <input readOnly aria-label="Address" value={link} onFocus={({ target }) => target.select()} />
      )}
      {isLong && (
        <>
          <p className="note warning">
            This is too long for many chat and mail programs, which would cut it short. Send the file instead.
          </p>
          <button type="button" className="button" onClick={() => downloadDocument()}>
            Download the file
          </button>
        </>
      )}
      {plain.length <= SAFE_LINK_LENGTH && (
        <>
          <hr />
          <p className="note">The plain form can be edited by hand. It holds this one rule, without names or data.</p>
          <div className="row">
            <input readOnly aria-label="Plain address" value={plain} onFocus={({ target }) => target.select()} />
            <button
              type="button"
              className="button"
              onClick={async () => setMessage((await copyText(plain)) ? "Plain link copied." : refused)}
            >
              Copy plain
            </button>
          </div>
        </>
      )}
    </div>
  );
}
