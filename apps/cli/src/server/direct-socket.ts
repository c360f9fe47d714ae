import { randomBytes } from "node:crypto";
import { CoreHeaders, HOST_CAPNP_CONNECT, Runtime } from "miniflare";

let hardened = false;

/**
 * Makes Miniflare's direct sockets safe to expose to a network. Miniflare intends them for other local Workers, which
 * it trusts in
 * two ways, and has no option for either. The version is pinned, and test/worker.test.ts checks both changes.
 *
 * - It lets the caller set `request.cf` through a header. With no such header configured, workerd fills in
 *   `request.cf.clientIp` from the connection instead.
 * - A CONNECT to a well-known host name opens an RPC session with the Worker. That name becomes a random one, of the
 *   same length because the configuration is already encoded.
 */
export function hardenDirectSockets(): void {
  if (hardened) return;
  hardened = true;

  Object.assign(CoreHeaders, { CF_BLOB: undefined });

  const { updateConfig } = Runtime.prototype;
  Runtime.prototype.updateConfig = function (this: Runtime, config, ...rest) {
    const secret = randomBytes(HOST_CAPNP_CONNECT.length).toString("hex").slice(0, HOST_CAPNP_CONNECT.length);
    // A complete string value ends in a zero byte; an occurrence inside a script's source does not.
    const value = `${HOST_CAPNP_CONNECT}\0`;
    for (let at = config.indexOf(value); at !== -1; at = config.indexOf(value, at)) config.write(secret, at);
    return updateConfig.call(this, config, ...rest);
  };
}
