import { type ReactElement, useState } from "react";
import { orError } from "../../base/errors.ts";
import { Popover } from "../../ui/Popover.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { copyText } from "../browser/download.ts";
import { shareLink } from "../state/navigation.ts";

const Links = preloaded(async () => (await import("./Links.tsx")).Links);

export function Share(): ReactElement {
  const [copying, setCopying] = useState<Promise<boolean>>();
  // Within the click itself, since Safari allows the clipboard nowhere else.
  const copy = (): void => {
    const link = orError(shareLink);
    setCopying(typeof link === "string" ? copyText(link) : undefined);
  };
  return (
    <Popover label="Share link" className="button primary" onOpen={copy}>
      {() => <Links copying={copying} />}
    </Popover>
  );
}
