// Copied beside the installed bknd and run there, so that its imports resolve.
import { DatabaseSync } from "node:sqlite";
import { em, entity, enumm, number, text } from "bknd";
import { nodeSqlite, serve } from "bknd/adapter/node";

const { HOST, PORT, DATABASE, SECRET, EMAIL, PASSWORD } = process.env;

const database = new DatabaseSync(DATABASE);
database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
const connection = nodeSqlite({ database });
// Otherwise each read also counts the table, which Quarters does only when asked.
connection.supported.softscans = false;

const orders = entity("orders", {
  name: text({ minLength: 2, maxLength: 100 }).required(),
  email: text({ pattern: "^[^@ ]+@[^@ ]+$" }).required(),
  status: enumm({ enum: ["open", "paid", "shipped", "closed"] }).required(),
  quantity: number({ minimum: 1, maximum: 1000 }).required(),
  price: number({ minimum: 0 }).required(),
  note: text({ maxLength: 500 }),
});

serve({
  hostname: HOST,
  port: Number(PORT),
  connection,
  adminOptions: false,
  config: {
    data: em({ orders }).toJSON(),
    auth: {
      enabled: true,
      guard: { enabled: true },
      jwt: { secret: SECRET },
      roles: { clerk: { permissions: ["system.access.api", "data.entity.read", "data.entity.create"] } },
    },
  },
  // In this mode the configuration is not read from the database.
  options: { mode: "code" },
  async onBuilt(app) {
    await app.em.schema().sync({ force: true });
    await app.createUser({ email: EMAIL, password: PASSWORD, role: "clerk" });
  },
});
