import type { SchemaResult, SchemaVersion } from "@quarters/protocol";
import type { CollectionSchema } from "@quarters/schema/validate";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/** What `save` takes. */
export interface SaveSchemaOptions extends CallOptions {
  /** Gives the same answer, and changes nothing. */
  dryRun?: boolean;
  allowDataLoss?: boolean;
  /** The change fails with `version_mismatch` unless the stored schema has this version. */
  version?: number;
}

/**
 * The tenant's schema, for an admin.
 *
 * @example
 * const { changes } = await app.admin.schema.save(schema, { dryRun: true });
 */
export class SchemaResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** The fields of every collection. */
  get(options?: CallOptions): Promise<{ version: number; data: CollectionSchema[] }> {
    // The protocol does not depend on the schema package, so it declares only the outline of a collection.
    return this.#client.get("/admin/schema", undefined, options) as Promise<{
      version: number;
      data: CollectionSchema[];
    }>;
  }

  /** The schema as a document that `save` takes: the present one, or an earlier `version`. */
  source({ version, ...options }: CallOptions & { version?: number } = {}): Promise<Record<string, unknown>> {
    return this.#client.get("/admin/schema/source", { version }, options);
  }

  /** Replaces the whole schema. */
  save(document: object, { dryRun, allowDataLoss, ...options }: SaveSchemaOptions = {}): Promise<SchemaResult> {
    const params = { dryRun, allowDataLoss };
    return this.#client.put("/admin/schema", document, { ...options, params, repeatable: dryRun === true });
  }

  /** The routes that the caller may use, as an OpenAPI 3.1 document. */
  openApi(options?: CallOptions): Promise<Record<string, unknown>> {
    return this.#client.get("/openapi.json", undefined, options);
  }

  /** What each version changed, newest first. */
  versions(paging?: PagingOptions, options?: CallOptions): Promise<PagingResult<SchemaVersion>> {
    return this.#client.get("/admin/schema/versions", paging, options);
  }
}
