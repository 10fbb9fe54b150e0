// Shows the link that holds the open work.
import { useMemo } from "preact/hooks";

import { CopyButton } from "../controls/copy_button";
import { Dialog } from "../controls/dialog";
import { counted } from "../controls/wording";
import { linkToWork } from "../work/opening";

const safeLength = 8000;

export function ShareDialog({ onClose }: { onClose: () => void }) {
  const link = useMemo(linkToWork, []);
  return (
    <Dialog title="Share" onClose={onClose}>
      <div class="stack">
        <p>The link holds the files, the input, the settings and the view. No server ever sees them.</p>
        <label class="field">
          Link
          <input
            readOnly
            autofocus
            value={link}
            onFocus={(event) => event.currentTarget.setSelectionRange(0, link.length, "backward")}
          />
        </label>
        {link.length > safeLength && (
          <p class="faint">
            It has {counted(link.length, "character")}. Some mail and chat programs cut so long a link: send it in a
            file.
          </p>
        )}
        <div class="actions">
          <CopyButton text={link} label="Copy the link" isPrimary />
        </div>
      </div>
    </Dialog>
  );
}
