import { type FormatSteps, raw, STORE_TABLES_V1 } from "@quarters/store";
import { ACCOUNT_TABLES_V1 } from "./accounts/accounts.ts";
import { EMAIL_TOKEN_TABLES_V1 } from "./accounts/email-tokens.ts";
import { LOGIN_TABLES_V1 } from "./accounts/logins.ts";
import { ARCHIVE_TABLES_V1 } from "./archives/archives.ts";
import { BACKUP_TABLES_V1 } from "./backups/backups.ts";
import { BRANCH_TABLES_V1 } from "./branches/branches.ts";
import { IDENTITY_TABLES_V1 } from "./core/core.ts";
import { KEY_TABLES_V1 } from "./keys/keys.ts";
import { LEASE_TABLES_V1 } from "./locks/leases.ts";
import { LOG_TABLES_V1 } from "./logs/function-log.ts";
import { OUTBOX_TABLES_V1 } from "./outbox/outbox.ts";
import { SOCKET_TABLES_V1 } from "./realtime/connection.ts";
import { USAGE_TABLES_V1 } from "./usage/usage.ts";
import { DELIVERY_TABLES_V1 } from "./webhooks/deliveries.ts";
import { WEBHOOK_TABLES_V1 } from "./webhooks/endpoints.ts";

const TABLES_V1 = [
  IDENTITY_TABLES_V1,
  KEY_TABLES_V1,
  ACCOUNT_TABLES_V1,
  LOGIN_TABLES_V1,
  EMAIL_TOKEN_TABLES_V1,
  SOCKET_TABLES_V1,
  LEASE_TABLES_V1,
  WEBHOOK_TABLES_V1,
  DELIVERY_TABLES_V1,
  BACKUP_TABLES_V1,
  BRANCH_TABLES_V1,
  OUTBOX_TABLES_V1,
  LOG_TABLES_V1,
  USAGE_TABLES_V1,
  ARCHIVE_TABLES_V1,
];

/** The storage format of a tenant's object. Each feature holds the SQL of its own tables; the order of steps is here. */
export const TENANT_FORMAT: FormatSteps = [(database) => database.run(raw(STORE_TABLES_V1 + TABLES_V1.join("")))];
