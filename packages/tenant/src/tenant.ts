import { type Database, raw, Store, sql } from "@quarters/store";
import { Accounts } from "./accounts/accounts.ts";
import { type UserCommands, userCommands } from "./accounts/admin-commands.ts";
import { type AccountCommands, accountCommands } from "./accounts/commands.ts";
import { EmailTokens } from "./accounts/email-tokens.ts";
import { Logins } from "./accounts/logins.ts";
import { type ArchiveCommands, Archives, archiveCommands } from "./archives/archives.ts";
import { type AuditCommands, auditArchive, auditCommands } from "./audit/audit.ts";
import { type AuthCommands, authCommands } from "./auth/commands.ts";
import { Sessions } from "./auth/sessions.ts";
import { BACKUP_SPANS, Backups } from "./backups/backups.ts";
import { type BackupCommands, backupCommands } from "./backups/commands.ts";
import { BackupJob } from "./backups/job.ts";
import { Restorer } from "./backups/restore.ts";
import { BRANCH_SPANS, Branches } from "./branches/branches.ts";
import { type BranchCommands, branchCommands } from "./branches/commands.ts";
import { deletePrefix, prefixOf } from "./core/bucket.ts";
import type { BranchIdentity, Core } from "./core/core.ts";
import { Scheduler } from "./core/scheduler.ts";
import { Writer } from "./core/writer.ts";
import { FileBackup } from "./files/backup.ts";
import { FileCleanUpJob } from "./files/clean-up-job.ts";
import { type FileCommands, fileCommands } from "./files/commands.ts";
import { Callbacks, CHANGES_WITH_PENDING_HOOKS } from "./functions/callbacks.ts";
import { type FunctionCommands, functionCommands } from "./functions/commands.ts";
import { createEffects, effectHandlers } from "./functions/effects.ts";
import { FunctionRunner } from "./functions/runner.ts";
import { type KeyCommands, keyCommands } from "./keys/commands.ts";
import { Keys } from "./keys/keys.ts";
import { Lifetime } from "./lifetime/lifetime.ts";
import { RateLimiter } from "./limits/rate-limiter.ts";
import { hasModel } from "./llm/client.ts";
import { type RuleCommands, ruleCommands } from "./llm/draft.ts";
import { ModelRules } from "./llm/model-rules.ts";
import { type LockCommands, lockCommands } from "./locks/commands.ts";
import { FunctionLog, type LogCommands, logCommands } from "./logs/function-log.ts";
import type { TenantEnv } from "./objects/env.ts";
import { BranchObjects } from "./objects/objects.ts";
import { type OpenApiCommands, openApiCommands } from "./openapi/commands.ts";
import { outboxJob } from "./outbox/job.ts";
import { Outbox, type TaskCommands, taskCommands } from "./outbox/outbox.ts";
import { Realtime } from "./realtime/realtime.ts";
import { type RecordCommands, recordCommands } from "./records/commands.ts";
import { expiryJob, Records } from "./records/records.ts";
import { type ScheduleCommands, Schedules, scheduleCommands } from "./schedules/schedules.ts";
import { type SchemaCommands, schemaCommands } from "./schema/commands.ts";
import { type SettingsCommands, settingsCommands } from "./settings/commands.ts";
import { TenantSettings } from "./settings/settings.ts";
import { type TransferCommands, transferCommands } from "./transfer/commands.ts";
import { Usage, type UsageCommands, usageArchive, usageCommands } from "./usage/usage.ts";
import { type WebhookCommands, webhookCommands } from "./webhooks/commands.ts";
import { Deliveries } from "./webhooks/deliveries.ts";
import { Endpoints } from "./webhooks/endpoints.ts";
import { webhookJob } from "./webhooks/job.ts";

/** Every command of a tenant, by name. */
export type Commands = AccountCommands &
  ArchiveCommands &
  AuditCommands &
  AuthCommands &
  BackupCommands &
  BranchCommands &
  FileCommands &
  FunctionCommands &
  KeyCommands &
  LockCommands &
  LogCommands &
  OpenApiCommands &
  RecordCommands &
  RuleCommands &
  ScheduleCommands &
  SchemaCommands &
  SettingsCommands &
  TaskCommands &
  TransferCommands &
  UsageCommands &
  UserCommands &
  WebhookCommands;

/** The object that a tenant lives in. */
export interface Host {
  ctx: DurableObjectState;
  env: TenantEnv;
  /** Has a branch erased, since its time to live has ended. */
  expire(identity: BranchIdentity): Promise<void>;
}

/** A tenant's features, as far as its object's events reach them. */
export interface Tenant extends Pick<Core, "identity" | "store" | "writer" | "scheduler"> {
  commands: Commands;
  keys: Keys;
  sessions: Sessions;
  limiter: RateLimiter;
  lifetime: Lifetime;
  usage: Usage;
  realtime: Realtime;
  callbacks: Callbacks;
  deliveries: Deliveries;
  branches: Branches;
  /** Stores what has gathered in memory. Every event ends with this. */
  endEvent(): void;
  /** Closes the tenant, and erases all that it has outside its own object. */
  erase(): Promise<void>;
}

/**
 * Wires the features of a branch whose storage is at the present format. Where an earlier feature must reach a later
 * one, it gets a function, which it does not call while it is being built.
 */
