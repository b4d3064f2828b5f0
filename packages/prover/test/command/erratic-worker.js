/** A worker that does what the job's path says. */
import process from 'node:process';

export default ({ path, port }) => {
  port.postMessage({ closed: 2, total: 5 });
  const hoard = [];
  if (path === 'exit') process.exit(9);
  while (path === 'hoard') hoard.push(new Array(10_000).fill(hoard.length));
  while (path === 'spin');
  return { verdict: 'unknown', reason: 'answered', warnings: [] };
};
