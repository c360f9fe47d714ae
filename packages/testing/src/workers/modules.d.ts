// For checking this package alone, against the DOM's types. A project that uses it has Cloudflare's full declarations.
declare module "cloudflare:workers" {
  export const env: object;
  export const exports: object;
}

declare module "cloudflare:test" {
  export function runInDurableObject<Result>(
    stub: never,
    callback: (instance: object, state: DurableObjectState) => Promise<Result>,
  ): Promise<Result>;
}

interface DurableObjectState {
  readonly id: object;
}
