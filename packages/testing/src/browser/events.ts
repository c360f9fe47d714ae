/** Sends an event with members of its own. Runtimes differ in which event classes they have, and in what those accept. */
export function emit(target: EventTarget, type: string, members: object = {}): void {
  target.dispatchEvent(Object.assign(new Event(type), members));
}

/** Whether `EventTarget` calls `on<type>` properties itself. workerd's does, unlike the standard's. */
function callsHandlersItself(): boolean {
  let isCalled = false;
  const onprobe = (): void => {
    isCalled = true;
  };
  emit(Object.assign(new EventTarget(), { onprobe }), "probe");
  return isCalled;
}

/** Makes `onmessage` and similar handler properties work. */
export function callHandlerProperties(target: EventTarget, types: string[]): void {
  if (callsHandlersItself()) return;
  for (const type of types) {
    target.addEventListener(type, (event) => Reflect.get(target, `on${type}`)?.call(target, event));
  }
}
