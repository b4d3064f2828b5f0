import { expect, it } from 'vitest';
import { blocks, workspace } from './workspace';

it("gives the verdicts that the tutorial's finished model should have", () => {
  const [continuous, sampled, hint, slow] = blocks('docs/tutorial.md', 'kyx');
  const w = workspace({ 'cart.kyx': continuous + sampled.replace('}*] x>=-2', hint) + slow });
  expect(w.prove('cart.kyx').verdicts).toEqual(['proved', 'proved', 'disproved']);
  expect(w.odecert('archive', 'cart.kyx', '--out', 'cart-archive').status).toBe(3);
  const { stdout } = w.run(
    'sh',
    '-c',
    'cd cart-archive && "$0" odecert-check.cjs cart.kyx',
    process.execPath,
  );
  expect(stdout).toBe(
    blocks('docs/tutorial.md', 'console')
      .find((text) => text.includes('sha256sum'))
      .replace(/.*\n/, ''),
  );
});

it('takes the ferry from unknown to proved by advice', () => {
  const [ferry, advice] = blocks('docs/tutorial.md', 'kyx').slice(-2);
  const w = workspace({ 'ferry.kyx': ferry.replace(/End\.\s*$/, `${advice}End.`) });
  const verdicts = (...flags) => w.prove('ferry.kyx', '--fuel', '2000', ...flags).verdicts;
  expect([verdicts('--ignore-tactics'), verdicts()]).toEqual([['unknown'], ['proved']]);
});
