import { Table2 } from "lucide-react";
import { lazy } from "react";
import type { View } from "../shell/view.ts";

export const DATA_VIEWS: View[] = [
  { path: "/records", title: "Records", icon: Table2, component: lazy(() => import("./records/records.tsx")) },
];
