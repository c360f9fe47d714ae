import { callHandlerProperties, emit } from "./events.ts";

export type ChannelClass = new (name: string) => BroadcastChannel;

/**
 * One tab's `BroadcastChannel`. `open` holds the channels of all the tabs of its origin, and `closed` closes this
 * tab's.
 */
export function channelClass(open: Set<BroadcastChannel>, closed: AbortSignal): ChannelClass {
  class TabChannel extends EventTarget {
    readonly name: string;
    onmessage = null;
    onmessageerror = null;

    constructor(name: string) {
      super();
      this.name = String(name);
      callHandlerProperties(this, ["message"]);
      if (!closed.aborted) open.add(this);
      closed.addEventListener("abort", () => this.close());
    }

    postMessage(message: unknown): void {
      if (!open.has(this)) throw new DOMException("The channel is closed", "InvalidStateError");
      const sent = structuredClone(message);
      for (const other of open) {
        if (other === this || other.name !== this.name) continue;
        setTimeout(() => open.has(other) && emit(other, "message", { data: structuredClone(sent) }));
      }
    }

    close(): void {
      open.delete(this);
    }
  }
  return TabChannel;
}
