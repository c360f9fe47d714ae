import { createClient, type RecordOf, type SessionUser } from "./quarters.ts";
import { COLUMNS, type Schema } from "./schema.ts";

/** Filled in when the page is bundled. The key is publishable, so anyone may see it. */
declare const QUARTERS: { baseUrl: string; clientKey: string };

type Card = RecordOf<Schema, "cards">;

const app = createClient<Schema>(QUARTERS);
const cards = app.collection("cards");

const find = <Found = HTMLElement>(selector: string, root: ParentNode = document): Found =>
  root.querySelector(selector) as Found;
const nameOf = (user: SessionUser | null): string => user?.display_name ?? user?.email?.split("@")[0] ?? "Someone";

function report(error?: unknown): void {
  find("#error").textContent = error instanceof Error ? error.message : "";
}

function attempt(work: Promise<unknown>): void {
  work.then(() => report(), report);
}

function cardElement(card: Card): Node {
  const element = find<HTMLTemplateElement>("#card").content.cloneNode(true) as DocumentFragment;
  find(".title", element).textContent = card.title;
  find(".author", element).textContent = card.author;
  for (const [selector, step] of Object.entries({ ".back": -1, ".forward": 1 })) {
    const status = COLUMNS[COLUMNS.indexOf(card.status) + step];
    find(selector, element).hidden = !status;
    find(selector, element).onclick = () => attempt(cards.update(card.id, { status }));
  }
  find(".delete", element).hidden = card._owner !== app.auth.user?.uid;
  find(".delete", element).onclick = () => attempt(cards.delete(card.id));
  return element;
}

function showCards(all: Card[]): void {
  for (const status of COLUMNS) {
    const own = all.filter((card) => card.status === status);
    find(`#${status} ul`).replaceChildren(...own.map(cardElement));
    find(`#${status} .count`).textContent = `${own.length}`;
  }
}

function showPeople(members: { uid: string | null; state: unknown }[]): void {
  // Someone with two tabs is two members.
  const names = new Map(members.map(({ uid, state }) => [uid, String(state)]));
  const items = [...names.values()].map((name) => Object.assign(document.createElement("li"), { textContent: name }));
  find("#people").replaceChildren(...items);
}

let open: { close(): void }[] = [];

function show(user: SessionUser | null): void {
  for (const subscription of open) subscription.close();
  open = [];
  showCards([]);
  showPeople([]);
  find("#welcome").hidden = user !== null;
  find("#board").hidden = find("#session").hidden = user === null;
  if (!user) return;
  open = [
    cards.live({ sort: "-updated_at", limit: 200 }, showCards, { onError: report }),
    app.channels.join("board", { state: nameOf(user), onPresence: showPeople, onError: report }),
  ];
}

find<HTMLFormElement>("#welcome").onsubmit = (event) => {
  event.preventDefault();
  const form = event.target as HTMLFormElement;
  const { name, email = "", password = "" } = Object.fromEntries(new FormData(form)) as Record<string, string>;
  const entering =
    event.submitter?.id === "sign-up"
      ? app.auth.signUp({ email, password, display_name: name?.trim() || undefined })
      : app.auth.logIn({ email, password });
  attempt(entering.then(() => form.reset()));
};

find<HTMLFormElement>("#add").onsubmit = (event) => {
  event.preventDefault();
  const input = find<HTMLInputElement>("#add input");
  const title = input.value.trim();
  if (!title) return;
  input.value = "";
  cards.create({ title, status: "todo", author: nameOf(app.auth.user) }).then(
    () => report(),
    (error) => {
      input.value ||= title;
      report(error);
    },
  );
};

find("#log-out").onclick = () => attempt(app.auth.logOut());
app.onConnectionChange((state) => {
  find("#connection").hidden = state !== "reconnecting";
});
app.auth.onChange(show);
show(app.auth.user);
