import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Grants } from "../logic/grants.tsx";
import type { Logic, RouteSource } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";
import { RouteForm } from "./route-form.tsx";
import { TryRoute } from "./try-route.tsx";

export function Routes({ logic }: { logic: Logic }): ReactNode {
  const saveLogic = useSaveLogic();
  const [editing, setEditing] = useState<{ name?: string }>();
  const [trying, setTrying] = useState<[string, RouteSource]>();
  const routes = Object.entries(logic.routes ?? {});
  const columns: TableColumn<[string, RouteSource]>[] = [
    { title: "Route", cell: ([name]) => <code>POST /routes/{name}</code> },
    { title: "Function", cell: ([, route]) => <code>{route.function}</code> },
    { title: "Who may call it", cell: ([, route]) => <Grants grants={route.permissions} /> },
    {
      title: "Actions",
      kind: "actions",
      cell: ([name, route]) => (
        <>
          <RowButton label="Try" subject={name} onClick={() => setTrying([name, route])} />
          <RowButton label="Edit" subject={name} onClick={() => setEditing({ name })} />
          <ConfirmButton
            label="Remove"
            subject={`the route ${name}`}
            run={() => saveLogic(logic, { routes: Object.fromEntries(routes.filter(([other]) => other !== name)) })}
            invalidates={["schema"]}
            done="Route removed"
          >
            Calls to it will get a 404. Its function stays in the code.
          </ConfirmButton>
        </>
      ),
    },
  ];
  const empty = <Empty title="No routes">Export a function in Code, then give it a route.</Empty>;
  return (
    <>
      <div className="row spread">
        <p className="hint">A route runs its function in one transaction, and answers with what that returns.</p>
        <button type="button" className="button primary" onClick={() => setEditing({})}>
          <Plus /> New route
        </button>
      </div>
      <Table label="Routes" items={routes} keyOf={([name]) => name} columns={columns} empty={empty} />
      {editing && <RouteForm logic={logic} name={editing.name} onClose={() => setEditing(undefined)} />}
      {trying && <TryRoute name={trying[0]} route={trying[1]} onClose={() => setTrying(undefined)} />}
    </>
  );
}
