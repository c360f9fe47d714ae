import { excerpt, type FieldError, failure, parseExact, QuartersError } from "@quarters/protocol";
import type { CollectionSchema, ValidateOptions } from "@quarters/schema/validate";
import type { QuartersClient } from "../client.ts";
import { clientFailure } from "../http/errors.ts";
import { stringify } from "../http/json.ts";
import { isPassing } from "../http/retry.ts";
import type { CallOptions } from "../http/transport.ts";
import type { WriteOptions } from "../operations/send.ts";
import type { CollectionName, CreateOf, Id, LooseSchema, RecordOf, UpdateOf } from "../types/schema.ts";
import { type ChangeOptions, CollectionResource } from "./collection.ts";

/** What `validate` takes. */
export interface ValidationOptions extends CallOptions {
  /** Checks only the fields given, as an update does. */
  partial?: boolean;
}

/** The faults of a record. `errors` is empty when it is valid. */
export interface ValidationResult {
  valid: boolean;
  errors: FieldError[];
}

/** The stored record, or the faults that kept it from being stored. */
export type ValidatedResult<Data> = { data: Data; errors?: undefined } | { data?: undefined; errors: FieldError[] };

/** Milliseconds for which a fetched schema may call a record valid. */
const TRUSTED_FOR = 60_000;

/** The faults that an error lists. Any other failure is thrown on. */
function faultsIn(error: unknown): FieldError[] {
  if (error instanceof QuartersError && [409, 422].includes(error.status) && error.errors.length > 0)
    return error.errors;
  throw error;
}

async function check(schema: CollectionSchema, data: unknown, options: ValidateOptions): Promise<FieldError[]> {
  const { shapeOfListing, validateRecord } = await import("@quarters/schema/validate").catch((cause) => {
    throw clientFailure("network", "The SDK's validation code could not be loaded", cause);
  });
  try {
    // Through JSON and back, so that the rules see just what the server would.
    return validateRecord(shapeOfListing(schema), parseExact(stringify(data)), options).errors;
  } catch (error) {
    return faultsIn(error);
  }
}

/**
 * The tenant's schema, and validation with the server's own code before anything is sent.
 *
 * @example
 * const { data, errors } = await app.entities.createValidated("users", { email: "ada@example.com" });
 */
export class EntitiesResource<S = LooseSchema> {
  readonly #client: QuartersClient;
  #cached: { schemas: CollectionSchema[]; at: number } | undefined;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** Every collection that the caller may use, as the server has it now. */
  async getSchema(options?: CallOptions): Promise<CollectionSchema[]> {
    const { data } = await this.#client.get<{ data: CollectionSchema[] }>("/schema", undefined, options);
    // A copy, since the caller may change what it is given.
    this.#cached = { schemas: structuredClone(data), at: Date.now() };
    return data;
  }

  async getCollectionSchema(collection: CollectionName<S>, options?: CallOptions): Promise<CollectionSchema> {
    const found = (await this.getSchema(options)).find((schema) => schema.collection === collection);
    if (found) return found;
    throw failure("not_found", `There is no collection ${excerpt(String(collection))} that this caller may use`);
  }

  /** Checks types and rules. What depends on stored records, such as `unique`, is left to the write. */
  async validate(
    collection: CollectionName<S>,
    data: unknown,
    options: ValidationOptions = {},
  ): Promise<ValidationResult> {
    const errors = await this.#faults(collection, data, { partial: options.partial }, options);
    return { valid: errors.length === 0, errors };
  }

  async createValidated<C extends CollectionName<S>>(
    collection: C,
    data: CreateOf<S, C>,
    options: WriteOptions = {},
  ): Promise<ValidatedResult<RecordOf<S, C>>> {
    const errors = await this.#faults(collection, data, {}, options);
    // The server may fill a field that is left out, as it does an `ownerField`, so then it has the last word.
    const isLeftOut = ({ code, field }: FieldError): boolean =>
      code === "required" && !field.includes(".") && (data as Record<string, unknown>)[field] === undefined;
    if (!errors.every(isLeftOut)) return { errors };
    return settle(new CollectionResource<S, C>(this.#client, collection).create(data, options));
  }

  async updateValidated<C extends CollectionName<S>>(
    collection: C,
    id: Id,
    data: UpdateOf<S, C>,
    options: ChangeOptions = {},
  ): Promise<ValidatedResult<RecordOf<S, C>>> {
    const { signal, timeout } = options;
    let errors = await this.#faults(collection, data, { partial: true }, options);
    if (errors.length > 0) {
      // A stored value may be sent back unchanged, even where a rule has tightened since.
      const stored = await this.#client
        .send<object>({ op: "get", collection, id }, { signal, timeout })
        .catch(() => ({}));
      const values = new Map(Object.entries(stored));
      const schema = this.#known(collection);
      if (schema) errors = await check(schema, data, { partial: true, current: (name) => values.get(name) });
    }
    if (errors.length > 0) return { errors };
    return settle(new CollectionResource<S, C>(this.#client, collection).update(id, data, options));
  }

  #known(collection: string): CollectionSchema | undefined {
    return this.#cached?.schemas.find((schema) => schema.collection === collection);
  }

  /** A cached schema may pass a record. It refuses one only when the server cannot be asked for a newer one. */
  async #faults(
    collection: CollectionName<S>,
    data: unknown,
    rules: ValidateOptions,
    { signal, timeout }: CallOptions,
  ): Promise<FieldError[]> {
    const known = this.#known(collection);
    const errors = known && (await check(known, data, rules));
    if (errors?.length === 0 && Date.now() - (this.#cached?.at ?? 0) < TRUSTED_FOR) return errors;
    try {
      return await check(await this.getCollectionSchema(collection, { signal, timeout }), data, rules);
    } catch (error) {
      if (errors && error instanceof QuartersError && isPassing(error)) return errors;
      throw error;
    }
  }
}

function settle<Data>(write: Promise<Data>): Promise<ValidatedResult<Data>> {
  return write.then(
    (data) => ({ data }),
    (error) => ({ errors: faultsIn(error) }),
  );
}
