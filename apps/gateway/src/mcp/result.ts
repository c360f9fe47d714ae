import type { CallToolResult } from "@modelcontextprotocol/server";
import { failure, formatBytes, LIMITS, type Problem } from "@quarters/protocol";
import { type Reply, textOf } from "@quarters/tenant";
import type { Tool } from "./tool.ts";

/** Room for the largest record. */
const ANSWER_BYTES = LIMITS.bodyBytes;
const TOO_LARGE = `A tool's answer may take at most ${formatBytes(ANSWER_BYTES)}`;

/** Text alone: a client would parse `structuredContent` into doubles, and round the big integers in it. */
function textResult(text: string, isError = false): CallToolResult {
  return { content: [{ type: "text", text }], isError };
}

export function refusedResult(problem: Problem): CallToolResult {
  return textResult(JSON.stringify(problem), true);
}

function fits({ body }: Reply): boolean {
  if (typeof body !== "string") return (body as Uint8Array).byteLength <= ANSWER_BYTES;
  return 3 * body.length <= ANSWER_BYTES || new TextEncoder().encode(body).byteLength <= ANSWER_BYTES;
}

export function resultOf({ listing }: Tool, reply: Reply): CallToolResult {
  if (fits(reply)) return textResult(textOf(reply), reply.status >= 400);
  if (reply.status >= 400) {
    const { errors, detail, ...problem } = JSON.parse(textOf(reply)) as Problem;
    return refusedResult({ ...problem, detail: detail.slice(0, 2000) });
  }
  if (listing.annotations?.readOnlyHint)
    throw failure("too_large", `${TOO_LARGE}. Ask for less, with limit, fields or expand`);
  // The write has committed. An error would have the assistant repeat it.
  const omitted = `The call ran, so do not repeat it. Its answer is left out. ${TOO_LARGE}`;
  const outcomes: { status: number }[] | undefined =
    listing.name === "batch" ? JSON.parse(textOf(reply)).results : undefined;
  return textResult(JSON.stringify({ omitted, results: outcomes?.map(({ status }) => ({ status })) }));
}
