import { BookOpen, CalendarClock, Scale, SquareFunction, SquareTerminal, Webhook } from "lucide-react";
import { lazy } from "react";
import type { View } from "../shell/view.ts";

export const LOGIC_VIEWS: View[] = [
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
];

export const DEVELOPER_VIEWS: View[] = [
  { path: "/sql", title: "SQL console", icon: SquareTerminal, component: lazy(() => import("./sql/sql.tsx")) },
  { path: "/api", title: "API docs", icon: BookOpen, component: lazy(() => import("./api-docs/api-docs.tsx")) },
];
