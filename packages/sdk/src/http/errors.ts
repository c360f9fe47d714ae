import { excerpt, type Problem, QuartersError } from "@quarters/protocol";

const TITLES = {
  network: "Network error",
  timeout: "Timed out",
  aborted: "Aborted",
  bad_response: "Unexpected answer",
} as const;

/** A failure that the server did not put into words. Its status is 0 where no answer came. */
export function clientFailure(code: keyof typeof TITLES, detail: string, cause?: unknown, status = 0): QuartersError {
  return new QuartersError({ status, code, title: TITLES[code], detail }, cause === undefined ? undefined : { cause });
}

export function aborted(signal: AbortSignal): QuartersError {
  return clientFailure("aborted", "The call was aborted", signal.reason);
}

/** For an answer that did not come from Quarters, such as a proxy's error page. */
export function badResponse({ status }: Response, text: string): QuartersError {
  const isRedirect = status === 0 || (status >= 300 && status < 400);
  const detail = isRedirect
    ? "The server answered with a redirect. Set baseUrl to the address that it leads to"
    : `The server answered ${status}, but not as Quarters does: ${excerpt(text)}`;
  return clientFailure("bad_response", detail, undefined, status);
}

function isProblem(body: unknown): body is Problem {
  const { code, detail } = (body ?? {}) as Partial<Problem>;
  return typeof code === "string" && typeof detail === "string";
}

/** `Retry-After` holds seconds or a date. */
function secondsToWait(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** The error for an answer that is no success. */
export function refusal(response: Response, text: string, body: unknown): QuartersError {
  const problem = isProblem(body) ? body : badResponse(response, text).problem;
  const retryAfter = secondsToWait(response.headers.get("retry-after"));
  return new QuartersError({ ...problem, status: response.status, ...(retryAfter !== undefined && { retryAfter }) });
}
