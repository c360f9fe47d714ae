/**
 * An object's public members, with the `ctx` and `env` that its class keeps protected.
 *
 * @example
 * createTestingClient<RpcAccessible<Counter>>("COUNTER", "a");
 */
export type RpcAccessible<Instance> = Omit<Instance, "ctx" | "env"> & {
  ctx: DurableObjectState;
  env: Record<string, unknown>;
};

type Members<Value> = Value extends object ? { [Key in keyof Value]: Remote<Value[Key]> } : unknown;

/** Something inside an object. Await it for its value, or go on to its members. A type argument names a call's result. */
export type Remote<Value> = [Value] extends [(...args: infer Args) => infer Given]
  ? <Result = Awaited<Given>>(...args: Args) => Promise<Result> & Members<Result>
  : Promise<Value> & Members<Value>;

type InstanceOf<Type> = Type extends abstract new (...args: never) => infer Instance ? Instance : Type;

/** What `createTestingClient` returns, for a class or its instance type. */
export type TestingClient<Type> = Members<RpcAccessible<InstanceOf<Type>>> & Disposable & AsyncDisposable;
