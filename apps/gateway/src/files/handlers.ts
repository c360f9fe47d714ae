import type { RoutesOf } from "@quarters/tenant";
import { secretsOf } from "../auth/secrets.ts";
import type { Handlers } from "../router/handler.ts";
import { openLink, sealLink } from "./links.ts";
import { serveFile } from "./serve.ts";
import { receiveUpload } from "./upload.ts";

const DEFAULT_LINK_SECONDS = 300;

export const fileHandlers: Handlers<RoutesOf<"files">> = {
  "files.upload": (_input, { context, tenant }) => receiveUpload(context, tenant),

  "files.download": async (location, { context, tenant }) =>
    serveFile(context, await tenant.call("files.locate", location), "no-cache"),

  async "files.link"({ collection, id, field, body }, { context, tenant }) {
    const { ttl = DEFAULT_LINK_SECONDS } = body();
    const file = await tenant.call("files.locate", { collection, id, field });
    const exp = Math.ceil(Date.now() / 1000) + ttl;
    const path = `/files/${await sealLink(secretsOf(context.env), { file, exp })}`;
    return { url: new URL(path, context.req.url).href, path, expires_at: new Date(exp * 1000).toISOString() };
  },

  async "files.followLink"({ link }, { context }) {
    const { file, exp } = await openLink(secretsOf(context.env), link);
    return serveFile(context, file, `max-age=${Math.max(0, Math.floor(exp - Date.now() / 1000))}`);
  },
};
