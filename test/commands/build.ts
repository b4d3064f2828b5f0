import { execSync } from 'node:child_process';

/** These tests run the commands as users get them. */
export const setup = () => void execSync('npm run --silent build', { stdio: 'inherit' });
