import type { Endpoint, HttpRequest, Json } from "./types.ts";

/** Sends one request through `fetch`, and gives its JSON answer. A body of bytes goes as it is. */
export async function send<Answer = Json>(endpoint: Endpoint, request: HttpRequest): Promise<Answer> {
  const { method, path, body, headers } = request;
  const response = await fetch(`${endpoint.url}${path}`, {
    method,
    headers: { "content-type": "application/json", ...endpoint.headers, ...headers },
    body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}

export function bearer(url: string, credential: string): Endpoint {
  return { url, headers: { authorization: `Bearer ${credential}` } };
}

/** Makes `count` things, a few at a time. */
export async function makeMany<Made>(count: number, make: (n: number) => Promise<Made>): Promise<Made[]> {
  const made: Made[] = [];
  while (made.length < count) {
    const length = Math.min(10, count - made.length);
    made.push(...(await Promise.all(Array.from({ length }, (_, at) => make(made.length + at)))));
  }
  return made;
}
