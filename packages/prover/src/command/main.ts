#!/usr/bin/env node
/** odecert */
import { startSpareThread } from './thread';

// A worker takes longer to load than the rest of the command, so it gets a head start.
if (process.argv[2] === 'prove') startSpareThread();
await import('./program');
