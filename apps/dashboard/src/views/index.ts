import type { Section } from "../shell/view.ts";
import { ACCESS_VIEWS, OPERATION_VIEWS, SYSTEM_VIEWS } from "./admin-views.ts";
import { DATA_VIEWS } from "./data-views.ts";
import { DEVELOPER_VIEWS, LOGIC_VIEWS } from "./logic-views.ts";
import { SCHEMA_VIEWS } from "./schema-views.ts";

/** The navigation. The first view that the session can open is where it starts. */
export const SECTIONS: Section[] = [
  { title: "API & Data", needs: "tenant", views: [...DATA_VIEWS, ...SCHEMA_VIEWS, ...DEVELOPER_VIEWS] },
  { title: "Logic", needs: "tenant", views: LOGIC_VIEWS },
  { title: "Access", needs: "tenant", views: ACCESS_VIEWS },
  { title: "Operations", needs: "tenant", views: OPERATION_VIEWS },
  { title: "System", needs: "operator", views: SYSTEM_VIEWS },
];
