import { and, iff, implies, not, or, predicate } from '@odecert/certificate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assume, DerivationError, infer } from '../../src/proof/fact';
import { BUDGET, expectProves, formula, newArithmetic, rulesOf } from '../derivation';

const ATOMS = ['p', 'q', 'r', 's'].map((name) => predicate(name, []));

const { propositional } = fc.letrec((tie) => {
  const pair = fc.tuple(tie('propositional'), tie('propositional'));
  return {
    propositional: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...ATOMS),
      tie('propositional').map(not),
      pair.map(and),
      pair.map(or),
      pair.map(([a, b]) => implies(a, b)),
      pair.map(([a, b]) => iff(a, b)),
    ),
  };
});

const holds = (p, row) => {
  const [a, b] = p.args.map((part) => holds(part, row));
  const values = { not: !a, and: a && b, or: a || b, implies: !a || b, iff: a === b };
  return values[p.kind] ?? Boolean(row & (1 << ATOMS.indexOf(p)));
};

describe('the proof builder', () => {
  it('infers exactly the tautologies, in steps that the checker accepts', () => {
    fc.assert(
      fc.property(propositional, propositional, (a, b) => {
        const p = or([a, b]);
        if (Array.from({ length: 16 }).every((_, row) => holds(p, row)))
          expectProves(infer(p, []), p);
        else expect(() => infer(p, [])).toThrow(DerivationError);
      }),
      { seed: 7, numRuns: 400 },
    );
  });

  it('drops the assumptions and lemmas that it does not use', () => {
    const arithmetic = newArithmetic();
    const unused = arithmetic.derive(formula('y^2>=0'), []);
    const fact = infer(formula('x>0 | z>0'), [
      unused,
      assume(formula('y>1')),
      assume(formula('x>0')),
    ]);
    expect(fact.given).toEqual([formula('x>0')]);
    expect(rulesOf(expectProves(fact, 'x>0 -> x>0 | z>0'))).not.toContain('REAL');
  });

  it('states a lemma once, however often it was derived', () => {
    const [first, second] = ['y>0', 'z>0'].map((other) =>
      infer(formula(`x^2>=0 | ${other}`), [newArithmetic().derive(formula('x^2>=0'), [])]),
    );
    const both = and([first.formula, second.formula]);
    expect(
      rulesOf(expectProves(infer(both, [first, second]), both)).filter((rule) => rule === 'REAL'),
    ).toHaveLength(1);
  });

  it('does not multiply out disjunctions that a goal does not need', () => {
    const noise = Array.from({ length: 30 }, (_, i) => formula(`a${i}>0 | b${i}>0`));
    const [known, goal] = [formula('x>1 | x<-1'), formula('x^2>1')];
    const fact = newArithmetic().prove([...noise, known], goal, BUDGET);
    expect(expectProves(fact, implies(known, goal)).steps.length).toBeLessThan(10);
  });
});
