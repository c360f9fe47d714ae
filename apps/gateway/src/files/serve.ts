import { failure } from "@quarters/protocol";
import type { LocatedFile } from "@quarters/tenant";
import type { RequestContext } from "../http/env.ts";
import { commonHeaders, respondError } from "../http/respond.ts";

/** What a browser shows without running anything. All else is saved. */
const INLINE_TYPES = /^(image\/(png|jpeg|gif|webp|avif)|(audio|video)\/[\w.-]+|text\/plain)$/;

/** RFC 6266: the name percent-encoded, and in plain ASCII for a client that cannot read that. */
function dispositionOf({ name, type }: LocatedFile): string {
  const plain = name.replace(/[^ -~]|["\\%/;]/gu, "_");
  const encoded = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  return `${INLINE_TYPES.test(type) ? "inline" : "attachment"}; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

/** One range of bytes, empty when the file has none of them. Several ranges or a malformed one get the whole file. */
function rangeOf(header: string | undefined, size: number): { offset: number; length: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? "") ?? [];
  if ((!first && !last) || (first && last && Number(first) > Number(last))) return undefined;
  const offset = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  return { offset, length: Math.max(0, end - offset) };
}

/** Answers with a file from R2. `freshness` is the part of `Cache-Control` that says how long it may be reused. */
export async function serveFile(context: RequestContext, file: LocatedFile, freshness: string): Promise<Response> {
  const { req, env } = context;
  // A file's content never changes.
  const etag = `"${file.id}"`;
  const headers: Record<string, string> = {
    ...commonHeaders(context),
    "accept-ranges": "bytes",
    "cache-control": `private, no-transform, ${freshness}`,
    "content-security-policy": "sandbox",
    "x-content-type-options": "nosniff",
    etag,
    vary: "origin",
  };
  const cachedTags = req.header("if-none-match");
  if (cachedTags === "*" || cachedTags?.includes(etag)) return new Response(null, { status: 304, headers });

  const range = (req.header("if-range") ?? etag) === etag ? rangeOf(req.header("range"), file.size) : undefined;
  if (range?.length === 0) {
    const problem = failure("range_not_satisfiable", `The range lies outside the file's ${file.size} bytes`);
    const refusal = respondError(problem, context);
    refusal.headers.set("content-range", `bytes */${file.size}`);
    return refusal;
  }
  const object = await (req.raw.method === "HEAD" ? env.STORAGE.head(file.key) : env.STORAGE.get(file.key, { range }));
  if (!object) throw failure("not_found", "This file is no longer stored");
  headers["content-type"] = file.type;
  headers["content-disposition"] = dispositionOf(file);
  headers["content-length"] = String(range?.length ?? file.size);
  if (range) headers["content-range"] = `bytes ${range.offset}-${range.offset + range.length - 1}/${file.size}`;
  return new Response((object as Partial<R2ObjectBody>).body, { status: range ? 206 : 200, headers });
}
