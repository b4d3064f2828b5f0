/** Steps and certificates written in the model language. */
import { readFraction, readModel, variable } from '@odecert/certificate';

/** A constant, uninterpreted symbols, and a chain whose functions are sinh and cosh. */
export const DEFINITIONS = `  import kyx.math.pi;
  Real k;
  Real f(Real a);
  Real g(Real a, Real b);
  Bool p(Real a);
  Bool q(Real a);
  implicit Real sh(Real s), ch(Real s) = {{sh:=0; ch:=1; s:=0;}; {sh'=ch, ch'=sh, s'=1}};`;

export const formula = (text, definitions = DEFINITIONS) => {
  if (typeof text !== 'string') return text;
  const [entry] = readModel(`Definitions ${definitions} End. Problem ${text} End.`, 'test');
  if (entry.status !== 'claim') throw new Error(`${text}: ${entry.problem.message}`);
  return entry.claim;
};

export const term = (text, definitions = DEFINITIONS) =>
  typeof text === 'string' ? formula(`${text}=0`, definitions).args[0] : text;

export const program = (text) =>
  typeof text === 'string' ? formula(`[${text}]true`).args[0] : text;

/** Σ coefficient·term, from `{ term: coefficient }`, or from a term alone. */
const combination = (parts) =>
  Object.entries(typeof parts === 'string' ? { [parts]: 1 } : parts).map(([text, coefficient]) => ({
    coefficient: readFraction(`${coefficient}`),
    term: term(text),
  }));

/** `ideal` lists `[hypothesis, cofactor]`, and `cone` lists `[factors, ...[weight, base]]`. */
export const witness = ({ ideal = [], cone = [], strict = [] }) => ({
  ideal: ideal.map(([hypothesis, cofactor]) => ({ hypothesis, cofactor: combination(cofactor) })),
  cone: cone.map(([factors, ...squares]) => ({
    factors,
    squares: squares.map(([w, s]) => ({ weight: readFraction(`${w}`), base: combination(s) })),
  })),
  strict,
});

/** A list of one may be given as its item, and variables as one string such as `'x y'`. */
export const step = (rule, data, conclusion = 'true') => {
  const list = (name) => [data[name] ?? []].flat();
  return {
    rule,
    premises: list('premises'),
    variables: (data.variables?.split(' ') ?? []).map(variable),
    terms: list('terms').map((text) => term(text)),
    formulas: list('formulas').map((text) => formula(text)),
    programs: list('programs').map(program),
    opaque: list('opaque').map((text) => term(text)),
    witness: data.witness && witness(data.witness),
    conclusion: formula(conclusion),
    label: data.label,
  };
};

/** Unless `fields` say otherwise, a proof of the last step's conclusion. */
export const certificate = (steps, fields = {}) => ({
  version: 1,
  entry: 'test',
  verdict: 'proved',
  labels: [],
  steps,
  ...fields,
  claim: formula(fields.claim ?? steps.at(-1).conclusion),
});
