import { Archive, Building2, ChartColumn, GitBranch, KeyRound, Rocket, Settings, Users } from "lucide-react";
import { lazy } from "react";
import type { View } from "../shell/view.ts";

export const ACCESS_VIEWS: View[] = [
  { path: "/users", title: "Users", icon: Users, component: lazy(() => import("./users/users.tsx")) },
  { path: "/keys", title: "Keys", icon: KeyRound, component: lazy(() => import("./keys/keys.tsx")) },
];
export const OPERATION_VIEWS: View[] = [
  { path: "/branches", title: "Branches", icon: GitBranch, component: lazy(() => import("./branches/branches.tsx")) },
  { path: "/backups", title: "Backups", icon: Archive, component: lazy(() => import("./backups/backups.tsx")) },
  { path: "/usage", title: "Usage", icon: ChartColumn, component: lazy(() => import("./usage/usage.tsx")) },
  { path: "/settings", title: "Settings", icon: Settings, component: lazy(() => import("./settings/settings.tsx")) },
];
export const SYSTEM_VIEWS: View[] = [
  { path: "/tenants", title: "Tenants", icon: Building2, component: lazy(() => import("./tenants/tenants.tsx")) },
  { path: "/rollouts", title: "Rollouts", icon: Rocket, component: lazy(() => import("./rollouts/rollouts.tsx")) },
];
