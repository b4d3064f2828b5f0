/** Every rule that a certificate may use. */
import type { Rule } from '@odecert/certificate';
import { real } from './arithmetic';
import type { Axiom } from './axiom';
import { definition } from './definitions';
import * as differential from './differential';
import * as equality from './equality';
import * as extended from './extended';
import * as programs from './programs';
import { propositional } from './propositional';
import * as quantifiers from './quantifiers';

export const AXIOMS: Readonly<Record<Rule, Axiom>> = {
  PROP: propositional,
  SWAP: equality.swapped,
  GENERALISE: quantifiers.generalise,
  INSTANTIATE: quantifiers.instantiate,
  DISTRIBUTE: quantifiers.distribute,
  VACUOUS: quantifiers.vacuous,
  EXISTS: quantifiers.duality,
  EXISTS_VALUE: quantifiers.existsValue,
  LEIBNIZ: equality.leibniz,
  CONGRUENCE: equality.congruence,
  DIAMOND: programs.diamond,
  K: programs.kripke,
  G: programs.goedel,
  V: programs.vacuous,
  ASSIGN: programs.assign,
  HAVOC: programs.havoc,
  TEST: programs.test,
  CHOICE: programs.choice,
  SEQUENCE: programs.sequence,
  ITERATE: programs.iterate,
  I: programs.induction,
  DW: differential.weakening,
  DX: differential.skip,
  DMP: differential.modusPonens,
  DC: differential.cut,
  BARCAN: differential.barcan,
  DI: differential.invariant,
  DG_EXISTS: differential.ghostExists,
  DG_FORALL: differential.ghostForall,
  DADJ: extended.adjoint,
  UNIQ: extended.uniqueness,
  CONT: extended.continuity,
  RI: extended.realInduction,
  RHS: differential.rightHandSide,
  CLOCK: extended.clock,
  DEFINITION: definition,
  REAL: real,
};
