// @module-tag slow
import { download, resealed } from "../backups/kit.ts";
import { connect } from "../realtime/socket.ts";
import { fuzz } from "./kit.ts";
import { AGGREGATE, BATCHES, BOOK, CSV, FRAMES, IMPORTED, QUERIES, SCHEMAS, URL_QUERIES } from "./samples.ts";

const isAccepted = ({ status }: { status: number }) => status < 300;

for (const [format, schema] of Object.entries(SCHEMAS)) {
  fuzz(`a schema as ${format}`, 300, async ({ admin, user, send, json }) => async () => {
    if (!isAccepted(await send(admin, "PUT", "/admin/schema?allowDataLoss=true", json(schema)))) return false;
    // What was accepted must also work.
    await send(admin, "GET", "/admin/schema/source");
    await send(user, "GET", "/schema");
    const booking = JSON.stringify({ guest_id: "reader", leaves: "2030-01-01", deposit: 11 });
    if ("relationships" in schema) await send(admin, "POST", "/data/bookings", booking);
    else await send(user, "POST", "/data/book", JSON.stringify(BOOK));
    return true;
  });
}

fuzz("a query as JSON", 250, async ({ user, send, json, pick, below }) => async () => {
  const [route, query] = below(4) ? ["_query", pick(QUERIES)] : ["_aggregate", AGGREGATE];
  return isAccepted(await send(user, "POST", `/data/book/${route}`, json(query)));
});

fuzz("a query in a URL", 200, async ({ user, send, text, pick }) => async () => {
  return isAccepted(await send(user, "GET", `/data/book?${text(pick(URL_QUERIES))}`));
});

fuzz("a cursor", 120, async ({ user, send, json, text, pick, below }) => {
  const queries = [{ sort: "-price,title,big" }, { sort: "at,sold" }, { search: "tides" }];
  const pages = await Promise.all(queries.map((query) => user.query("book", { ...query, limit: 1 })));
  return async () => {
    const query = pick(queries);
    const { next } = pages[queries.indexOf(query)];
    const parts = JSON.parse(Buffer.from(next, "base64url").toString());
    const cursor = below(5) ? Buffer.from(json(parts)).toString("base64url") : text(next);
    return isAccepted(await send(user, "POST", "/data/book/_query", JSON.stringify({ ...query, cursor })));
  };
});

fuzz("an operation or a batch", 250, async ({ user, send, json, pick, below }) => async () => {
  if (below(2)) return isAccepted(await send(user, "POST", "/batch", json(pick(BATCHES))));
  const [method, path] = below(2) ? ["POST", "/data/book"] : ["PATCH", "/data/book/b1"];
  return isAccepted(await send(user, method, path, json(BOOK)));
});

fuzz("a socket frame", 150, async ({ admin, user, judge, json, bytes, pick, below }) => {
  const [asUser, asAdmin] = [await connect(user), await connect(admin)];
  await asAdmin.join("room");
  return async () => {
    const valid = pick(FRAMES);
    // The schema opens no channel to users.
    const [who, socket] = valid.id === "room" ? [admin, asAdmin] : [user, asUser];
    const frame = below(20) ? json(valid) : bytes(JSON.stringify(valid));
    socket.raw.send(frame);
    const answers = await socket.drain();
    judge(who, `${frame}`, JSON.stringify(answers));
    return answers.every(({ type }) => type !== "error");
  };
});

const IMPORT_OPTIONS = ["", "", "onError=skip", "onConflict=id", "dryRun=true"];

fuzz("a CSV import", 120, async ({ admin, send, bytes, pick }) => async () => {
  return isAccepted(await send(admin, "POST", `/data/book/_import?${pick(IMPORT_OPTIONS)}`, bytes(CSV), "text/csv"));
});

fuzz("an NDJSON or JSON import", 120, async ({ admin, send, json, pick, below }) => async () => {
  const rows = [JSON.stringify(BOOK), json(IMPORTED)];
  const [type, file] = below(3) ? ["x-ndjson", rows.join("\n")] : ["json", `[${rows}]`];
  const answer = await send(admin, "POST", `/data/book/_import?${pick(IMPORT_OPTIONS)}`, file, `application/${type}`);
  await send(admin, "GET", "/data/book?sort=-created_at&limit=2");
  return isAccepted(answer);
});

fuzz("an uploaded backup", 60, async ({ admin, send, judge, json, bytes, below }) => {
  const file = await download(admin, (await admin.post("/admin/backups")).id);
  let changed = "";
  function changeLine(section: string) {
    const lines = section.trimEnd().split("\n");
    const at = below(lines.length);
    changed = json(JSON.parse(lines[at] as string));
    return `${lines.with(at, changed).join("\n")}\n`;
  }
  return async () => {
    const upload = await send(
      admin,
      "POST",
      "/admin/backups/upload",
      below(6) ? resealed(file, changeLine) : bytes(file),
    );
    if (!isAccepted(upload)) return false;
    const path = `/admin/backups/${upload.body.id}`;
    const restore = await admin.send("POST", `${path}/restore`);
    judge(admin, `A restore with ${changed}`, restore.text);
    const list = await admin.send("GET", "/data/book?expand=author,editors");
    judge(admin, `A list after ${changed}`, list.text);
    const write = await admin.send("PATCH", "/data/book/b0", { pages: { $inc: 1 } });
    judge(admin, `A write after ${changed}`, write.text);
    await admin.del(path);
    return isAccepted(restore);
  };
});
