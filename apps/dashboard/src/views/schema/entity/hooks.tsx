import { HOOK_NAMES, type HookName } from "@quarters/schema/core";
import { filled } from "@quarters/schema/values";
import { type ReactNode, useId } from "react";
import { Link } from "wouter";
import { exportedNames } from "../../logic/exported-names.ts";
import { type EntityProps, useBuilder } from "../builder.ts";
import { Options, TextField } from "../controls.tsx";
import { patch } from "../draft/document.ts";
import { faultsAt, textOf } from "../draft/faults.ts";

const labelOf = (hook: HookName): string =>
  hook.replace(
    /^(.)([a-z]+)(.+)$/,
    (_all, first, rest, event) => `${first.toUpperCase()}${rest} ${event.toLowerCase()}`,
  );

export function Hooks({ entity, faults, change }: EntityProps): ReactNode {
  const list = useId();
  const names = exportedNames(useBuilder().draft.document.functions);
  return (
    <>
      <p className="muted">
        Name one of your <Link href="~/dashboard/functions">functions</Link> for each moment. One that runs before a
        write can change the record, or refuse it.
      </p>
      <div className="schema-pairs">
        {HOOK_NAMES.map((hook) => (
          <TextField
            key={hook}
            label={labelOf(hook)}
            list={list}
            error={textOf(faultsAt(faults, "hooks", hook))}
            value={entity.hooks?.[hook]}
            onChange={(name) => change({ hooks: filled(patch(entity.hooks ?? {}, { [hook]: name })) })}
          />
        ))}
      </div>
      <datalist id={list}>
        <Options options={names} />
      </datalist>
    </>
  );
}
