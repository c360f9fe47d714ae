import { FILE_LIMITS, failure, formatBytes, QuartersError } from "@quarters/protocol";
import { make, type PartInfo } from "multipasta";

const RUN_BYTES = 256 * 1024;
/** What a form may hold beside its file. */
const MAX_OTHER_BYTES = 64 * 1024;
const HOW = 'Send multipart/form-data, with one part named "file"';
const PARAMETER = /;\s*([\w*-]+)=(?:"((?:\\"|[^"])*)"|([^;\s]*))/g;
const MEDIA_TYPE = /^[a-z\d][\w!#$&^.+-]{0,126}\/[a-z\d][\w!#$&^.+-]{0,126}$/;

/** The file of a form. Its `content` ends only when the whole form has proved sound, and throws otherwise. */
export interface FilePart {
  name: string;
  type: string;
  content: AsyncIterable<Uint8Array>;
}

export function tooLarge(limit: number): QuartersError {
  const what = limit === FILE_LIMITS.bytes ? formatBytes(limit) : `${limit} bytes, the maxSize of its field`;
  return failure("too_large", `A file may take at most ${what}`);
}

function malformed(): QuartersError {
  return failure("bad_request", `The form is cut short or malformed. ${HOW}`);
}

/** A parameter of a part's `Content-Disposition`. The parser's own reading fails on any character past Latin-1. */
function parameterOf({ headers }: PartInfo, wanted: string): string | undefined {
  const parameters = String(headers["content-disposition"]).matchAll(PARAMETER);
  const [, , quoted, bare] = parameters.find(([, key]) => key?.toLowerCase() === wanted) ?? [];
  return quoted?.replaceAll('\\"', '"') ?? bare;
}

/** Drops any folder, and the characters that could make a name read as another, such as those that reverse text. */
function nameOf(given = ""): string {
  const name = given
    .replace(/^.*[/\\]/s, "")
    .replaceAll("%22", '"')
    .replace(/%0[AD]|[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "");
  if (name.length <= FILE_LIMITS.nameLength) return name || "file";
  throw failure("bad_request", `A file's name may have at most ${FILE_LIMITS.nameLength} characters`);
}

/**
 * Cuts a body anew, so that all before the file's content is in the first run and all after it in the last. The parser
 * loses its way when a chunk ends just after a boundary.
 */
async function* runsOf(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let [held, bytes] = [[] as Uint8Array[], 0];
  for await (const chunk of body) {
    held.push(chunk);
    bytes += chunk.byteLength;
    if (bytes < RUN_BYTES) continue;
    const run = Buffer.concat(held);
    yield run.subarray(0, -MAX_OTHER_BYTES);
    [held, bytes] = [[run.subarray(-MAX_OTHER_BYTES)], MAX_OTHER_BYTES];
  }
  yield Buffer.concat(held);
}

/** The file's headers, and then its content. */
async function* piecesOf(contentType: string, body: AsyncIterable<Uint8Array>): AsyncGenerator<PartInfo | Uint8Array> {
  const ready: (PartInfo | Uint8Array)[] = [];
  let [hasFile, isDone, otherBytes] = [false, false, 0];
  try {
    const parser = make({
      headers: { "content-type": contentType },
      isFile: () => true,
      onField() {},
      onFile(info) {
        if (parameterOf(info, "name") !== "file") return () => {};
        if (hasFile) throw failure("bad_request", `The form has several files. ${HOW}`);
        hasFile = true;
        ready.push(info);
        return (chunk) => {
          if (chunk) ready.push(chunk);
          otherBytes -= chunk?.byteLength ?? 0;
        };
      },
      onError() {
        throw malformed();
      },
      onDone() {
        isDone = true;
      },
    });
    for await (const run of runsOf(body)) {
      otherBytes += run.byteLength;
      parser.write(run);
      if (otherBytes > MAX_OTHER_BYTES) {
        throw failure("too_large", `A form may hold at most ${formatBytes(MAX_OTHER_BYTES)} beside its file. ${HOW}`);
      }
      yield* ready.splice(0);
    }
    parser.end();
  } catch (error) {
    throw error instanceof QuartersError ? error : malformed();
  }
  if (!isDone) throw malformed();
  yield* ready;
}

/** Reads a form as far as the start of its file. The rest is read only as fast as `content` is. */
export async function openFilePart(contentType: string, body: AsyncIterable<Uint8Array>): Promise<FilePart> {
  if (!/^multipart\/form-data\s*;/i.test(contentType)) throw failure("bad_request", HOW);
  const pieces = piecesOf(contentType, body);
  const info = (await pieces.next()).value as PartInfo | undefined;
  if (!info) throw failure("bad_request", `The form has no file. ${HOW}`);
  const type = MEDIA_TYPE.test(info.contentType) ? info.contentType : "application/octet-stream";
  const name = parameterOf(info, "filename*") ? info.filename : parameterOf(info, "filename");
  return { name: nameOf(name), type, content: pieces as AsyncIterable<Uint8Array> };
}
