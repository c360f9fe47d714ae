import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { Browser } from "../src/index.ts";

const [APP, API] = ["https://app.example.com", "https://api.example.com"];

/** A browser whose whole network is `answer`. */
function browse(answer: (request: Request) => ResponseInit) {
  const requests: Request[] = [];
  const fetch = async (url: string, init: RequestInit) => {
    requests.push(new Request(url, init));
    return new Response(null, answer(requests.at(-1)!));
  };
  return { browser: new Browser({ fetch }), fetch, requests, cookie: () => requests.at(-1)!.headers.get("cookie") };
}

const allow = (rules: Record<string, string>) =>
  Object.fromEntries(Object.entries(rules).map(([name, value]) => [`access-control-allow-${name}`, value]));

const json = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };

test.each<[RequestInit, Record<string, string>, string, string?]>([
  [{}, { origin: "*" }, "GET"],
  [{ method: "POST", body: "text" }, { origin: APP }, "POST"],
  [{}, {}, "GET", "Allow-Origin is missing"],
  [{}, { origin: API }, "GET", `Allow-Origin is ${API}`],
  [json, { origin: APP, headers: "Content-Type" }, "OPTIONS POST"],
  [json, { origin: APP }, "OPTIONS", "the header content-type"],
  [{ method: "DELETE" }, { origin: APP, methods: "PUT" }, "OPTIONS", "the method DELETE"],
  [{ method: "DELETE" }, { origin: APP, methods: "*" }, "OPTIONS DELETE"],
  [{ headers: { authorization: "a" } }, { origin: APP, headers: "*" }, "OPTIONS", "the header authorization"],
  [{ credentials: "include" }, { origin: "*", credentials: "true" }, "GET", "Allow-Origin is *"],
  [{ credentials: "include" }, { origin: APP }, "GET", "Allow-Credentials"],
])("CORS: %j against %j sends %s", async (init, rules, sent, refusal) => {
  const { browser, requests } = browse(() => ({ headers: allow(rules) }));
  const response = browser.context(APP).fetch(API, init);
  if (refusal) await expect(response).rejects.toThrow(refusal);
  else expect((await response).status).toBe(200);
  expect(requests.map(({ method }) => method).join(" ")).toBe(sent);
  expect(requests[0]!.headers.get("origin")).toBe(APP);
});

test("a page reads only the exposed headers of another origin", async () => {
  const headers = { ...allow({ origin: "*" }), "access-control-expose-headers": "ETag", etag: "1", hidden: "2" };
  const { fetch } = browse(() => ({ headers }));
  const browser = new Browser({ fetch, origin: APP });
  expect([...(await browser.fetch(API)).headers.keys()]).toEqual(["etag"]);
  expect((await browser.fetch("/own")).headers.get("hidden")).toBe("2");
});

test("cookies are kept over redirects, for one browser and one host", async () => {
  const redirect = { status: 303, headers: { location: "/home", "set-cookie": "id=ada; HttpOnly" } };
  const { browser, fetch, requests, cookie } = browse(({ url }) => (url.endsWith("/login") ? redirect : {}));
  expect((await browser.fetch(`${API}/login`, json)).url).toBe(`${API}/home`);
  expect([requests.at(-1)!.method, cookie(), browser.getCookie(API, "id")]).toEqual(["GET", "id=ada", "ada"]);
  await browser.fetch(APP);
  expect(cookie()).toBeNull();
  await new Browser({ fetch }).fetch(API);
  expect(cookie()).toBeNull();
  await expect(browse(() => redirect).browser.fetch(API)).rejects.toThrow("more than 20 redirects");
});

test.each<[string, RequestCredentials | undefined, string | null]>([
  [API, undefined, "lax=1; none=2"],
  [API, "omit", null],
  [APP, undefined, null],
  [APP, "include", "lax=1; none=2"],
  ["https://example.org", "include", "none=2"],
])("a page of %s with credentials %s sends %s", async (origin, credentials, sent) => {
  const { browser, cookie } = browse(() => ({ headers: allow({ origin, credentials: "true" }) }));
  browser.setCookie(API, "lax=1; SameSite=Lax");
  browser.setCookie(API, "none=2; SameSite=None; Secure");
  await browser.context(origin).fetch(API, { credentials });
  expect(cookie()).toBe(sent);
});

test("a socket's handshake carries the origin and the cookies", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = new Browser({ origin });
  browser.setCookie(origin, "id=ada");
  new browser.WebSocket("/socket");
  const [request, socket] = await once(server, "upgrade");
  socket.end("HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n");
  expect(request.headers).toMatchObject({ origin, cookie: "id=ada" });
});
