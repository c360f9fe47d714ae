import type { Endpoint, HttpRequest } from "./types.ts";

/** Sends one request that is not timed, and gives its JSON answer. */
export async function send<Answer>({ url, headers }: Endpoint, { method, path, body }: HttpRequest): Promise<Answer> {
  const response = await fetch(`${url}${path}`, {
    method,
    headers: { ...headers, "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}
