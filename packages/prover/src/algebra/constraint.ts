/** Sign conditions on polynomials. */
import type { Polynomial } from './polynomial';

export type Sign = '=' | '!=' | '>=' | '>';

/** polynomial ⋈ 0 */
export interface Constraint {
  readonly polynomial: Polynomial;
  readonly sign: Sign;
}

/** Whether a value of this sign (negative, zero or positive) meets the condition. */
export const signHolds = (sign: Sign, value: number): boolean =>
  sign === '=' ? value === 0 : sign === '!=' ? value !== 0 : sign === '>' ? value > 0 : value >= 0;

export const isLinearEquation = ({ polynomial, sign }: Constraint): boolean =>
  sign === '=' && polynomial.degree === 1;

export const complement = ({ polynomial, sign }: Constraint): Constraint =>
  sign === '=' || sign === '!='
    ? { polynomial, sign: sign === '=' ? '!=' : '=' }
    : { polynomial: polynomial.neg(), sign: sign === '>' ? '>=' : '>' };
