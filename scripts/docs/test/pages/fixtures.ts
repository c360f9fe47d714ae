import { readFileSync } from "node:fs";
import { inRoot } from "../../../lib/workspace.mjs";

export const ACCOUNT = { email: "ann@example.com", password: "correct horse" };
export const DEMO_SCHEMA = JSON.parse(readFileSync(inRoot("examples/demo/schema.json"), "utf8"));

const USERS = ["authenticated"];
export const FOR_USERS = { create: USERS, read: USERS, update: USERS, delete: USERS };

/** An entity document whose collection is called `collection`. */
export const entity = (collection: string, fields: object, options: object = {}) => ({
  name: collection.replace(/^./, (letter) => letter.toUpperCase()),
  tableName: collection,
  fields,
  ...options,
});
