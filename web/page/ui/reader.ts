import type { HostEvent } from '../../src/reader/host.js';
import { readerOf } from '../../src/reader/api.js';
import { host } from '../main.js';

export const reader = readerOf(host);

/** The name of an event, and what it carries. */
type NameOf<Event> = Event extends string ? Event : keyof Event;
type Carried<Name extends string> = Extract<HostEvent, Record<Name, unknown>>[Name];

/** Calls `serve` for each request of the session's that has this name. */
export function onRequest<Name extends NameOf<HostEvent>>(name: Name, serve: (carried: Carried<Name>) => void): void {
  host.listen((event) => {
    const named: Record<string, unknown> = typeof event === 'string' ? { [event]: undefined } : event;
    if (name in named) serve(named[name] as Carried<Name>);
  });
}
