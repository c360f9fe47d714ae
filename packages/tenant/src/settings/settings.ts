import { type FieldError, faults, type Settings, type SettingsChanges } from "@quarters/protocol";
import { refusalOf } from "@quarters/proxy-fetch";
import { raw, sql } from "@quarters/store";
import type { Core, CoreEnv } from "../core/core.ts";
import { digest } from "../core/values.ts";

/** The settings as they are stored, with their secrets. */
export interface StoredSettings extends Omit<Settings, "auth" | "model"> {
  model: Omit<Settings["model"], "hasApiKey"> & { apiKey: string | null };
  auth: Omit<Settings["auth"], "hasJwtSecret"> & { jwtSecrets: string[] };
}

/** What an admin has set. */
export type SettingsOverrides = { [Group in keyof StoredSettings]?: Partial<StoredSettings[Group]> };

const DEFAULTS: StoredSettings = {
  auth: { signup: true, jwtSecrets: [], firebaseProjectId: null, issuers: [], verifyUrl: null, resetUrl: null },
  cors: { origins: null },
  rateLimits: { auth: 60, login: 10, anonymous: 1200, user: null },
  model: { url: null, name: null, apiKey: null },
  backups: { every: null, keep: 7 },
};

function merge<Base extends SettingsOverrides>(base: Base, overrides: SettingsOverrides): Base {
  const groups = Object.keys(DEFAULTS) as (keyof SettingsOverrides)[];
  return Object.fromEntries(groups.map((group) => [group, { ...base[group], ...overrides[group] }])) as Base;
}

function checkIssuers({ issuers, firebaseProjectId }: StoredSettings["auth"], env: CoreEnv): FieldError[] {
  return issuers.flatMap(({ issuer, audience, jwksUrl, uidPrefix }, at) => {
    const earlier = issuers.slice(0, at);
    // One provider may have several audiences, and its users are the same people under each.
    const others = earlier.filter((other) => other.issuer !== issuer).flatMap((other) => other.uidPrefix ?? []);
    const overlaps = uidPrefix && others.some((other) => other.startsWith(uidPrefix) || uidPrefix.startsWith(other));
    const found: [key: string, what: string | false | undefined][] = [
      ["issuer", earlier.some((other) => other.issuer === issuer && other.audience === audience) && "is listed twice"],
      ["jwksUrl", refusalOf(jwksUrl, env.QUARTERS_ALLOW_HOSTS)],
      // Whoever can change a key set on its way can sign in as anyone.
      ["jwksUrl", /^http:/i.test(jwksUrl) && !refusalOf(jwksUrl) && "must be https on a public host"],
      [
        "uidPrefix",
        !uidPrefix &&
          (at > 0 || firebaseProjectId !== null) &&
          "is required of every issuer but the first, and Firebase comes first",
      ],
      ["uidPrefix", !!overlaps && "must not begin, or begin with, another issuer's prefix"],
    ];
    return found.flatMap(([key, what]) => {
      const field = `auth.issuers.${at}.${key}`;
      return what ? { field, code: "issuer", message: `${field} ${what}` } : [];
    });
  });
}

type Deps = Pick<Core, "database" | "env" | "writer">;

/** A tenant's settings. Only what an admin has set is stored, so the rest follows the defaults. */
export class TenantSettings {
  readonly #deps: Deps;
  #overrides: SettingsOverrides;
  #trust: string | undefined;
  current: StoredSettings;

  constructor(deps: Deps) {
    this.#deps = deps;
    this.#overrides = JSON.parse(deps.database.value<string>(raw("SELECT settings FROM _tenant")) as string);
    this.current = merge(DEFAULTS, this.#overrides);
  }

  /** Changes whenever the issuers or secrets that outside tokens are verified by do. */
  get trust(): string {
    const { jwtSecrets, firebaseProjectId, issuers } = this.current.auth;
    this.#trust ??= digest(JSON.stringify([jwtSecrets, firebaseProjectId, issuers]));
    return this.#trust;
  }

  /** The settings without their secrets. */
  show(): Settings {
    const { jwtSecrets, ...auth } = this.current.auth;
    const { apiKey, ...model } = this.current.model;
    return {
      ...this.current,
      auth: { ...auth, hasJwtSecret: jwtSecrets.length > 0 },
      model: { ...model, hasApiKey: apiKey !== null },
    };
  }

  /** What a new branch starts with: no secret, and no issuer, since outside tokens reach only `main`. */
  inherited(): SettingsOverrides {
    const {
      auth: { signup, verifyUrl, resetUrl },
      cors,
      rateLimits,
    } = this.current;
    return { auth: { signup, verifyUrl, resetUrl }, cors, rateLimits };
  }

  /** A key is for one provider, so it never follows the URL to another. */
  #modelAfter(change: SettingsChanges["model"]): SettingsOverrides["model"] {
    if (change === null) return DEFAULTS.model;
    const { hasApiKey: _readOnly, ...model } = change ?? {};
    return model.url === undefined || model.url === this.current.model.url ? model : { apiKey: null, ...model };
  }

  change({ auth: { jwtSecret, hasJwtSecret: _readOnly, ...auth } = {}, model, ...rest }: SettingsChanges): void {
    const { database, env, writer } = this.#deps;
    const secrets = jwtSecret === undefined ? {} : { jwtSecrets: [jwtSecret ?? []].flat() };
    const overrides = merge(this.#overrides, {
      ...rest,
      model: this.#modelAfter(model),
      auth: { ...auth, ...secrets },
    });
    const next = merge(DEFAULTS, overrides);
    const errors = "issuers" in auth || "firebaseProjectId" in auth ? checkIssuers(next.auth, env) : [];
    const refusal = model?.url ? refusalOf(model.url, env.QUARTERS_ALLOW_HOSTS) : undefined;
    if (refusal) errors.push({ field: "model.url", code: "url", message: `model.url ${refusal}` });
    if (errors.length > 0) throw faults("invalid", errors);
    database.run(sql`UPDATE _tenant SET settings = ${JSON.stringify(overrides)}`);
    this.#overrides = overrides;
    this.#trust = undefined;
    this.current = next;
    writer.rightsChanged();
  }
}
