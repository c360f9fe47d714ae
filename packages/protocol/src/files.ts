/**
 * The limits on files.
 *
 * @example
 * if (file.size > FILE_LIMITS.bytes) warn();
 */
export const FILE_LIMITS = {
  bytes: 104_857_600,
  nameLength: 255,
  linkSeconds: 3600,
} as const;

/** An upload, and the value of a `file` field. */
export interface StoredFile {
  id: string;
  name: string;
  /** The media type that the uploader declared. */
  type: string;
  size: number;
}

/** An address that serves one file without a credential, for a short time. */
export interface FileLink {
  url: string;
  /** The same without the origin, for a client that reaches the server through a proxy. */
  path: string;
  expires_at: string;
}
