import { defineSchema } from "@quarters/sdk";

export default defineSchema({
  entities: {
    definitions: {
      Task: {
        tableName: "tasks",
        fields: {
          title: { type: "text", required: true, min: 1, max: 200 },
          done: { type: "boolean", default: false },
        },
        permissions: { read: ["public"], create: ["authenticated"], update: ["owner"], delete: ["owner"] },
        hooks: { beforeCreate: "trimTitle", beforeUpdate: "trimTitle" },
      },
    },
  },
});
