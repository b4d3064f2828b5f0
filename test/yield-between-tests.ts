import { setImmediate } from 'node:timers/promises';
import { afterEach } from 'vitest';

// The search is synchronous. A worker that answers no message for a minute fails the whole run.
afterEach(() => setImmediate());
