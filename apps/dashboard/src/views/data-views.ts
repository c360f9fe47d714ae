import type { View } from "../shell/view.ts";

export const DATA_VIEWS: View[] = [];
