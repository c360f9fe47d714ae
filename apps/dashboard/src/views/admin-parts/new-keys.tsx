import type { CreatedTenant } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Snippet } from "../../ui/copy.tsx";
import { Dialog } from "../../ui/dialog.tsx";

interface NewKeysProps {
  /** The tenant or branch that they belong to. */
  owner: string;
  keys: CreatedTenant["keys"];
  onClose(): void;
}

export function NewKeys({ owner, keys, onClose }: NewKeysProps): ReactNode {
  return (
    <Dialog title={`The keys of ${owner}`} onClose={onClose}>
      <div className="dialog-body stack">
        <p>Copy them now. They cannot be shown again.</p>
        <div className="field">
          <h3>Secret key</h3>
          <Snippet text={keys.secret} what="the secret key" />
          <p className="hint">Can do everything. Keep it on a server.</p>
        </div>
        <div className="field">
          <h3>Publishable key</h3>
          <Snippet text={keys.publishable} what="the publishable key" />
          <p className="hint">Safe in a web page.</p>
        </div>
      </div>
      <div className="dialog-foot">
        <button type="button" className="button primary" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
