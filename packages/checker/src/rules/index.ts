/** Every rule that a certificate may use. Each file exports its rules, under their names there. */
import type { Rule } from '@odecert/certificate';
import * as arithmetic from './arithmetic';
import type { Axiom } from './axiom';
import * as bound from './bound';
import * as definitions from './definitions';
import * as differential from './differential';
import * as equality from './equality';
import * as extended from './extended';
import * as programs from './programs';
import * as propositional from './propositional';
import * as quantifiers from './quantifiers';

export const AXIOMS: Readonly<Record<Rule, Axiom>> = {
  ...propositional,
  ...quantifiers,
  ...equality,
  ...programs,
  ...differential,
  ...extended,
  ...definitions,
  ...arithmetic,
  ...bound,
};
