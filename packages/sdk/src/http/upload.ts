import type { Fetch } from "./wire.ts";

/** How much of an upload has been sent, in bytes. A stream has no `total`. */
export interface Progress {
  loaded: number;
  total?: number;
}

type Report = (progress: Progress) => void;

/** The part of `XMLHttpRequest` that an upload uses. */
interface Xhr {
  status: number;
  responseText: string;
  upload: { onprogress: ((event: Progress) => void) | null };
  onloadend: (() => void) | null;
  open(method: string, url: string): void;
  setRequestHeader(name: string, value: string): void;
  send(body: Blob): void;
  abort(): void;
}

interface Globals {
  XMLHttpRequest?: new () => Xhr;
  navigator?: { userAgent?: string };
}

/** A browser streams a request's body over HTTP/2 only, if at all, so there this is the one way to follow it. */
function sendWatched(request: Xhr, url: string, init: RequestInit, body: Blob, report?: Report): Promise<Response> {
  return new Promise((resolve, reject) => {
    request.open("POST", url);
    for (const [name, value] of new Headers(init.headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => report?.({ loaded, total: body.size });
    request.onloadend = () => {
      if (request.status === 0) reject(new Error("The upload failed"));
      else resolve(new Response(request.responseText || null, { status: request.status }));
    };
    init.signal?.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

function counted(body: Blob | ReadableStream<Uint8Array>, report: Report): ReadableStream<Uint8Array> {
  const [stream, total] = body instanceof Blob ? [body.stream(), body.size] : [body, undefined];
  let loaded = 0;
  const transform = (chunk: Uint8Array, controller: TransformStreamDefaultController<Uint8Array>): void => {
    controller.enqueue(chunk);
    loaded += chunk.byteLength;
    report({ loaded, total });
  };
  return (stream as ReadableStream<Uint8Array>).pipeThrough(new TransformStream({ transform }));
}

/** Makes of a `fetch` one that sends this body. */
export function sendBody(body: Blob | ReadableStream<Uint8Array>, report?: Report): (send: Fetch) => Fetch {
  const { XMLHttpRequest, navigator } = globalThis as unknown as Globals;
  return (send) => async (url, init) => {
    if (XMLHttpRequest && (report || !(body instanceof Blob))) {
      const blob = body instanceof Blob ? body : await new Response(body).blob();
      return report ? sendWatched(new XMLHttpRequest(), url, init, blob, report) : send(url, { ...init, body: blob });
    }
    // Unless redirects are errors, Node keeps a copy of the whole body to send again. Workers have no such mode.
    const redirect = navigator?.userAgent === "Cloudflare-Workers" ? "manual" : "error";
    return send(url, { ...init, redirect, body: report ? counted(body, report) : body, duplex: "half" } as RequestInit);
  };
}
