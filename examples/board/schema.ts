import { defineSchema, type InferSchema } from "./quarters.ts";

export const COLUMNS = ["todo", "doing", "done"] as const;

export const schema = defineSchema({
  entities: {
    definitions: {
      Card: {
        tableName: "cards",
        fields: {
          title: { type: "text", validation: { required: true, min: 1, max: 200 } },
          status: { type: "enum", validation: { required: true, enum: COLUMNS } },
          author: { type: "text", validation: { required: true, max: 200 } },
        },
        permissions: {
          read: ["authenticated"],
          create: ["authenticated"],
          update: ["authenticated"],
          delete: ["owner"],
        },
        // Anyone may move a card, but only its owner may change what it says.
        fieldPermissions: { title: { write: ["owner"] }, author: { write: ["owner"] } },
      },
    },
  },
  channels: { board: ["authenticated"] },
});

export type Schema = InferSchema<typeof schema>;
