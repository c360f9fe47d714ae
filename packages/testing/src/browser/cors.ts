/** What a preflight asked for. */
export interface Preflight {
  url: string;
  method: string;
  headers: string[];
}

/** A page that makes a request to another origin. */
export interface CrossOrigin {
  origin: string;
  hasCredentials: boolean;
}

const SIMPLE_METHODS = ["GET", "HEAD", "POST"];
const SIMPLE_HEADERS = ["accept", "accept-language", "content-language"];
const SIMPLE_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data|text\/plain)\s*(;|$)/i;
const ALWAYS_EXPOSED = /^(cache-control|content-(language|length|type)|expires|last-modified|pragma)$/;

function isSimple([name, value]: [string, string]): boolean {
  if (value.length > 128) return false;
  if (name === "range") return /^bytes=\d+-\d*$/.test(value);
  return name === "content-type" ? SIMPLE_TYPE.test(value) : SIMPLE_HEADERS.includes(name);
}

/** A real browser logs the reason and hides it from the page. Here the error includes it, which helps in tests. */
function blocked({ origin }: CrossOrigin, reason: string): TypeError {
  return new TypeError(`Failed to fetch: CORS blocked a request from ${origin}, since ${reason}`);
}

function lists(response: Response, header: string, name: string, { hasCredentials }: CrossOrigin): boolean {
  const text = response.headers.get(`access-control-${header}`) ?? "";
  const entries = (header === "allow-methods" ? text : text.toLowerCase()).split(",").map((entry) => entry.trim());
  return entries.includes(name) || (entries.includes("*") && !hasCredentials && name !== "authorization");
}

/** The preflight that a request needs, if any. */
export function preflightOf(url: URL, method: string, given: Headers): Preflight | undefined {
  const headers = [...given].filter((header) => !isSimple(header)).map(([name]) => name);
  return headers.length > 0 || !SIMPLE_METHODS.includes(method) ? { url: url.href, method, headers } : undefined;
}

export function checkOrigin({ headers }: Response, page: CrossOrigin): void {
  const allowed = headers.get("access-control-allow-origin");
  if (allowed !== page.origin && (allowed !== "*" || page.hasCredentials)) {
    throw blocked(page, `Access-Control-Allow-Origin is ${allowed ?? "missing"}`);
  }
  if (page.hasCredentials && headers.get("access-control-allow-credentials") !== "true") {
    throw blocked(page, "Access-Control-Allow-Credentials is not true");
  }
}

export function checkPreflight(response: Response, { method, headers }: Preflight, page: CrossOrigin): void {
  if (!response.ok) throw blocked(page, `the preflight answered ${response.status}`);
  checkOrigin(response, page);
  if (!SIMPLE_METHODS.includes(method) && !lists(response, "allow-methods", method, page)) {
    throw blocked(page, `the method ${method} is not allowed`);
  }
  const refused = headers.find((name) => !lists(response, "allow-headers", name, page));
  if (refused) throw blocked(page, `the header ${refused} is not allowed`);
}

/** The headers that a page's script may read. */
export function exposedHeaders(response: Response, page: CrossOrigin | undefined): [string, string][] {
  return [...response.headers].filter(
    ([name]) =>
      name !== "set-cookie" && (!page || ALWAYS_EXPOSED.test(name) || lists(response, "expose-headers", name, page)),
  );
}
