import { backupJob } from "../backups/backup-job.ts";
import { fileJob } from "../files/clean-up-job.ts";
import { outboxJob } from "../functions/outbox-job.ts";
import { webhookJob } from "../webhooks/pump.ts";
import { lifetimeJob } from "./lifetime.ts";
import type { Job } from "./scheduler.ts";

const expiryJob: Job = { dueAt: ({ store }) => store.nextExpiry(), run: ({ store }) => store.expireRecords() };

/** All that a tenant does on its own. */
export const JOBS: Job[] = [outboxJob, webhookJob, expiryJob, backupJob, fileJob, lifetimeJob];
