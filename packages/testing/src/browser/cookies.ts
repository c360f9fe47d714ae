import { CookieJar, getPublicSuffix } from "tough-cookie";

function siteOf({ protocol, hostname }: URL): string {
  return protocol + (getPublicSuffix(hostname, { allowSpecialUseDomain: true, ignoreError: true }) ?? hostname);
}

/** A `SameSite` cookie is neither sent with nor set by a request from another site's page. */
function contextOf(url: URL, origin: string | undefined): { sameSiteContext: "strict" | "none" } {
  return { sameSiteContext: !origin || siteOf(new URL(origin)) === siteOf(url) ? "strict" : "none" };
}

/** One browser's cookies. `origin` is that of the page which makes the request. */
export class Cookies {
  readonly jar = new CookieJar();

  attach(headers: Headers, url: URL, origin: string | undefined): void {
    const cookie = this.jar.getCookieStringSync(url.href, contextOf(url, origin));
    if (cookie) headers.set("cookie", cookie);
  }

  store(headers: Headers, url: URL, origin: string | undefined): void {
    for (const cookie of headers.getSetCookie()) {
      this.jar.setCookieSync(cookie, url.href, { ...contextOf(url, origin), ignoreError: true });
    }
  }
}
