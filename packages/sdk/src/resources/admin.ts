// An app's visitors never use these, so they load on their first call. A new admin resource is added here, and each of
// its methods must give a promise.
import type { QuartersClient } from "../client.ts";
import { BackupsResource } from "./backups.ts";
import { BranchesResource } from "./branches.ts";
import { functionResources, type LogsResource, type RulesResource, type TasksResource } from "./functions.ts";
import { KeysResource } from "./keys.ts";
import { type ReportResources, reportResources } from "./reports.ts";
import { RolloutsResource } from "./rollouts.ts";
import { SchedulesResource } from "./schedules.ts";
import { SchemaResource } from "./schema.ts";
import { SettingsResource } from "./settings.ts";
import { TenantsResource } from "./tenants.ts";
import { UsersResource } from "./users.ts";
import { WebhooksResource } from "./webhooks.ts";

/** What takes the tenant's secret key. */
export interface AdminResources extends ReportResources {
  schema: SchemaResource;
  keys: KeysResource;
  users: UsersResource;
  settings: SettingsResource;
  webhooks: WebhooksResource;
  schedules: SchedulesResource;
  branches: BranchesResource;
  backups: BackupsResource;
  logs: LogsResource;
  tasks: TasksResource;
  rules: RulesResource;
}

/** What takes the system key. */
export interface SystemResources {
  tenants: TenantsResource;
  rollouts: RolloutsResource;
}

export function createAdmin(client: QuartersClient): AdminResources {
  return {
    schema: new SchemaResource(client),
    keys: new KeysResource(client),
    users: new UsersResource(client),
    settings: new SettingsResource(client),
    webhooks: new WebhooksResource(client),
    schedules: new SchedulesResource(client),
    branches: new BranchesResource(client),
    backups: new BackupsResource(client),
    ...functionResources(client),
    ...reportResources(client),
  };
}

export function createSystem(client: QuartersClient): SystemResources {
  return {
    tenants: new TenantsResource(client),
    rollouts: new RolloutsResource(client),
  };
}
