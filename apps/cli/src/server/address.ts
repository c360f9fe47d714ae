import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { CliError, codeOf, messageOf } from "../cli-error.ts";

/** Tries an address before workerd does, whose own complaints are hard to read. Gives the host as an IP address. */
export async function checkAddress(host: string, port: number): Promise<string> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, host), "listening");
    return (probe.address() as AddressInfo).address;
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE") throw portInUse(host, port);
    throw new CliError(`Cannot listen on ${host}, port ${port} (${messageOf(error)}). Check HOST and PORT.`);
  } finally {
    await new Promise((closed) => probe.close(closed));
  }
}

export function portInUse(host: string, port: number): CliError {
  return new CliError(`Port ${port} on ${host} is in use. Stop what is using it, or set PORT to another.`);
}

/** The URL at which this machine reaches a server that listens on an IP address. */
export function localUrl(ip: string, port: string): string {
  const host = ip === "0.0.0.0" ? "127.0.0.1" : ip === "::" ? "::1" : ip;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
