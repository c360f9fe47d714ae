import { type Reply, unwrap } from "./wire.ts";

export type InputOf<Given> = Given extends { types?: { input: infer Input } } ? Input : never;
export type OutputOf<Given> = Given extends { types?: { output: infer Output } } ? Output : never;

/** Takes a command to an object. */
export type SendCommand = (name: string, input: unknown) => Promise<Reply>;

/**
 * Calls a tenant's commands, with the input and the output of each checked against `Table`.
 *
 * @example
 * const client = new CommandClient<Commands>((name, input) => object.call(envelope, name, input));
 * const { user } = await client.call("me", {});
 */
export class CommandClient<Table> {
  readonly #send: SendCommand;

  constructor(send: SendCommand) {
    this.#send = send;
  }

  /** Gives the reply unparsed. A refusal is a reply too. */
  send<Name extends keyof Table & string>(
    name: Name,
    input: InputOf<Table[Name]>,
  ): Promise<Reply<OutputOf<Table[Name]>>> {
    return this.#send(name, input) as Promise<Reply<OutputOf<Table[Name]>>>;
  }

  /** Gives the command's value, and throws a refusal. */
  async call<Name extends keyof Table & string>(
    name: Name,
    input: InputOf<Table[Name]>,
  ): Promise<OutputOf<Table[Name]>> {
    return unwrap(await this.send(name, input));
  }
}
