import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DECAY, entry, ROOT, workspace } from './workspace';

const TANK = entry('Tank', "y>0 & x=5 -> [{x'=y*(2-x)}] x>=0");

describe('odecert stability', () => {
  it('prints claims about the example that are proved and checked', () => {
    const w = workspace({ 'crane.kyx': fs.readFileSync(join(ROOT, 'examples/crane.kyx')) });
    const { status, stdout } = w.odecert('stability', 'crane.kyx', '--global', '--exponential');
    expect(status).toBe(0);
    w.write('claims.kyx', stdout);
    const { results } = w.prove('claims.kyx', '--fuel', '10000');
    expect(results.map((result) => `${result.verdict} ${result.entry}`)).toEqual(
      ['Swing', 'Hoist'].flatMap((name) =>
        ['stability', 'global attractivity', 'global exponential stability'].map(
          (property) => `proved ${name}: ${property}`,
        ),
      ),
    );
    expect(w.check('claims.kyx').status).toBe(0);
  });

  it('keeps the assumptions on parameters, and drops those on the state', () => {
    const w = workspace({ 'm.kyx': DECAY + TANK });
    const { status, stdout } = w.odecert('stability', 'm.kyx', '--entry', 'Tank', '--at', 'x=2');
    expect(status).toBe(0);
    expect(stdout).toContain(
      "y>0 -> \\forall eps (eps>0 -> \\exists del (del>0 & \\forall x ((x-2)^2<del^2 -> [{x'=y*(2-x)}](x-2)^2<eps^2)))",
    );
    w.write('claims.kyx', stdout);
    expect(w.prove('claims.kyx', '--fuel', '10000').verdicts).toEqual(['proved', 'proved']);
  });

  it('goes on after an entry that has no claims', () => {
    const { status, stdout, stderr } = workspace({ 'm.kyx': TANK + DECAY }).odecert(
      'stability',
      'm.kyx',
    );
    expect(status).toBe(1);
    expect(stderr).toBe("Tank: x=0 is no equilibrium: there x'=2*y; name one with --at\n");
    expect(stdout).toContain('ArchiveEntry "Decay: stability"');
  });

  it.each([
    ['no ODE', 'x>0 -> [x:=x+1;]x>0', [], 1, 'the claim has no ODE'],
    ['only a clock', "[{x'=1}]x>0", [], 1, 'every variable of the ODE is a clock'],
    ['nested loops', "[{{{x'=-x}}* y:=1;}*]x>0", [], 1, 'neither an ODE nor one loop'],
    ['a mode that moves', "[{{x'=-x} ++ {x'=1-x}}*]x>0", [], 1, 'x=0 is no equilibrium'],
    ['a name outside the state', "[{x'=-x}]x>0", ['--at', 'y=1'], 1, 'the state consists of x'],
    ['a value that changes', "[{x'=-x}]x>0", ['--at', 'x=x'], 1, 'that the system changes'],
    ['a malformed value', "[{x'=-x}]x>0", ['--at', 'x=1+'], 1, '--at x: '],
    ['a malformed point', "[{x'=-x}]x>0", ['--at', '1,2'], 2, 'It must read like x=1,v=0.'],
    ['a repeated name', "[{x'=-x}]x>0", ['--at', 'x=0', '--at', 'x=1'], 2, 'It gives x twice.'],
  ])('refuses %s', (_, claim, flags, code, message) => {
    const w = workspace({ 'm.kyx': entry('E', claim) });
    const { status, stdout, stderr } = w.odecert('stability', 'm.kyx', ...flags);
    expect([status, stdout]).toEqual([code, '']);
    expect(stderr).toContain(message);
  });
});
