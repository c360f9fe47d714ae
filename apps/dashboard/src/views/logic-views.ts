import type { View } from "../shell/view.ts";

export const LOGIC_VIEWS: View[] = [];
export const DEVELOPER_VIEWS: View[] = [];
