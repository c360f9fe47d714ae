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
}

/** A credential that is sent as it is, and cannot be renewed. */
export function fixedCredential(token: string): CredentialSource {
  return { token: async () => token, discard: () => false };
}
