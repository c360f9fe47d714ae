import { Blocks } from "lucide-react";
import { lazy } from "react";
import type { View } from "../shell/view.ts";

export const SCHEMA_VIEWS: View[] = [
  { path: "/schema", title: "Schema Builder", icon: Blocks, component: lazy(() => import("./schema/schema.tsx")) },
];
