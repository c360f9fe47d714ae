export const ENTITY_TABS = {
  fields: "Fields",
  permissions: "Permissions",
  indexes: "Indexes",
  hooks: "Hooks",
  settings: "Settings",
};
export type EntityTab = keyof typeof ENTITY_TABS;

/** The tab that edits a key of an entity, and so shows its errors. */
export function tabOf(key = ""): EntityTab {
  if (["fieldPermissions", "ownerField", "teamField"].includes(key)) return "permissions";
  if (key === "checks") return "indexes";
  return Object.hasOwn(ENTITY_TABS, key) ? (key as EntityTab) : "settings";
}
