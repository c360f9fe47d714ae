import { KeyRound } from "lucide-react";
import { lazy } from "react";
import type { View } from "../shell/view.ts";

export const ACCESS_VIEWS: View[] = [
  { path: "/keys", title: "Keys", icon: KeyRound, component: lazy(() => import("./keys/keys.tsx")) },
];
export const OPERATION_VIEWS: View[] = [];
export const SYSTEM_VIEWS: View[] = [];
