import {
  Archive,
  Blocks,
  BookOpen,
  Building2,
  CalendarClock,
  ChartColumn,
  GitBranch,
  KeyRound,
  Rocket,
  Scale,
  Settings,
  SquareFunction,
  SquareTerminal,
  Table2,
  Users,
  Webhook,
} from "lucide-react";
import { lazy } from "react";
import type { Section } from "../shell/view.ts";

/** The navigation. The first view that the session can open is the start page. */
export const SECTIONS: Section[] = [
  {
    title: "API & Data",
    needs: "tenant",
    views: [
      { path: "/records", title: "Records", icon: Table2, component: lazy(() => import("./records/records.tsx")) },
      { path: "/schema", title: "Schema Builder", icon: Blocks, component: lazy(() => import("./schema/schema.tsx")) },
      { path: "/sql", title: "SQL console", icon: SquareTerminal, component: lazy(() => import("./sql/sql.tsx")) },
      { path: "/api", title: "API docs", icon: BookOpen, component: lazy(() => import("./api-docs/api-docs.tsx")) },
    ],
  },
  {
    title: "Logic",
    needs: "tenant",
    views: [
      {
        path: "/functions",
        title: "Functions",
        icon: SquareFunction,
        component: lazy(() => import("./functions/functions.tsx")),
      },
      { path: "/rules", title: "Business rules", icon: Scale, component: lazy(() => import("./rules/rules.tsx")) },
      {
        path: "/schedules",
        title: "Schedules",
        icon: CalendarClock,
        component: lazy(() => import("./schedules/schedules.tsx")),
      },
      { path: "/webhooks", title: "Webhooks", icon: Webhook, component: lazy(() => import("./webhooks/webhooks.tsx")) },
    ],
  },
  {
    title: "Access",
    needs: "tenant",
    views: [
      { path: "/users", title: "Users", icon: Users, component: lazy(() => import("./users/users.tsx")) },
      { path: "/keys", title: "Keys", icon: KeyRound, component: lazy(() => import("./keys/keys.tsx")) },
    ],
  },
  {
    title: "Operations",
    needs: "tenant",
    views: [
      {
        path: "/branches",
        title: "Branches",
        icon: GitBranch,
        component: lazy(() => import("./branches/branches.tsx")),
      },
      { path: "/backups", title: "Backups", icon: Archive, component: lazy(() => import("./backups/backups.tsx")) },
      { path: "/usage", title: "Usage", icon: ChartColumn, component: lazy(() => import("./usage/usage.tsx")) },
      {
        path: "/settings",
        title: "Settings",
        icon: Settings,
        component: lazy(() => import("./settings/settings.tsx")),
      },
    ],
  },
  {
    title: "System",
    needs: "operator",
    views: [
      { path: "/tenants", title: "Tenants", icon: Building2, component: lazy(() => import("./tenants/tenants.tsx")) },
      { path: "/rollouts", title: "Rollouts", icon: Rocket, component: lazy(() => import("./rollouts/rollouts.tsx")) },
    ],
  },
];
