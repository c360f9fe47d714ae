/**
 * Where a client gets the credential that it sends.
 *
 * @example
 * const credentials: CredentialSource = { token: () => vault.read("quarters"), discard: () => false };
 */
export interface CredentialSource {
  /** The credential to send now. It is asked for before every try. */
  token(): Promise<string>;
  /** Hears that the server refused this credential. True when `token` may now give a better one. */
  discard(token: string): boolean;
  /** Differs for each log-in. A call that began under one is never repeated under another. */
  readonly login?: string;
}

/** A credential that is sent as it is, and cannot be renewed. */
export function fixedCredential(token: string): CredentialSource {
  return { token: async () => token, discard: () => false };
}
