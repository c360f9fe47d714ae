import type { Handle } from "./guest.ts";
import { SANDBOX_LIMITS } from "./limits.ts";
import { bytesOf, type Snapshot } from "./machine.ts";

/** The engine just after it has evaluated a module, before any call. */
export interface EvaluatedModule {
  source: string;
  snapshot: Snapshot;
  namespace: Handle;
}

const sizeOf = ({ source, snapshot }: EvaluatedModule): number => source.length * 2 + bytesOf(snapshot);

/** An LRU cache of evaluated modules. An entry depends only on its source, so tenants can safely share it. */
export class ModuleCache {
  /** Keeps one module from evicting all the others. */
  static readonly MAX_MODULE_BYTES = SANDBOX_LIMITS.cacheBytes / 2;
  readonly #modules = new Map<string, EvaluatedModule>();
  #bytes = 0;

  get(source: string): EvaluatedModule | undefined {
    const module = this.#modules.get(source);
    if (module) {
      this.#modules.delete(source);
      this.#modules.set(source, module);
    }
    return module;
  }

  add(module: EvaluatedModule): void {
    this.#modules.set(module.source, module);
    this.#bytes += sizeOf(module);
    for (const oldest of this.#modules.values()) {
      if (this.#bytes <= SANDBOX_LIMITS.cacheBytes) break;
      this.#modules.delete(oldest.source);
      this.#bytes -= sizeOf(oldest);
    }
  }
}
