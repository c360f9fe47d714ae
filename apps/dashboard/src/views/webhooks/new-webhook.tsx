import type { WebhookEvent } from "@quarters/sdk";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { Snippet } from "../../ui/copy.tsx";
import { Dialog, FormDialog } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { useCollections } from "../../ui/schema-queries.ts";
import { Choices } from "../logic/choices.tsx";

const EVENTS: WebhookEvent[] = ["create", "update", "delete"];
const HINT = "With none ticked, it gets all.";

const VERIFY = `import { Webhook } from "standardwebhooks";

const headers = Object.fromEntries(request.headers);
const event = new Webhook(secret).verify(await request.text(), headers);`;

export function NewWebhook({ onClose }: { onClose(): void }): ReactNode {
  const app = useApp();
  const names = useCollections().data?.map(({ collection }) => collection) ?? [];
  const [url, setUrl] = useState("");
  const [collections, setCollections] = useState<string[]>([]);
  const [events, setEvents] = useState<WebhookEvent[]>([]);
  const create = useAction(
    () =>
      app.admin.webhooks.create({
        url,
        collections: collections.length > 0 ? collections : undefined,
        events: events.length > 0 ? events : undefined,
      }),
    { invalidates: ["webhooks"] },
  );
  if (create.data) {
    return (
      <Dialog title="The signing secret" shape="wide" onClose={onClose}>
        <div className="dialog-body stack">
          <p>Copy it now. It cannot be shown again.</p>
          <Snippet text={create.data.secret} what="the secret" />
          <p>Your endpoint checks each message with it:</p>
          <Snippet text={VERIFY} what="the code" />
        </div>
      </Dialog>
    );
  }
  return (
    <FormDialog title="New webhook" submit="Create webhook" action={create} onClose={onClose}>
      <Field label="URL">
        {(props) => (
          <input
            {...props}
            type="url"
            required
            placeholder="https://example.com/hook"
            value={url}
            onChange={(event) => setUrl(event.target.value)}
          />
        )}
      </Field>
      <Choices legend="Collections" hint={HINT} names={names} chosen={collections} onChange={setCollections} />
      <Choices legend="Events" hint={HINT} names={EVENTS} chosen={events} onChange={setEvents} />
    </FormDialog>
  );
}
