import type { View } from "../shell/view.ts";

export const SCHEMA_VIEWS: View[] = [];