export function createTenant(database: Database, { ctx, env, expire }: Host): Tenant {
  const [id, branch, epoch] = database.first(raw("SELECT id, branch, epoch FROM _tenant")) as [string, string, string];
  const identity = { id, branch, epoch };
  const writer: Writer = new Writer(database, {
    revalidateSession: (session) => sessions.revalidate(session),
    afterCommit(haveRightsChanged) {
      log.flush();
      scheduler.updateAlarm(store.log.writes);
      realtime.afterCommit(haveRightsChanged);
    },
  });
  const scheduler = new Scheduler(ctx.storage, writer, `${id}/${branch}`);
  const waitUntil = (work: Promise<unknown>): void => ctx.waitUntil(work.finally(endEvent));
  const base = { identity, ctx, env, database, writer, scheduler, waitUntil };

  function endEvent(): void {
    if (writer.isClosed) return;
    writer.afterCommit();
    if (usage.flushIfDue()) archives.start();
  }

  // The store runs functions, so they come before it.
  const settings = new TenantSettings(base);
  const objects = new BranchObjects(env, identity, ctx.id);
  const log = new FunctionLog(database);
  const outbox = new Outbox(base);
  const schedules = new Schedules({ identity, objects });
  const publish = (channel: string, json: string): void => realtime.publish(channel, json);
  const effectDeps = { identity, env, objects, outbox, schedules, publish };
  const effects = createEffects(effectDeps);
  const store = new Store(
    database,
    new FunctionRunner({ log, outbox, effects, hasModel: () => hasModel({ settings, env }) }),
  );
  const core: Core = { ...base, store };

  const keys = new Keys(core);
  const accounts: Accounts = new Accounts({ ...core, onChange: () => backupJob.markOutdated() });
  const logins = new Logins(core);
  const emailTokens = new EmailTokens({ ...core, settings });
  const sessions = new Sessions({ ...core, settings, keys, accounts, logins });
  const limiter = new RateLimiter(settings);
  const lifetime = new Lifetime({ ...core, expire: () => expire(identity) });

  const usage = new Usage(core);
  const modelDeps = { ...core, settings, usage, log };
  const records = new Records({ ...core, limiter, modelRules: new ModelRules(modelDeps) });
  const callbacks = new Callbacks({ ...core, log, usage });
  const countCall = (status: number, milliseconds: number): void => {
    usage.countCall("CALL /realtime", status, milliseconds);
    endEvent();
  };
  const realtime = new Realtime({ ...core, sessions, limiter, records, countCall });
  const endpoints = new Endpoints(core);
  const deliveries = new Deliveries({ ...core, objects, usage });

  const files = new FileBackup(core);
  const fileJob = new FileCleanUpJob({ ...core, retainedSpans: sql`${BACKUP_SPANS} UNION ALL ${BRANCH_SPANS}` });
  const snapshotDeps = { ...core, sections: [accounts, files], onRemove: () => fileJob.recheck() };
  const restorer = new Restorer(snapshotDeps);
  const backups = new Backups(snapshotDeps);
  const backupJob = new BackupJob({ ...core, backups, settings, log });
  const branches = new Branches({ ...snapshotDeps, objects, settings });

  const cursors = (): number[] => endpoints.all.map(({ cursor }) => cursor);
  const audit = auditArchive({ ...core, cursors, heldChanges: CHANGES_WITH_PENDING_HOOKS });
  const archives = new Archives({ ...core, sources: [usageArchive(database, usage), audit] });

  scheduler.add(
    outboxJob({ writer, outbox, handlers: { hook: callbacks.afterHook, ...effectHandlers(effectDeps) } }),
    webhookJob({ ...core, endpoints, objects }),
    expiryJob(core),
    backupJob,
    fileJob,
    lifetime,
  );

  const commands: Commands = {
    ...accountCommands({ writer, accounts, logins, emailTokens, settings, limiter }),
    ...archiveCommands(archives),
    ...auditCommands(core),
    ...authCommands({ ...core, accounts }),
    ...backupCommands({ ...core, backups, restorer, files }),
    ...branchCommands({ ...core, branches, restorer }),
    ...fileCommands(core),
    ...functionCommands(core),
    ...keyCommands({ writer, keys }),
    ...lockCommands({ ...core, objects }),
    ...logCommands(log),
    ...openApiCommands(core),
    ...recordCommands({ ...core, records }),
    ...ruleCommands(modelDeps),
    ...scheduleCommands({ store, schedules }),
    ...schemaCommands(core),
    ...settingsCommands({ ...core, settings }),
    ...taskCommands({ ...core, outbox }),
    ...transferCommands(core),
    ...usageCommands(usage),
    ...userCommands({ writer, accounts, logins, emailTokens }),
    ...webhookCommands({ ...core, endpoints, deliveries, objects }),
  };

  let erasure: Promise<void> | undefined;
  async function erase(): Promise<void> {
    const erasing = [branches.eraseAll(), objects.clear(), deletePrefix(env.STORAGE, prefixOf(identity))];
    writer.close();
    await Promise.all(erasing);
  }

  const features = { keys, sessions, limiter, lifetime, usage, realtime, callbacks, deliveries, branches };
  return { identity, store, writer, scheduler, commands, ...features, endEvent, erase: () => (erasure ??= erase()) };
}
